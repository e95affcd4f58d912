using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

[method: SetsRequiredMembers]
internal sealed class ReghdfeModel(EstimationResults results) : AbsorbedModel(results)
{
    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var (statistic, p) = LikelihoodReport.ModelTest(this);
        return AbsorbedReport.Show(
            this,
            workspace,
            style,
            [
                statistic,
                p,
                ("R-squared", Numbers.Fixed(Stored["r2"], 4)),
                ("Adj R-squared", Numbers.Fixed(Stored["r2_a"], 4)),
                ("Within R-sq.", Numbers.Fixed(Stored["r2_within"], 4)),
                ("Root MSE", Numbers.General(Stored["rmse"], 7)),
            ]
        );
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
        request is { Statistic: null or "xb", Outcome: null }
            ? [LinearPrediction("", request, data)]
            : throw request.NotAllowed(Command, "xb and stdp, and in predict also residuals, d, xbd and dresiduals");

    public override double[]? Diagnostic(PredictRequest request, ModelData data) => LinearDiagnostic(request, data);
}
