using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class SignrankCommand : ICommand
{
    private const int ExactByDefault = 200,
        MostExact = 2000;

    private static readonly Option<bool> Exact = Option.Flag("exact", "give the exact p-value above 200 observations too");

    public CommandSyntax Syntax { get; } =
        new("signrank", "Wilcoxon's signed-rank test for matched pairs")
        {
            Needs = Parts.Varlist | Parts.Assignment,
            Takes = Parts.IfIn,
            Usage = "varname",
            By = ByMode.Repeated,
            Options = [Exact],
            Examples = ["sysuse wagepan, clear", "signrank lwage = 1.6"],
        };

    public IEnumerable<Expr> Check(Invocation call) => [call.Assignment!];

    public void Run(Invocation call, Workspace workspace)
    {
        var first = workspace.Variable(call.Varlist).NumberArray;
        var second = new Binder(workspace, call.By).Number(call.Assignment!).Evaluate(Rows.All(first.Length));
        var rows = Selection.Of(call, workspace).Complete(first, second).Rows;
        if (rows.Length == 0)
            throw Errors.NoObservations();
        if (call.Has(Exact) && rows.Length > MostExact)
            throw Errors.Invalid($"exact takes at most {MostExact:N0} observations", "leave it out");

        // As in Stata, zeros are ranked with the rest and then count for neither sign (Pratt 1959).
        var ranks = new Ranks([.. first.Zip(second, (x, y) => Math.Abs(x - y))], rows);
        var bySign = rows.ToLookup(row => Math.Sign(first[row] - second[row]));
        var signed = bySign[1].Concat(bySign[-1]).Select(row => ranks.ByRow[row]).ToArray();
        var (positive, expected, variance) = (ranks.Sum(bySign[1]), signed.Sum() / 2, signed.Sum(rank => rank * rank) / 4);
        var z = (positive - expected) / Math.Sqrt(variance);
        var results = workspace.R = new()
        {
            ["N"] = rows.Length,
            ["N_pos"] = bySign[1].Count(),
            ["N_neg"] = bySign[-1].Count(),
            ["N_tie"] = bySign[0].Count(),
            ["sum_pos"] = positive,
            ["sum_neg"] = ranks.Sum(bySign[-1]),
            ["z"] = z,
            ["Var_a"] = variance,
            ["p"] = 2 * Tails.Normal(-Math.Abs(z)),
        };

        var table = new TextTable(Right(12), Bar, Right(9), Right(12), Right(12))
            .Text()
            .Text("Wilcoxon signed-rank test")
            .Text()
            .Row("sign", "obs", "sum ranks", "expected")
            .Rule();
        Row("positive", results["N_pos"], positive, expected);
        Row("negative", results["N_neg"], results["sum_neg"], expected);
        Row("zero", results["N_tie"], ranks.Sum(bySign[0]), ranks.Sum(bySign[0]));
        table.Rule();
        Row("all", rows.Length, ranks.Sum(rows), ranks.Sum(rows));
        table
            .Text()
            .Text($"variance, adjusted for ties and zeros {Numbers.Fixed(variance, 2)}")
            .Text()
            .Text($"Ho: {call.Main} = {call.Clauses!.Assignment}")
            .Text($"             z = {Numbers.Fixed(z, 3),7}")
            .Text($"    Prob > |z| = {Numbers.Fixed(results["p"], 4),8}");
        if (call.Has(Exact) || rows.Length <= ExactByDefault)
        {
            results["p_exact"] = Math.Min(1, 2 * ChanceOfAtMost(Math.Min(positive, results["sum_neg"]), signed));
            table.Text($"    Exact Prob = {Numbers.Fixed(results["p_exact"], 4),8}");
        }
        workspace.Output.Write(table);

        void Row(string name, double count, double sum, double mean) =>
            table.Row(name, $"{count}", Numbers.General(sum, 11), Numbers.General(mean, 11));
    }

    /// <summary>Of the sum of the ranks that fair coins pick. Ranks are doubled, since tied ones may end in a half.</summary>
    private static double ChanceOfAtMost(double sum, double[] ranks)
    {
        var chances = new double[(int)(2 * sum) + 1];
        chances[0] = 1;
        foreach (var step in ranks.Select(rank => (int)(2 * rank)))
        {
            Interruption.ThrowIfRequested();
            for (var total = chances.Length - 1; total >= 0; total--)
                chances[total] = (chances[total] + (total >= step ? chances[total - step] : 0)) / 2;
        }
        return chances.Sum();
    }
}
