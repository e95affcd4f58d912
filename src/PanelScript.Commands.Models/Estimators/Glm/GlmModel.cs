using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

[method: SetsRequiredMembers]
internal class GlmModel(EstimationResults results) : PooledModel(results)
{
    private GlmChoice Choice { get; } = GlmChoice.Of(results);

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var link = Choice.Link;
        if (style.Exponentiated is not null && link == GlmLink.Logit)
            style = style with { Exponentiated = "Odds Ratio" };
        else if (style.Exponentiated is not null && link == GlmLink.Log && !Choice.Family.IsContinuous)
            style = style with { Exponentiated = Choice.Family == GlmFamily.Binomial ? "Risk Ratio" : "IRR" };
        if (!style.HideHeader)
            workspace.Output.Write(Header().Table);
        var table = Table(style);
        table.Write(workspace);
        return table;
    }

    public override RowDensity? LogDensity(ModelData data) => Choice.For(data.Values(Outcome), data).Density(Stored["phi"]);

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        var (name, link) = (Wanted(request, "mean"), Choice.Link);
        if (name is "xb" or "eta")
            return [ChosenIndex(request, data)];
        if (name != "mean")
            throw request.NotAllowed(Command, "mu, xb, eta, stdp, response, pearson, deviance and score");
        PredictorTerm trials = Choice.TrialsVariable is { } variable
            ? new(1, 1, Fixed: data.Values(variable))
            : new(1, Choice.Family == GlmFamily.Binomial ? Choice.Number : 1);

        // A power of the mean has units, and the typical index is then its scale.
        var response = new SmoothResponse(2, index => index[1] * link.Inverse(index[0]))
        {
            Scale = link.Title.StartsWith("Power", StringComparison.Ordinal) || link.Title == "Reciprocal"
                ? IndexValues(request, data).Where(double.IsFinite).DefaultIfEmpty(1).Average(Math.Abs)
                : 1,
        };
        return [Predicting($"Predicted mean {Outcome}", response, [.. Index(FirstEquation, request, data), trials])];
    }

    public override double[]? Diagnostic(PredictRequest request, ModelData data)
    {
        if (request.Statistic is not ("residuals" or "pearson" or "deviance"))
            return null;
        var model = Choice.For(data.Values(Outcome), data);
        double Residual(double index, int row) =>
            Missing.Is(model.Outcome[row]) || Missing.Is(model.TrialsIn(row)) || double.IsNaN(index) ? double.NaN
            : request.Statistic == "pearson" ? model.PearsonResidual(row, index)
            : request.Statistic == "residuals" ? model.Outcome[row] - (model.TrialsIn(row) * model.Link.Mean(index))
            : Math.CopySign(Math.Sqrt(Math.Max(0, model.Deviance(row, index))), model.PearsonResidual(row, index));
        return [.. IndexValues(request, data).Select(Residual)];
    }

    protected virtual ModelHeader Header()
    {
        var (e, link) = (Stored, Choice.Link);
        string Shown(string name) => Numbers.General(e[name]);
        return new ModelHeader()
            .Line(e.Macros["title"], "Number of obs", Numbers.Count(e["N"]))
            .Line($"Family: {$"{Macro("varfunct")} {Choice.Argument}".TrimEnd()}", "Residual df", Numbers.Count(e["df"]))
            .Line($"Link:   {link.Title}", "Scale parameter", Shown("phi"))
            .Line($"Deviance = {Numbers.General(e["deviance"], 12)}", "(1/df) Deviance", Shown("dispers"))
            .Line($"Pearson  = {Numbers.General(e["deviance_p"], 12)}", "(1/df) Pearson", Shown("dispers_p"))
            .Line("", "AIC", Shown("aic"))
            .Line($"Log {(Vce.IsSandwich ? "pseudo" : "")}likelihood = {Numbers.General(e["ll"], 12)}", "BIC", Shown("bic"))
            .Line();
    }
}
