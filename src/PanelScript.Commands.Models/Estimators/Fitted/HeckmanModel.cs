using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

[method: SetsRequiredMembers]
internal sealed class HeckmanModel(EstimationResults results) : StandardModel(results)
{
    private const string Available = "xb, stdp, xbsel, psel, ycond, yexpected, mills, pr(a,b), e(a,b) and ystar(a,b)";

    private bool IsTwoStep => Macro("method") == "two-step";

    private string Selection => Estimates.Names.Last(name => !IsScalar(name)).Equation;

    private Quantity Sigma => IsTwoStep ? Stored["sigma"] : Coefficient(CoefficientName.Scalar(HeckmanSelection.Sigma)).Exp();

    /// <summary>ρσ, the coefficient on the inverse Mills ratio.</summary>
    public Quantity Lambda =>
        IsTwoStep
            ? Coefficient(new("/mills", "lambda"))
            : Coefficient(CoefficientName.Scalar(HeckmanSelection.Rho)).Tanh() * Sigma;

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var table = Table(style);
        Inference Of(string name) => table[PositionOf(CoefficientName.Scalar(name))];
        if (IsTwoStep)
        {
            table.Derived.AddRange([("rho", Inference.Bare(Stored["rho"])), ("sigma", Inference.Bare(Stored["sigma"]))]);
        }
        else
        {
            table.Derived.Add(("rho", Of(HeckmanSelection.Rho).Transformed(value => value.Tanh()).Untested()));
            table.Derived.Add(("sigma", Of(HeckmanSelection.Sigma).Transformed(value => value.Exp()).Untested()));
            table.Derived.Add(
                (
                    "lambda",
                    Inference
                        .Of(Lambda.Value, Lambda.StandardError(Estimates.V), Inference.Critical(style.Level, null))
                        .Untested()
                )
            );
        }
        return LikelihoodReport.Show(this, table, workspace, style, "indep. eqns. (rho = 0)");
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        List<PredictorTerm> Mean() => Index(FirstEquation, request, data, 0, "offset1");
        List<PredictorTerm> Selecting(int index) => Index(Selection, request, data, index, "offset2");
        List<PredictorTerm> Both() => [.. Mean(), .. Selecting(1), new(2, Lambda)];
        if (request.Limits is var (lower, upper))
        {
            var response = NormalInterval.Response(request.Interval.Kind, lower, upper, Sigma.Value);
            return [Predicting(request.Interval.Label(Outcome), response, [.. Mean(), new(1, Sigma)])];
        }
        return
        [
            request.Statistic switch
            {
                null or "xb" => Predicting("Linear prediction", Response.Identity, Mean()),
                "xbsel" => Predicting($"Linear prediction of {Selection}", Response.Identity, Selecting(0)),
                "psel" => Predicting($"Pr({Selection})", SelectionResponses.Probability, Selecting(0)),
                "mills" => Predicting("Inverse Mills ratio", SelectionResponses.InverseMills, Selecting(0)),
                "ycond" => Predicting($"E({Outcome}|selected)", SelectionResponses.GivenSelection, Both()),
                "yexpected" => Predicting($"E({Outcome}), with 0 if not selected", SelectionResponses.Unconditional, Both()),
                _ => throw request.NotAllowed(Command, Available),
            },
        ];
    }
}
