using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

/// <summary>Prints ivreg2 and its kin: the estimates, and below them the tests of the instruments.</summary>
internal static class Ivreg2Report
{
    public static CoefficientTable Show(Ivreg2Model model, Workspace workspace, TableStyle style)
    {
        var (e, table, output) = (model.Stored, model.Table(style), workspace.Output);
        if (!output.IsShown)
            return table;
        if (!style.HideHeader)
            output.Write(Header(model).Line().Table);
        table.Write(workspace);
        if (e.Matrices.GetValueOrDefault("first") is { } first)
            WriteFirstStages(model, first, output);
        if (model.Scalar("idstat") is not null)
            WriteIdentification(model, output);
        if ((model.Macro("exexog") ?? model.Macro("clist")) is not null)
            WriteValidity(model, output);
        foreach (
            var (macro, label) in new[]
            {
                ("instd", "Instrumented"),
                ("inexog", "Included instruments"),
                ("exexog", "Excluded instruments"),
                ("partial", "Partialled out"),
            }
        )
        {
            if (model.Macro(macro) is { Length: > 0 } names && (macro == "partial" || model.Macro("insts") is not null))
                output.Line(
                    $"{label + ":",-22}"
                        + Paragraph.Wrapped(names, Paragraph.Width - 22, indent: 0).Replace("\n", "\n" + new string(' ', 22))
                );
        }
        if (!style.HideFootnote)
            DegreesTable.Write(e, output);
        return table;
    }

    /// <summary>One test on one line, with its distribution and its p-value.</summary>
    public static string Line(string label, string statistic, double value, double? p = null) =>
        $"  {label}".PadRight(42)
        + $"{statistic,13} ={Numbers.Fixed(value, 3),9}"
        + (p is { } known ? $"  p = {Numbers.Fixed(known, 4)}" : "");

    public static void WriteCriticalValues(int endogenous, int excluded, bool isLiml, OutputSink output)
    {
        var (size, bias) = (StockYogo.Size(endogenous, excluded, isLiml), isLiml ? null : StockYogo.Bias(endogenous, excluded));
        if ((size ?? bias) is not null)
            output.Line("  Stock-Yogo critical values, for independent errors of one variance:");
        if (size is not null)
            output.Line($"    {Numbers.Fixed(size.Value, 2),5} for a 5% test to reject at most 10% of the time");
        if (bias is not null)
            output.Line($"    {Numbers.Fixed(bias.Value, 2),5} for at most 10% of the bias of least squares");
    }

    private static ModelHeader Header(Ivreg2Model model)
    {
        var e = model.Stored;
        var (statistic, p) = model.Scalar("F") is null
            ? LikelihoodReport.ModelTest(model)
            : (($"F({e["Fdf1"]}, {e["Fdf2"]})", Numbers.Fixed(e["F"], 2)), ("Prob > F", Numbers.Fixed(e["Fp"], 4)));
        var effects = model.Macro("xtmodel") switch
        {
            "fe" => $"Fixed effects of {Numbers.Counted(e["N_g"], "group")} ({model.Macro("ivar")})",
            "fd" => $"First differences in {Numbers.Counted(e["N_g"], "group")} ({model.Macro("ivar")})",
            _ => model.Macro("absvars") is { } absorbed ? $"Absorbing {absorbed}" : "",
        };
        return new ModelHeader()
            .Line(model.Macro("title") ?? "", "Number of obs", Numbers.Count(e["N"]))
            .Line(effects, statistic.Item1, statistic.Item2)
            .Line(model.Scalar("kclass") is { } k ? $"k = {Numbers.Fixed(k, 5)}" : "", p.Item1, p.Item2)
            .Line("", "Centred R2", Numbers.Fixed(e["r2c"], 4))
            .Line("", "Root MSE", Numbers.General(e["rmse"], 7));
    }

    private static void WriteFirstStages(Ivreg2Model model, LabeledMatrix first, OutputSink output)
    {
        double Cell(string row, int j) => first[Array.IndexOf(Ivreg2Statistics.FirstStageRows, row), j];
        string Degrees(string numerator) => $"F({Cell(numerator, 0)}, {Cell("df_r", 0)})";
        var table = new TextTable(Right(12), Bar, Right(11), Right(9), Right(14), Right(8), Right(14), Right(8))
            .Text("First stages (H0: the excluded instruments do not explain the regressor)")
            .Row("", "Partial", "Shea's", "Alone", "", "Given others", "")
            .Row("", "R2", "R2", Degrees("df"), "p", Degrees("SWFdf1"), "p")
            .Rule();
        (string Row, int Decimals)[] shown = [("pr2", 4), ("sheapr2", 4), ("F", 2), ("pvalue", 4), ("SWF", 2), ("SWFp", 4)];
        foreach (var (j, name) in first.ColumnNames.Index())
            table.Row([
                TextTable.Abbreviate(name.Name, 12),
                .. shown.Select(cell => Numbers.Fixed(Cell(cell.Row, j), cell.Decimals)),
            ]);
        var e = model.Stored;
        output.Write(table.Text());
        output.Line("Robust to weak instruments (H0: the endogenous regressors have no effect)");
        output.Line(Line("Anderson-Rubin Wald", $"F({e["ardf"]}, {e["ardf_r"]})", e["arf"], e["arfp"]));
        output.Line(Test(e, "Stock-Wright score", "sstat", "sstatdf", "sstatp"));
    }

    private static void WriteIdentification(Ivreg2Model model, OutputSink output)
    {
        var (e, isRobust) = (model.Stored, model.Scalar("rkf") is not null);
        output.Line("Underidentification (H0: the equation is not identified)");
        output.Line(Test(e, isRobust ? "Kleibergen-Paap rk LM" : "Anderson canonical correlation LM", "idstat", "iddf", "idp"));
        output.Line("Weak identification");
        output.Line(Line("Cragg-Donald Wald", "F", e["cdf"]));
        if (isRobust)
            output.Line(Line("Kleibergen-Paap rk Wald", "F", e["rkf"]));
        if (model.Macro("model") is "iv" or "gmm2s" || model.Scalar("fuller") == 0)
            WriteCriticalValues((int)e["endog_ct"], (int)e["exexog_ct"], model.Macro("model") == "liml", output);
    }

    private static void WriteValidity(Ivreg2Model model, OutputSink output)
    {
        var e = model.Stored;
        output.Line(
            e["jdf"] == 0
                ? "The equation is exactly identified, so its instruments cannot be tested."
                : "Overidentifying restrictions (H0: the instruments are valid)"
        );
        if (e["jdf"] > 0)
            output.Line(Test(e, model.Scalar("sargan") is null ? "Hansen J" : "Sargan", "j", "jdf", "jp"));
        if (e["jdf"] > 0 && model.Scalar("arubin") is not null)
            output.Line(Test(e, "Anderson-Rubin likelihood ratio", "arubin", "arubindf", "arubinp"));
        foreach (
            var (name, list) in new[] { ("cstat", "clist"), ("estat", "elist") }.Where(test =>
                model.Macro(test.Item2) is not null
            )
        )
        {
            output.Line(Paragraph.Wrapped($"Exogeneity of {model.Macro(list)} (H0: no correlation with the error)"));
            output.Line(Test(e, "C statistic", name, $"{name}df", $"{name}p"));
        }
        if (Array.Exists(["j", "cstat", "estat", "idstat"], name => model.Scalar(name) is double.NaN))
            output.Line("A dot means that the clusters or the other instruments are too few for a test.");
    }

    private static string Test(StoredResults e, string label, string statistic, string degrees, string p) =>
        Line(label, $"chi2({e[degrees]})", e[statistic], e[p]);
}
