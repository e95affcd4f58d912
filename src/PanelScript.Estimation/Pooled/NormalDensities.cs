namespace PanelScript.Estimation;

/// <summary>Log densities of normal outcomes that may be censored.</summary>
internal static class NormalDensities
{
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
