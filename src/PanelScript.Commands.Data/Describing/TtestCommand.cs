using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class TtestCommand : ICommand
{
    private static readonly Option<bool> Unpaired = Option.Flag("UNPaired", "treat two variables as independent samples");
    public static readonly Option<bool> Unequal = Option.Flag(
        "UNEqual",
        "allow unequal variances, with Satterthwaite's degrees of freedom"
    );
    public static readonly Option<bool> Welch = Option.Flag("Welch", "allow unequal variances, with Welch's degrees of freedom");

    public CommandSyntax Syntax { get; } =
        new("ttest", "t tests of means")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "varname [== # | == varname]",
            By = ByMode.Repeated,
            Options = [Comparison.By, Unpaired, Unequal, Welch, Comparison.Level],
            Examples = ["sysuse wagepan, clear", "ttest lwage, by(union) unequal"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var ((first, second, hypothesis), level) = (Comparison.Read(call, workspace), Comparison.LevelOf(call, workspace));
        var (unequal, independent) = (
            call.Has(Unequal) || call.Has(Welch),
            call.Has(Comparison.By) || (second is not null && call.Has(Unpaired))
        );
        if (unequal && !independent)
            throw Errors.Invalid("options unequal and welch need by() or unpaired");
        if (second is not null && !independent)
        {
            var both = first.Rows.Complete(second.Values);
            (first, second) = (new(first.Name, first.Values, both), new(second.Name, second.Values, both));
        }
        if (first.Sample.N == 0 || second?.Sample.N == 0)
            throw Errors.NoObservations();

        var table = new TextTable([Right(8), Bar, Right(8), .. Enumerable.Repeat(Right(12), 5)])
            .Text()
            .Text(
                second is null ? "One-sample t test"
                : independent ? $"Two-sample t test with {(unequal ? "un" : "")}equal variances"
                : "Paired t test"
            )
            .Border()
            .Text(
                $"{(call.Has(Comparison.By) ? "Group" : "Variable"),8} |     Obs        Mean    Std. Err.   Std. Dev."
                    + $"[{level}% Conf. Interval]".PadLeft(23)
            )
            .Rule();
        var results = new StoredResults { ["level"] = level };
        foreach (var (k, side) in new[] { first, second }.OfType<Comparison.Side>().Index())
        {
            SampleRow(side.Name, side.Sample);
            (results[$"N_{k + 1}"], results[$"mu_{k + 1}"], results[$"sd_{k + 1}"]) = (
                side.Sample.N,
                side.Sample.Mean,
                side.Sample.StandardDeviation
            );
        }

        var single =
            second is null ? first.Sample
            : independent ? WeightedSample.Of([.. first.Sample.Sorted, .. second.Sample.Sorted])
            : new WeightedSample([.. first.Values.Zip(second.Values, (x, y) => x - y)], first.Rows);
        var (estimate, error, df) = (single.Mean, single.StandardErrorOfMean, single.N - 1);
        if (second is not null)
            SampleRow(independent ? "combined" : "diff", single, ruled: true);
        if (independent)
        {
            (estimate, (error, df)) = (
                first.Sample.Mean - second!.Sample.Mean,
                Difference(first.Sample, second.Sample, unequal, call.Has(Welch))
            );
            results["sd"] = single.StandardDeviation;
            table
                .Rule()
                .Row(["diff", "", Numbers.General(estimate), Numbers.General(error), "", .. Interval(estimate, error, df)]);
        }

        var t = Missing.Is(error) || error == 0 ? double.NaN : (estimate - hypothesis) / error;
        var (lower, upper) = (Tails.UpperT(df, -t), Tails.UpperT(df, t));
        (results["se"], results["t"], results["df_t"]) = (error, t, df);
        (results["p_l"], results["p"], results["p_u"]) = (lower, 2 * Math.Min(lower, upper), upper);
        workspace.R = results;

        var (subject, value) = (
            second is null ? "mean"
            : independent ? "diff"
            : "mean(diff)",
            Numbers.General(hypothesis)
        );
        var definition =
            second is null ? $"mean({first.Name})"
            : independent ? $"mean({first.Name}) - mean({second.Name})"
            : $"mean({first.Name} - {second.Name})";
        var freedom =
            (
                call.Has(Welch) ? "Welch's "
                : unequal ? "Satterthwaite's "
                : ""
            ) + "degrees of freedom";
        workspace.Output.Write(
            table
                .Border()
                .Text($"{$"    {subject} = {definition}",-65} t = {Numbers.Fixed(t, 4),8}")
                .Text(
                    $"Ho: {subject} = {value} "
                        + $"{freedom} = {Numbers.General(df, 8),8}".PadLeft(70 - subject.Length - value.Length)
                )
                .Text(Comparison.Alternatives(subject, value, 't', lower, upper))
        );

        void SampleRow(string name, WeightedSample sample, bool ruled = false) =>
            (ruled ? table.Rule() : table).Row([
                TextTable.Abbreviate(name, 8),
                Numbers.Count(sample.N),
                Numbers.General(sample.Mean),
                Numbers.General(sample.StandardErrorOfMean),
                Numbers.General(sample.StandardDeviation),
                .. Interval(sample.Mean, sample.StandardErrorOfMean, sample.N - 1),
            ]);

        string[] Interval(double centre, double spread, double degrees) =>
            Array.ConvertAll([-1, 1], side =>
                Numbers.General(centre + side * Tails.InverseUpperT(degrees, (100 - level) / 200) * spread)
            );
    }

    private static (double Error, double Freedom) Difference(WeightedSample x, WeightedSample y, bool unequal, bool welch)
    {
        if (!unequal)
        {
            var pooled = ((x.N - 1) * x.Variance + (y.N - 1) * y.Variance) / (x.N + y.N - 2);
            return (Math.Sqrt(pooled * (1 / x.N + 1 / y.N)), x.N + y.N - 2);
        }
        if (x.N < 2 || y.N < 2)
            return (Missing.Value, double.NaN);
        var (a, b, shift) = (x.Variance / x.N, y.Variance / y.N, welch ? 1 : -1);
        return (Math.Sqrt(a + b), (a + b) * (a + b) / (a * a / (x.N + shift) + b * b / (y.N + shift)) - (welch ? 2 : 0));
    }
}
