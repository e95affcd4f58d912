using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class CentileCommand : ICommand
{
    private static readonly Option<IReadOnlyList<double>> Centiles = Option.Numlist("Centile", "the percentiles; 50 by default");
    private static readonly Option<bool> Conservative = Option.Flag("CCi", "end the binomial interval at observed values");
    private static readonly Option<bool> Normal = Option.Flag("Normal", "take the standard error from a normal density");
    private static readonly Option<bool> FromMoments =
        Option.Flag("Meansd", "take the percentile too from a normal distribution");

    public CommandSyntax Syntax { get; } =
        new("centile", "Percentiles with confidence intervals")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            By = ByMode.Repeated,
            Options = [Centiles, Conservative, Normal, FromMoments, Comparison.Level],
            Examples = ["sysuse wagepan, clear", "centile lwage, centile(10 50 90)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        List<double> percents = call.Has(Centiles) ? [.. call.Get(Centiles)] : [50];
        if (percents.Exists(percent => percent is < 0 or > 100))
            throw Errors.Invalid("option centile(): each must be from 0 to 100");
        var method = call.Has(FromMoments) ? call.OneOf(Conservative, FromMoments) : call.OneOf(Conservative, Normal);
        var (level, selection) = (Comparison.LevelOf(call, workspace), Selection.Of(call, workspace));
        var table = new TextTable(Right(12), Bar, Right(10), Right(12), Right(12), Right(15), Right(13))
            .Text()
            .Row("Variable", "Obs", "Percentile", "Centile", $"[{Numbers.General(level)}% Conf.", "Interval] ")
            .Rule();
        var (results, anyHeld) = (new StoredResults(), false);
        foreach (var series in CorrelateCommand.Numeric(call.Varlist, workspace))
        {
            var sample = new WeightedSample(series.Values(workspace.Data), selection);
            (results["N"], results["n_cent"]) = (sample.N, percents.Count);
            foreach (var (k, percent) in percents.Index())
            {
                var ((centile, _, lower, upper), held) = Interval(sample, percent, 0.5 - (level / 200), method);
                (results[$"c_{k + 1}"], results[$"lb_{k + 1}"], results[$"ub_{k + 1}"]) = (centile, lower, upper);
                anyHeld |= held;
                table.Row(
                    k == 0 ? TextTable.Abbreviate(series.Name, 12) : "",
                    k == 0 ? Numbers.Count(sample.N) : "",
                    Numbers.General(percent),
                    Numbers.General(centile),
                    Numbers.General(lower),
                    Numbers.General(upper) + (held ? "*" : " ")
                );
            }
        }
        results.Macros["centiles"] = string.Join(' ', percents.Select(Numbers.ForMacro));
        workspace.R = results;
        workspace.Output.Write(
            anyHeld ? table.Text("* An end of the interval is held at the sample's smallest or largest value.") : table
        );
    }

    private static (ConfidenceInterval Interval, bool IsHeld) Interval(
        WeightedSample sample,
        double percent,
        double tail,
        Option? method
    )
    {
        var (n, p, centile) = ((int)sample.N, percent / 100, GroupStatistic.InterpolatedPercentile(sample, percent));
        if (n == 0 || (n == 1 && (method == Normal || method == FromMoments)))
            return (new(centile, double.NaN, double.NaN, double.NaN), false);
        var (sd, critical, z) = (sample.StandardDeviation, -Tails.InverseNormal(tail), Tails.InverseNormal(p));
        if (method == FromMoments)
            return (
                ConfidenceInterval.Around(sample.Mean + (z * sd), sd * Math.Sqrt((1.0 / n) + (z * z / (2.0 * n - 2))), critical),
                false
            );
        if (method == Normal)
        {
            var density = Math.Exp(-Math.Pow((centile - sample.Mean) / sd, 2) / 2) / (sd * Math.Sqrt(2 * Math.PI));
            return (ConfidenceInterval.Around(centile, Math.Sqrt(p * (1 - p) / n) / density, critical), false);
        }
        var sorted = sample.Sorted.ToArray();
        var (lower, upper) = (End(k => sorted[k], p), End(k => sorted[n - 1 - k], 1 - p));
        return (new(centile, double.NaN, lower ?? sorted[0], upper ?? sorted[^1]), lower is null || upper is null);

        // The number of values beyond the percentile is binomial. Null if even the outermost value leaves too much outside.
        double? End(Func<int, double> inwards, double chance)
        {
            double AtMost(int count) =>
                count >= n || chance == 0 ? 1 : chance == 1 ? 0 : Tails.UpperBeta(count + 1, n - count, chance);
            if (AtMost(0) > tail)
                return null;
            var (last, next) = (0, n);
            while (next - last > 1)
                (last, next) = (last + ((next - last) / 2)) is var middle && AtMost(middle) <= tail
                    ? (middle, next)
                    : (last, middle);
            var share = method == Conservative ? 0 : (tail - AtMost(last)) / (AtMost(next) - AtMost(last));
            return inwards(last) + (share * (inwards(Math.Min(next, n - 1)) - inwards(last)));
        }
    }
}
