namespace PanelScript.Commands.Models;

/// <summary>Prints regress, areg and ivregress.</summary>
internal static class RegressionReport
{
    public static CoefficientTable Show(RegressionModel model, Workspace workspace, TableStyle style)
    {
        var (e, table, output) = (model.Stored, model.Table(style), workspace.Output);
        if (style.Full)
            table.Standardised = e.Matrices.GetValueOrDefault("beta");
        if (!output.IsShown)
            return table;
        if (!style.HideHeader)
            output.Write(Header(model).Line().Table);
        table.Write(workspace);
        if (model.Scalar("F_absorb") is { } absorbed)
            output.Line(EffectsTest("of absorbed indicators", absorbed, e));
        WriteInstruments(model, output);
        return table;
    }

    public static void WriteInstruments(StandardModel model, OutputSink output)
    {
        if (model.Macro("instd") is { } endogenous)
            output.Line($"Instrumented:  {endogenous}\nInstruments:   {model.Macro("insts")}");
    }

    public static string EffectsTest(string subject, double f, StoredResults e) =>
        $"F test {subject}: F({e["df_a"]}, {e["df_r"]}) = {Numbers.Fixed(f, 2)}".PadRight(60)
        + $" Prob > F = {Numbers.Fixed(Tails.UpperF(e["df_a"], e["df_r"], f), 4)}";

    private static ModelHeader Header(RegressionModel model)
    {
        var e = model.Stored;
        var (statistic, p) = LikelihoodReport.ModelTest(model);
        var showsSquares = model.Kind == "regress" && model.Macro("vce") == "ols";
        List<(string Label, string Value)> right =
        [
            ("Number of obs", Numbers.Count(e["N"])),
            statistic,
            p,
            ("R-squared", Share(e["r2"])),
        ];
        if (showsSquares || model.Kind == "areg")
            right.Add(("Adj R-squared", Numbers.Fixed(e["r2_a"], 4)));
        right.Add(("Root MSE", Numbers.General(e["rmse"], 7)));
        string[] left =
            showsSquares ? SumsOfSquares(e)
            : model.Macro("absvar") is { } absorbed
                ? [e.Macros["title"], $"Absorbed variable: {absorbed} ({Numbers.Count(e["df_a"] + 1)} categories)"]
            : model.Macro("wmatrix") is { } weights ? [e.Macros["title"], $"GMM weight matrix: {weights}"]
            : [e.Macros["title"]];
        var header = new ModelHeader();
        foreach (var (k, (label, value)) in right.Index())
            header.Line(left.ElementAtOrDefault(k) ?? "", label, value);
        return header;
    }

    /// <summary>Two-stage least squares can fit worse than the mean, and R-squared then says nothing.</summary>
    private static string Share(double share) => Numbers.Fixed(share < -1e-12 ? double.NaN : Math.Max(0, share), 4);

    public static string[] SumsOfSquares(StoredResults e)
    {
        const string Rule = "-------------+--------------------------------";
        static string Row(string name, double squares, double degrees) =>
            $"{name,12} "
            + $"|{Numbers.General(squares, 11),12}{Numbers.ForMacro(degrees),8}{Numbers.General(squares / degrees, 11),12}";
        return
        [
            "      Source |       SS         df       MS",
            Rule,
            Row("Model", e["mss"], e["df_m"]),
            Row("Residual", e["rss"], e["df_r"]),
            Rule,
            Row("Total", e["mss"] + e["rss"], e["df_m"] + e["df_r"]),
        ];
    }
}
