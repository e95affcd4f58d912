namespace PanelScript.Commands.Data;

/// <summary>The statistics that egen and collapse compute for each group.</summary>
internal static class GroupStatistic
{
    // The cells of this many rows stay in the cache.
    private const int PartRows = 4096;

    /// <summary>One value for each group. The statistic may be asked for on any thread.</summary>
    /// <param name="weighting">Gives the weights; its rows are not used.</param>
    public static double[] Of(
        Groups groups,
        double[] column,
        Func<WeightedSample, double> statistic,
        Machine machine,
        Selection? weighting = null
    )
    {
        var (values, parts) = (new double[groups.Count], Parts(groups));
        machine.ForEach(parts.Count - 1, part =>
        {
            // Gathering first lets the processor wait for many scattered cells at once.
            var first = groups.Starts[parts[part]];
            var rows = groups.Order.AsSpan(first..groups.Starts[parts[part + 1]]);
            var (cells, places) = (Rows.Take(column, rows, 0), Rows.All(rows.Length));
            var weights = weighting?.Weights is { } all ? Rows.Take(all, rows, 0) : null;
            for (var group = parts[part]; group < parts[part + 1]; group++)
            {
                var own = places.AsSpan(groups.Starts[group] - first, groups[group].Length);
                values[group] = statistic(new(cells, own, weights, weighting?.WeightKind ?? WeightKinds.None));
            }
        });
        return values;
    }

    public static double InterquartileRange(WeightedSample sample) =>
        sample.N == 0 ? Missing.Value : sample.Percentile(75) - sample.Percentile(25);

    /// <summary>The other common percentile, which interpolates at (n + 1)p. It takes no weights.</summary>
    public static double InterpolatedPercentile(WeightedSample sample, double percent)
    {
        var values = sample.Sorted;
        if (values.IsEmpty)
            return Missing.Value;
        var position = Math.Clamp((values.Length + 1) * percent / 100, 1, values.Length) - 1;
        var below = (int)position;
        return below == position ? values[below] : values[below] + (position - below) * (values[below + 1] - values[below]);
    }

    /// <summary>Where each run of neighbouring groups starts, and where the last one ends.</summary>
    private static List<int> Parts(Groups groups)
    {
        List<int> parts = [0];
        for (var group = 1; group <= groups.Count; group++)
        {
            if (group == groups.Count || groups.Starts[group] - groups.Starts[parts[^1]] >= PartRows)
                parts.Add(group);
        }
        return parts;
    }
}
