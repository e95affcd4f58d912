using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class RanksumCommand : ICommand
{
    private static readonly Option<bool> Order = Option.Flag(
        "porder",
        "estimate the probability that the first group's value is the larger"
    );

    public CommandSyntax Syntax { get; } =
        new("ranksum", "Wilcoxon's rank-sum (Mann-Whitney) test; by() is required")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "varname",
            By = ByMode.Repeated,
            Options = [Comparison.By, Order],
            Examples = ["sysuse wagepan, clear", "ranksum lwage, by(union)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (!call.Has(Comparison.By))
            throw Errors.Required("by() option");
        var (first, second, _) = Comparison.Read(call, workspace);
        var (n1, n2, n) = (first.Sample.N, second!.Sample.N, first.Sample.N + second.Sample.N);

        var ranks = new Ranks(first.Values, [.. first.Rows.Rows, .. second.Rows.Rows]);
        var (rankSum, ties) = (ranks.Sum(first.Rows.Rows), ranks.Ties);
        var (expected, unadjusted, adjustment) = (
            n1 * (n + 1) / 2,
            n1 * n2 * (n + 1) / 12,
            0 - n1 * n2 * ties / (12 * n * (n - 1))
        );
        var z = (rankSum - expected) / Math.Sqrt(unadjusted + adjustment);
        var results = workspace.R = new()
        {
            ["N_1"] = n1,
            ["N_2"] = n2,
            ["N"] = n,
            ["z"] = z,
            ["p"] = 2 * Tails.Normal(-Math.Abs(z)),
            ["Var_a"] = unadjusted + adjustment,
            ["sum_obs"] = rankSum,
            ["sum_exp"] = expected,
        };

        var key = workspace.Variable(call.Get(Comparison.By)).Name;
        var table = new TextTable(Right(12), Bar, Right(9), Right(12), Right(12))
            .Text()
            .Text("Two-sample Wilcoxon rank-sum (Mann-Whitney) test")
            .Text()
            .Row(TextTable.Abbreviate(key, 12), "obs", "rank sum", "expected")
            .Rule();
        Row(first.Name, n1, rankSum);
        Row(second.Name, n2, n * (n + 1) / 2 - rankSum);
        table.Rule();
        Row("combined", n, n * (n + 1) / 2);
        table
            .Text()
            .Text($"unadjusted variance {unadjusted,11:F2}")
            .Text($"adjustment for ties {adjustment,11:F2}")
            .Text($"{"----------",31}")
            .Text($"adjusted variance {unadjusted + adjustment,13:F2}")
            .Text()
            .Text($"Ho: {call.Main}({key}=={first.Name}) = {call.Main}({key}=={second.Name})")
            .Text($"             z = {Numbers.Fixed(z, 3),7}")
            .Text($"    Prob > |z| = {Numbers.Fixed(results["p"], 4),8}");
        if (call.Has(Order))
        {
            results["porder"] = (rankSum - n1 * (n1 + 1) / 2) / (n1 * n2);
            table.Text().Text($"P({first.Name} > {second.Name}) = {results["porder"]:F3}");
        }
        workspace.Output.Write(table);

        void Row(string name, double count, double sum) =>
            table.Row(TextTable.Cut(name, 12), $"{count}", Numbers.General(sum, 11), Numbers.General(count * (n + 1) / 2, 11));
    }
}
