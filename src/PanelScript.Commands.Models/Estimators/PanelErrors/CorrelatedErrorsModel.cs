using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>xtgls, xtpcse and their kin: a linear index, with no prediction of a unit effect.</summary>
[method: SetsRequiredMembers]
internal sealed class CorrelatedErrorsModel(EstimationResults results) : StandardModel(results)
{
    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var table = Table(style);
        foreach (var name in (string[])["sigma_u", "sigma_e", "rho"])
        {
            if (Scalar(name) is { } value)
                table.Derived.Add((name, Inference.Bare(value)));
        }
        if (workspace.Output.IsShown && !style.HideHeader)
            workspace.Output.Write(PanelHeader.Of(this, Assumptions()).Table);
        table.Write(workspace);
        return table;
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
        request is { Statistic: null or "xb", Outcome: null }
            ? [LinearPrediction(FirstEquation, request, data)]
            : throw request.NotAllowed(Command, "xb and stdp, and in predict residuals");

    public override double[]? Diagnostic(PredictRequest request, ModelData data) =>
        request.Statistic == "residuals" ? Residuals(IndexValues(request, data), data) : null;

    private IEnumerable<string> Assumptions()
    {
        if (Scalar("lag") is { } lag)
            yield return $"Maximum lag:     {lag}";
        if ((Macro("vt") ?? Macro("panels")) is { } panels)
            yield return $"Panels:          {panels}";
        if (Macro("corr") is { } serial)
            yield return $"Autocorrelation: {serial}";
        if (Macro("missmeth") is { } method)
            yield return $"Covariances:     {method}, from {Numbers.Counted(Stored["n_sigma"], "period")}";
        if (Scalar("ll") is { } likelihood)
            yield return $"Log likelihood = {Numbers.General(likelihood, 10)}";
    }
}
