using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>ivreg2, xtivreg2 and ivreghdfe.</summary>
[method: SetsRequiredMembers]
internal sealed class Ivreg2Model(EstimationResults results) : AbsorbedModel(results)
{
    protected override string? Absorbed => Macro("xtmodel") == "fe" ? Macro("ivar") : base.Absorbed;

    public override bool HasLevel => Absorbed is null || HasConstantTerm;

    public override CoefficientTable Show(Workspace workspace, TableStyle style) => Ivreg2Report.Show(this, workspace, style);

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        RequireAllCoefficients();
        return request is { Statistic: null or "xb", Outcome: null }
            ? [LinearPrediction("", request, data)]
            : throw request.NotAllowed(
                Command,
                $"xb, stdp and residuals{(Absorbed is null ? "" : ", and d and xbd for the effects")}"
            );
    }

    public override double[]? Diagnostic(PredictRequest request, ModelData data)
    {
        RequireAllCoefficients();
        request =
            request is { Statistic: "e", Limits: null } && Command == "xtivreg2"
                ? request with
                {
                    Statistic = "residuals",
                }
                : request;
        return Absorbed is not null ? LinearDiagnostic(request, data)
            : request.Statistic == "residuals" ? Residuals(IndexValues(request, data), data)
            : null;
    }

    /// <summary>What the regressors and the residuals leave of the outcome.</summary>
    public double[] SumOfEffects(double[] residuals, ModelData data)
    {
        RequireAllCoefficients();
        return Linear.Plus(Residuals(IndexValues(new(), data), data), -1, residuals);
    }

    private void RequireAllCoefficients()
    {
        if (Macro("partial") is { } partialled)
            throw new ScriptError(499, $"the coefficients of {partialled} were not estimated", "fit the model without partial()");
    }
}
