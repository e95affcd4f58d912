namespace PanelScript.Interpreter;

/// <summary>The statistics that egen and collapse compute for each group.</summary>
internal static class GroupStatistic
{
    /// <summary>One value for each group.</summary>
    /// <param name="weighting">Gives the weights; its rows are not used.</param>
    public static double[] Of(Groups groups, double[] column, Func<WeightedSample, double> statistic, Selection? weighting = null)
    {
        // Gathering first lets the processor wait for many scattered cells at once.
        var (cells, places) = (Rows.Take(column, groups.Order, 0), Rows.All(groups.Order.Length));
        var weights = weighting?.Weights is { } all ? Rows.Take(all, groups.Order, 0) : null;
        var values = new double[groups.Count];
        for (var group = 0; group < values.Length; group++)
        {
            var rows = places.AsSpan(groups.Starts[group]..groups.Starts[group + 1]);
            values[group] = statistic(new WeightedSample(cells, rows, weights, weighting?.WeightKind ?? WeightKinds.None));
        }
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
}
