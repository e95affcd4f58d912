using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

/// <summary>Prints mixed and xtmixed.</summary>
internal static class MixedReport
{
    private const int NameWidth = 28;

    public static CoefficientTable Show(MixedModel model, Workspace workspace, TableStyle style)
    {
        var (table, output, e) = (model.Table(style), workspace.Output, model.Stored);
        if (!output.IsShown)
            return table;
        if (!style.HideHeader)
            WriteHeader(model, style, output);
        table.Write(workspace);
        if (style.HideFootnote || style.Legend)
            return table;
        output.Write(Components(model, table, style));
        if (model.Scalar("chi2_c") is not { } statistic || style.HideComparison)
            return table;
        var (name, tail) = e["df_c"] == 1 ? ("chibar2(01)", "Prob >= chibar2") : ($"chi2({e["df_c"]})", "Prob > chi2");
        var p = $" {tail} = {Numbers.Fixed(e["p_c"], 4)}";
        output.Line($"LR test vs. linear model: {name} = {Numbers.Fixed(statistic, 2)}".PadRight(78 - p.Length) + p);
        if (e["df_c"] > 1)
            output.Line("Note: variances of 0 are at the edge of their range, so this p-value is too large.");
        return table;
    }

    public static TextTable Groups(MixedModel model)
    {
        var table = new TextTable(Right(15), Bar, Right(10), Right(11), Right(11), Right(11))
            .Row("Group variable", "Groups", "Min. obs", "Average", "Max. obs")
            .Rule();
        foreach (var (k, block) in model.Blocks.DistinctBy(block => block.Level).Index())
        {
            double Cell(string name) => model.Stored.Matrices[name][0, k];
            table.Row(
                TextTable.Abbreviate(block.Variable, 15),
                Numbers.Count(Cell("N_g")),
                Numbers.Count(Cell("g_min")),
                Numbers.Fixed(Cell("g_avg"), 1),
                Numbers.Count(Cell("g_max"))
            );
        }
        return table;
    }

    private static void WriteHeader(MixedModel model, TableStyle style, OutputSink output)
    {
        output.Write(
            new ModelHeader().Line(model.Macro("title")!, "Number of obs", Numbers.Count(model.Stored["N"])).Line().Table
        );
        if (!style.HideGroups)
            output.Write(Groups(model).Text());
        var (statistic, p) = LikelihoodReport.ModelTest(model);
        var kind =
            model.Macro("method") == "REML" ? "restricted-"
            : model.Vce.IsSandwich ? "pseudo"
            : "";
        var (likelihood, test) = (Numbers.General(model.Stored["ll"], 10), $"{statistic.Label,-18}={statistic.Value,11}");
        output.Line(test.PadLeft(78));
        output.Line($"{$"Log {kind}likelihood = {likelihood}",-48}{p.Label,-18}={p.Value,11}\n");
    }

    private static TextTable Components(MixedModel model, CoefficientTable coefficients, TableStyle style)
    {
        var table = new TextTable(Right(NameWidth), Bar, Right(11), Right(11), Right(14), Right(12)).Text().Border();
        var interval = $"[{Numbers.General(style.Level)}% Conf. Interval]";
        table.Text($"{"Random-effects Parameters",NameWidth} |   Estimate   Std. Err.{interval,25}");
        void Row(string name, Inference values) =>
            table.Row([
                TextTable.Abbreviate(name, NameWidth),
                .. new[]
                {
                    values.Estimate,
                    values.StandardError > 0 ? values.StandardError : double.NaN,
                    values.Lower,
                    values.Upper,
                }.Select(value => style.ValueFormat.Text(Missing.Normalize(value))),
            ]);
        Inference Stored(CoefficientName name) => coefficients[model.PositionOf(name)];
        var showsDeviations = style.Deviations || (model.Command == "xtmixed" && !style.Full);
        void Spread(string effect, CoefficientName name) =>
            Row(
                $"{(showsDeviations ? "sd" : "var")}({effect})",
                Stored(name)
                    .Transformed(log => SpreadScale.LogDeviation.ToDeviation(log) is var sd && showsDeviations ? sd : sd * sd)
            );
        foreach (var block in model.Blocks)
        {
            table.Rule().Row($"{TextTable.Abbreviate(block.Variable, 14)}: {block.Structure}".PadRight(NameWidth));
            var all = string.Join(' ', block.Effects);
            foreach (var effect in block.Spreads)
                Spread(block.IsShared ? all : block.Effects[effect], block.SpreadName(effect));
            foreach (var (a, b) in block.Pairs)
            {
                var (pair, covariance) = (
                    block.IsShared ? all : $"{block.Effects[a]},{block.Effects[b]}",
                    model.Covariance(block, a, b)
                );
                var error = covariance.StandardError(model.Estimates.V);
                if (showsDeviations)
                    Row($"corr({pair})", Stored(block.CorrelationName(a, b)!).Transformed(stored => stored.Tanh()));
                else
                    Row($"cov({pair})", Inference.Of(covariance.Value, error, Inference.Critical(style.Level, null)));
            }
        }
        table.Rule();
        Spread("Residual", RandomBlock.ErrorName);
        return table.Border();
    }
}
