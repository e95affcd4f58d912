namespace PanelScript.Commands.Data;

internal sealed class SdtestCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("sdtest", "Tests of standard deviations, for normal data")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "varname [== # | == varname]",
            By = ByMode.Repeated,
            Options = [Comparison.By],
            Examples = ["sysuse wagepan, clear", "sdtest lwage, by(union)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (first, second, hypothesis) = Comparison.Read(call, workspace);
        var sides = new[] { first, second }.OfType<Comparison.Side>().ToList();
        if (sides.Exists(side => side.Sample.N < 2))
            throw new ScriptError(2001, "insufficient observations");
        if (second is null && hypothesis <= 0)
            throw Errors.Invalid("the standard deviation must be positive");
        var (a, b) = (first.Sample, second?.Sample);
        var statistic = b is null ? (a.N - 1) * a.Variance / (hypothesis * hypothesis) : a.Variance / b.Variance;
        var (lower, upper) = b is null
            ? (Tails.LowerGamma((a.N - 1) / 2, statistic / 2), Tails.UpperChi2(a.N - 1, statistic))
            : (Tails.LowerF(a.N - 1, b.N - 1, statistic), Tails.UpperF(a.N - 1, b.N - 1, statistic));
        var r = workspace.R = new() { ["N"] = sides.Sum(side => side.Sample.N), [b is null ? "chi2" : "F"] = statistic };
        (r["p_l"], r["p"], r["p_u"]) = (lower, 2 * Math.Min(lower, upper), upper);
        foreach (var (suffix, side) in sides.Select((side, k) => (b is null ? "" : $"_{k + 1}", side)))
            (r[$"sd{suffix}"], r[$"df{suffix}"]) = (side.Sample.StandardDeviation, side.Sample.N - 1);
        workspace.Output.Write(
            new GroupedSamples("", sides.ConvertAll(side => side.Name), sides.ConvertAll(side => side.Sample))
                .Table()
                .Text()
                .Text($"{(b is null ? $"chi2({a.N - 1})" : $"F({a.N - 1}, {b.N - 1})")} = {Numbers.Fixed(statistic, 4)}")
                .Text($"Ho: {(b is null ? $"sd = {Numbers.General(hypothesis)}" : "the ratio of the standard deviations is 1")}")
                .Text(
                    $"p-values: {Numbers.Fixed(lower, 4)} against less, {Numbers.Fixed(r["p"], 4)} two-sided, "
                        + $"{Numbers.Fixed(upper, 4)} against more"
                )
        );
    }
}

/// <summary>Levene's test, and Brown and Forsythe's: an analysis of variance of the distances from each group's centre.</summary>
internal sealed class RobvarCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("robvar", "Tests of equal variances that do not need normal data")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname",
            By = ByMode.Repeated,
            Options = [GroupedSamples.By],
            Examples = ["sysuse wagepan, clear", "robvar lwage, by(union)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var groups = GroupedSamples.Of(call, workspace);
        var (table, (_, _, df1, df2)) = (groups.Table().Text(), groups.Anova());
        workspace.R = new() { ["N"] = df1 + df2 + 1, ["df_1"] = df1, ["df_2"] = df2 };
        foreach (var (name, centre) in new[] { ("w0", "mean"), ("w50", "median") })
        {
            WeightedSample Distances(WeightedSample sample) =>
                (centre == "mean" ? sample.Mean : sample.Percentile(50)) is var middle
                    ? WeightedSample.Of([.. sample.Sorted.ToArray().Select(value => Math.Abs(value - middle))])
                    : sample;
            var f = (groups with { Samples = groups.Samples.ConvertAll(Distances) }).F();
            var p = Tails.UpperF(df1, df2, f);
            (workspace.R[name], workspace.R[$"p_{name}"]) = (f, p);
            table.Text(
                $"{name.ToUpperInvariant(),-3} (about the {centre}): F({df1}, {df2}) = {Numbers.Fixed(f, 4)}   Prob "
                    + $"> F = {Numbers.Fixed(p, 4)}"
            );
        }
        workspace.Output.Write(table);
    }
}
