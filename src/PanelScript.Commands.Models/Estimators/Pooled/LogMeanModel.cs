using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>A count whose mean, before any truncation, is the exponential of the first index.</summary>
[method: SetsRequiredMembers]
internal abstract class LogMeanModel(EstimationResults results) : PooledModel(results)
{
    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
        [
            Wanted(request, "n") switch
            {
                "n" => Predicting("Predicted number of events", Response.Exponential, Index(FirstEquation, request, data)),
                "ir" => Predicting(
                    "Incidence rate",
                    Response.Exponential,
                    Index(FirstEquation, request with { NoOffset = true }, data)
                ),
                "xb" => ChosenIndex(request, data),
                _ => throw request.NotAllowed(Command, "n, ir, xb, stdp and scores"),
            },
        ];

    protected override void AddDerived(CoefficientTable table)
    {
        Derive(table, "alpha", "lnalpha", value => value.Exp());
        Derive(table, "delta", "lndelta", value => value.Exp());
    }
}
