namespace PanelScript.Estimation;

/// <summary>Log densities of normal outcomes that may be censored.</summary>
internal static class NormalDensities
{
    /// <summary>The indexes are the mean and the log of the deviation.</summary>
    public static RowDensity Interval(Func<int, (double Lower, double Upper)> range) =>
        RowDensity.Of((row, index) => Interval(range(row).Lower, range(row).Upper, index[0], index[1]));

    /// <summary>The likelihood of such an outcome, to be searched from the mean and spread of its finite limits.</summary>
    public static RowLikelihood Regression(
        Func<int, (double Lower, double Upper)> range,
        IndexDesign design,
        LinearIndex logDeviation,
        WeightedUnits units
    )
    {
        var ends = units.Rows.Rows.Select(range).SelectMany(both => new[] { both.Lower, both.Upper }).Where(double.IsFinite).ToList();
        var mean = ends.Average();
        var spread = Math.Sqrt(ends.Average(end => (end - mean) * (end - mean)));
        if (spread == 0)
            throw new EstimationException(EstimationException.NoObservations, "outcome does not vary, or is censored in every row");
        return new(Interval(range), [new(design) { Start = mean, Scale = spread }, logDeviation with { Start = Math.Log(spread) }], units);
    }

    /// <summary>An outcome that is known to lie between two limits, which may be equal or infinite.</summary>
    public static Smooth Interval(double lower, double upper, Smooth mean, Smooth logDeviation)
    {
        var precision = (-logDeviation).Exp();
        if (lower == upper)
            return ((lower - mean) * precision).LogNormalDensity() - logDeviation;
        if (double.IsInfinity(lower) || double.IsInfinity(upper))
            return ((double.IsInfinity(lower) ? upper - mean : mean - lower) * precision).LogNormal();

        // The difference is taken in the tail that is further from 1.
        var (low, high) = ((lower - mean) * precision, (upper - mean) * precision);
        return low.Value + high.Value > 0
            ? Smooth.LogDifference((-low).LogNormal(), (-high).LogNormal())
            : Smooth.LogDifference(high.LogNormal(), low.LogNormal());
    }
}
