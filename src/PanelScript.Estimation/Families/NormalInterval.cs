using MathNet.Numerics;

namespace PanelScript.Estimation;

/// <summary>A normal variable between two limits: its probability there, and its truncated and censored means.</summary>
internal static class NormalInterval
{
    /// <summary>Index 0 is the variable's mean, and index 1 its deviation, which is about <paramref name="scale"/>.</summary>
    public static Response Response(StatisticKind kind, double lower, double upper, double scale) =>
        new PointResponse(2, (indexes, slopes) => At(kind, lower, upper, indexes[0], indexes[1], slopes)) { Scale = scale };

    /// <summary>The statistic, with its slopes in the mean and the deviation.</summary>
    public static double At(StatisticKind kind, double lower, double upper, double mean, double deviation, Span<double> slopes)
    {
        var (low, high) = (Limit.At(lower, mean, deviation), Limit.At(upper, mean, deviation));

        // The difference is taken in the tail that is further from 1.
        var inside = low.Z + high.Z > 0 ? Cdf(-low.Z) - Cdf(-high.Z) : Cdf(high.Z) - Cdf(low.Z);
        var (pdfGap, firstGap, secondGap) = (low.Pdf - high.Pdf, low.First - high.First, low.Second - high.Second);
        switch (kind)
        {
            case StatisticKind.Between:
                (slopes[0], slopes[1]) = (pdfGap / deviation, firstGap / deviation);
                return inside;
            case StatisticKind.Truncated:
                var mills = pdfGap / inside;
                (slopes[0], slopes[1]) = (
                    1 + (firstGap / inside) - (mills * mills),
                    mills + ((secondGap - (mills * firstGap)) / inside)
                );
                return mean + (deviation * mills);
            default:
                (slopes[0], slopes[1]) = (inside, pdfGap);
                var atLimits =
                    (double.IsFinite(lower) ? lower * Cdf(low.Z) : 0) + (double.IsFinite(upper) ? upper * Cdf(-high.Z) : 0);
                return (mean * inside) + (deviation * pdfGap) + atLimits;
        }
    }

    private static double Cdf(double z) => 0.5 * SpecialFunctions.Erfc(-z / Constants.Sqrt2);

    /// <summary>A limit in deviations from the mean, with φ(z), zφ(z) and z²φ(z).</summary>
    private readonly record struct Limit(double Z, double Pdf, double First, double Second)
    {
        public static Limit At(double limit, double mean, double deviation)
        {
            if (double.IsInfinity(limit))
                return new(limit, 0, 0, 0);
            var z = (limit - mean) / deviation;
            var pdf = Math.Exp(-z * z / 2) / Constants.Sqrt2Pi;
            return new(z, pdf, z * pdf, z * z * pdf);
        }
    }
}
