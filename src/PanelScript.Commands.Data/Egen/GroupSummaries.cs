namespace PanelScript.Commands.Data;

/// <summary>egen's functions of an expression over the rows of a group.</summary>
internal static class GroupSummaries
{
    public static readonly Option<double> Percent = Option.Of("p", "#", 50.0, "pctile, rowpctile: the percentile", text =>
        Lexical.TryNumber(text, out var p) && p is > 0 and < 100 ? p : throw Errors.Invalid("it must be between 0 and 100")
    );

    private static readonly Option<bool> Proportion = Option.Flag("prop", "pc: a proportion instead of a percentage");
    private static readonly Option<double> Mean = Option.Real("Mean", 0, "std: the mean to give the result");
    private static readonly Option<double> Sd = Option.Real("Std", 1, "std: the standard deviation to give it", min: 0) with
    {
        Aliases = ["sd"],
    };
    private static readonly Option<bool> Field = Option.Flag("Field", "rank: the highest is 1, and ties share the best rank");
    private static readonly Option<bool> Track = Option.Flag("Track", "rank: the lowest is 1, and ties share the best rank");
    private static readonly Option<bool> Unique = Option.Flag("Unique", "rank: break ties by the order of the rows");
    private static readonly Option<bool> MinMode = Option.Flag("MINmode", "mode: the lowest of several");
    private static readonly Option<bool> MaxMode = Option.Flag("MAXmode", "mode: the highest of several");
    private static readonly Option<int> NthMode = Option.Integer("NUMmode", 1, "mode: the #th lowest of several", min: 1);

    public static Dictionary<string, EgenFunction> All =>
        new()
        {
            ["mean"] = Of(sample => sample.Mean),
            ["sd"] = Of(sample => sample.StandardDeviation),
            ["median"] = Of(sample => sample.Percentile(50)),
            ["iqr"] = Of(GroupStatistic.InterquartileRange),
            ["skew"] = Of(sample => sample.Skewness),
            ["kurt"] = Of(sample => sample.Kurtosis),
            ["min"] = new(call => Extreme(call, largest: false), ByOption.By, EgenCall.WithMissing),
            ["max"] = new(call => Extreme(call, largest: true), ByOption.By, EgenCall.WithMissing),
            ["pctile"] = new(
                call => call.Result(call.Spread(call.Values(), sample => sample.Percentile(call.Options.Get(Percent)))),
                ByOption.By,
                Percent
            ),
            ["total"] = new(
                call => call.Result(call.Spread(call.Values(), sample => Total(call, sample))),
                ByOption.By,
                EgenCall.WithMissing
            ),
            ["count"] = new(Count, ByOption.By),
            ["mad"] = new(call => Deviation(call, sample => sample.Percentile(50)), ByOption.By),
            ["mdev"] = new(call => Deviation(call, sample => sample.Mean), ByOption.By),
            ["pc"] = new(Share, ByOption.By, Proportion),
            ["std"] = new(Standardized, ByOption.By, Mean, Sd),
            ["rank"] = new(Rank, ByOption.By, Field, Track, Unique),
            ["mode"] = new(Mode, ByOption.By, MinMode, MaxMode, NthMode, EgenCall.WithMissing),
        };

    public static double Total(EgenCall call, WeightedSample sample) =>
        sample.N == 0 && call.Options.Has(EgenCall.WithMissing) ? Missing.Value : Missing.IfNotFinite(sample.Sum);

    public static EgenFunction Of(Func<WeightedSample, double> statistic) =>
        new(call => call.Result(call.Spread(call.Values(), statistic)), ByOption.By);

    private static Variable Extreme(EgenCall call, bool largest)
    {
        var values = call.Values();
        if (!call.Options.Has(EgenCall.WithMissing))
            return call.Result(call.Spread(values, sample => largest ? sample.Max : sample.Min));
        return call.Result(
            call.Groups.Spread(call.RowCount, group =>
                Rows.Take(values, call.Groups[group], 0) is var own && largest ? own.Max() : own.Min()
            )
        );
    }

    private static Variable Count(EgenCall call)
    {
        var column = call.Column();
        return call.Counts(call.Spread(call.ForEachRow(row => column.IsMissing(row) ? 0 : 1), sample => sample.Sum));
    }

    /// <summary>The centre of the absolute deviations from the centre.</summary>
    private static Variable Deviation(EgenCall call, Func<WeightedSample, double> centreOf)
    {
        var values = call.Values();
        var centre = call.Spread(values, centreOf);
        return call.Result(
            call.Spread(
                call.ForEachRow(row => Missing.Is(values[row]) ? Missing.Value : Math.Abs(values[row] - centre[row])),
                centreOf
            )
        );
    }

    private static Variable Share(EgenCall call)
    {
        var (values, scale) = (call.Values(), call.Options.Has(Proportion) ? 1 : 100);
        var total = call.Spread(values, sample => sample.Sum);
        return call.Result(call.ForEachRow(row => Missing.Is(values[row]) ? Missing.Value : scale * values[row] / total[row]));
    }

    private static Variable Standardized(EgenCall call)
    {
        var (values, newMean, newSd) = (call.Values(), call.Options.Get(Mean), call.Options.Get(Sd));
        var (mean, sd) = (call.Spread(values, sample => sample.Mean), call.Spread(values, sample => sample.StandardDeviation));
        return call.Result(
            call.ForEachRow(row =>
                Missing.Is(values[row]) || Missing.Is(sd[row])
                    ? Missing.Value
                    : (values[row] - mean[row]) / sd[row] * newSd + newMean
            ),
            label: $"Standardized values of ({call.Arguments})"
        );
    }

    private static Variable Rank(EgenCall call)
    {
        var (values, ranks, kind) = (call.Values(), Missing.Column(call.RowCount), call.Options.OneOf(Field, Track, Unique));
        for (var group = 0; group < call.Groups.Count; group++)
        {
            var rows = call.Groups[group].ToArray().Where(row => !Missing.Is(values[row])).OrderBy(row => values[row]).ToArray();
            for (int start = 0, end = 0; start < rows.Length; start = end)
            {
                while (end < rows.Length && values[rows[end]] == values[rows[start]])
                    end++;
                for (var i = start; i < end; i++)
                {
                    ranks[rows[i]] =
                        1
                        + (
                            kind is null ? (start + end - 1) / 2.0
                            : kind == Field ? rows.Length - end
                            : kind == Track ? start
                            : i
                        );
                }
            }
        }
        return call.Counts(ranks, label: $"{(kind is null ? "" : kind.Name + " ")}rank of ({call.Arguments})");
    }

    private static Variable Mode(EgenCall call)
    {
        var (variable, choice) = (VarlistBinding.Single(call.Variables()), call.Options.OneOf(MinMode, MaxMode, NthMode));
        var (levels, countsMissing) = (Groups.Of([variable], call.RowCount), call.Options.Has(EgenCall.WithMissing));
        var (levelOf, source, anyTie) = (levels.Membership(), Enumerable.Repeat(Rows.None, call.RowCount).ToArray(), false);
        for (var group = 0; group < call.Groups.Count; group++)
        {
            var counts = call.Groups[group]
                .ToArray()
                .Where(row => countsMissing || !variable.IsMissing(row))
                .CountBy(row => levelOf[row])
                .ToList();
            var most = counts.Select(count => count.Value).DefaultIfEmpty().Max();
            var modes = counts.Where(count => count.Value == most).Select(count => count.Key).Order().ToList();
            var chosen =
                choice == MaxMode ? modes.Count
                : choice is not null ? call.Options.Get(NthMode)
                : modes.Count == 1 ? 1
                : 0;
            anyTie |= choice is null && modes.Count > 1;
            foreach (var row in call.Groups[group])
                source[row] = chosen >= 1 && chosen <= modes.Count ? levels[modes[chosen - 1]][0] : Rows.None;
        }
        if (anyTie)
            call.Workspace.Output.Line(
                "(a group with several modes gets a missing value; minmode, maxmode or nummode() chooses one)"
            );
        var mode = variable.Take(source);
        return mode.IsString ? call.Result(row => mode.StringArray[row]) : call.Result(mode.NumberArray, variable.Type);
    }
}
