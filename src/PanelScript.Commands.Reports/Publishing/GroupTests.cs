namespace PanelScript.Commands.Reports;

/// <summary>dtable's tests that a variable has one distribution in all groups. Each is made by its own command.</summary>
internal static class GroupTests
{
    private static readonly Dictionary<string, Test> All = new()
    {
        ["regress"] = new("F test of equal means", false, "regress y i.g", "Ftail(e(df_m), e(df_r), e(F))"),
        ["kwallis"] = new("Kruskal-Wallis test", false, "kwallis y, by(g)", "chi2tail(r(df), r(chi2_adj))"),
        ["pearson"] = new("Pearson's chi-squared test", true, "tabulate y g, chi2", "r(p)"),
        ["lrchi2"] = new("Likelihood-ratio test", true, "tabulate y g, lrchi2", "r(p_lr)"),
        ["fisher"] = new("Fisher's exact test", true, "tabulate y g, exact", "r(p_exact)"),
    };

    public static readonly Option<string?> Option = Interpreter.Option.Of<string?>(
        "test",
        "regress|kwallis|pearson|lrchi2|fisher|none",
        null,
        "the test across groups",
        text =>
            text == "none" || All.ContainsKey(text) ? text : throw Errors.Unsupported($"the test {text} is not supported")
    );

    public static string Title(string test) => All[test].Title;

    /// <param name="rows">Those in which the variable is known.</param>
    public static TableCell P(
        string name,
        bool isFactor,
        Variable variable,
        Variable key,
        Selection rows,
        Workspace workspace
    )
    {
        var test = All[name];
        if (test.IsOfFactors != isFactor)
            throw Errors.Invalid($"test({name}) is for {(isFactor ? "continuous" : "factor")} variables");
        var (groups, levels) = (new Levels(key, rows.Rows), new Levels(variable, rows.Rows));
        if (groups.Count < 2 || levels.Count < 2)
            return new(".");

        double[] Codes(Levels of) => Array.ConvertAll(of.Membership, code => (double)code);
        using var copy = workspace.Clone(TextWriter.Null);
        copy.Data = new(rows.Count);
        copy.Data.Add(
            Variable.Stored(
                "y",
                StorageType.Double,
                isFactor ? Codes(levels) : Rows.Take(variable.NumberArray, rows.Rows, Missing.Value)
            )
        );
        copy.Data.Add(Variable.Stored("g", StorageType.Double, Codes(groups)));
        copy.Data.Add(Variable.Stored("w", StorageType.Double, Array.ConvertAll(rows.Rows, rows.WeightOf)));
        var parts = test.Command.Split(',');
        parts[0] += rows.Weights is null ? "" : " [fweight = w]";
        copy.Runner.Run("quietly " + string.Join(',', parts));
        var p = copy.Evaluate(test.P).Number;
        return new(p < 0.001 ? "<0.001" : CellNumberFormat.Fixed(3).Text(p), p < 0.001 ? CellKind.Label : CellKind.Number);
    }

    /// <param name="Command">It finds the variable as y, and the groups as g.</param>
    private sealed record Test(string Title, bool IsOfFactors, string Command, string P);
}
