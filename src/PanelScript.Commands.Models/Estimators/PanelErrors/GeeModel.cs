using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>A population-averaged model. It predicts as a generalised linear one does, but has no likelihood.</summary>
[method: SetsRequiredMembers]
internal sealed class GeeModel(EstimationResults results) : GlmModel(results)
{
    public static StandardModel? IfAveraged(EstimationResults results) =>
        results.Macros.GetValueOrDefault("model") == "pa" ? new GeeModel(results) : null;

    public override RowDensity? LogDensity(ModelData data) => null;

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        var isMean = request is { Statistic: "pr", Limits: null } && Macro("varfunct") == "Bernoulli";
        var usable = request.AsIs ? null : Undecided(data);
        return request.Statistic == "score"
            ? throw request.NotAllowed(Command, "mu, xb, stdp, response, pearson and deviance")
            : [base.Predictors(isMean ? request with { Statistic = "mean" } : request, data)[0] with { GroupOfRow = usable }];
    }

    protected override ModelHeader Header() =>
        PanelHeader.Of(
            this,
            [
                $"Family:          {Macro("family")}",
                $"Link:            {Macro("linkt")?.ToLowerInvariant()}",
                $"Correlation:     {Macro("corr")}",
                $"Scale parameter: {Numbers.General(Stored["phi"])}",
            ]
        );
}
