using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>A model that predicts the index of each equation, and its residual where the equation has an outcome.</summary>
[method: SetsRequiredMembers]
internal class LinearEquationsModel(EstimationResults results) : PooledModel(results)
{
    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        if (!style.HideHeader)
            workspace.Output.Write(Header());
        var table = Table(style);
        table.Write(workspace);
        return table;
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
        Wanted(request, "xb") != "xb" ? throw request.NotAllowed(Command, Outcome == "" ? "xb and stdp" : "xb, stdp and residuals")
        : request is { TakesMarginsDefault: true, Statistic: null, Outcome: null } && Equations.Length > 1
            ? Array.ConvertAll(Equations, name => ChosenIndex(request with { Outcome = name }, data) with { Label = $"Linear prediction of {name}" })
        : [ChosenIndex(request, data)];

    public override double[]? Diagnostic(PredictRequest request, ModelData data)
    {
        if (request.Statistic != "residuals" || Outcome == "")
            return null;
        var outcome = data.Values(Macro("depvar")!.Split(' ')[Array.IndexOf(Equations, ChosenEquation(request))]);
        var fit = ChosenIndex(request, data).Predict(data.AsObserved, Rows.All(outcome.Length), outcome.Length);
        return [.. outcome.Zip(fit, (y, index) => Missing.Is(y) ? double.NaN : y - index)];
    }

    protected virtual TextTable Header() => new ModelHeader().Line(Macro("title") ?? "", "Number of obs", Numbers.Count(Stored["N"])).Line().Table;
}
