using MathNet.Numerics;

namespace PanelScript.Estimation;

/// <summary>Log probabilities of counts, in the log of their mean.</summary>
internal static class CountDensities
{
    /// <summary>Below this log of α a negative binomial cannot be told from a Poisson.</summary>
    public const double LogAlphaLimit = 18;

    // Up to this count a sum is cheap, and it does not cancel as two log gammas do when α is small.
    private const int MostSummed = 200;

    public static Smooth Poisson(double y, Smooth logMean) => (y * logMean) - logMean.Exp() - SpecialFunctions.GammaLn(y + 1);

    /// <summary>The variance is μ + αμ².</summary>
    public static Smooth NegativeBinomial(double y, Smooth logMean, Smooth logAlpha) =>
        LogRisingProduct(y, logAlpha)
        + (y * logMean)
        - ((y + (-logAlpha).Exp()) * (logMean + logAlpha).LogOnePlusExp())
        - SpecialFunctions.GammaLn(y + 1);

    /// <summary>
    /// A count given that it is above a limit: Poisson with one index, and negative binomial with the log of α too.
    /// </summary>
    public static RowDensity Truncated(double[] y, int limit) =>
        RowDensity.Of((row, index) =>
        {
            static Smooth Of(double count, ReadOnlySpan<Smooth> at) =>
                at.Length == 1 ? Poisson(count, at[0]) : NegativeBinomial(count, at[0], at[1]);
            var unseen = Of(0, index);
            for (var count = 1; count <= limit; count++)
                unseen = Smooth.LogSum(unseen, Of(count, index));
            return Of(y[row], index) - unseen.LogOneMinusExp();
        });

    /// <summary>The log of (1 + α)(1 + 2α)...(1 + (y - 1)α), for any y.</summary>
    public static Smooth LogRisingProduct(double y, Smooth logAlpha)
    {
        if (y > MostSummed || y != Math.Floor(y))
            return (-logAlpha).Exp() is var size ? (size + y).LogGamma() - size.LogGamma() + (y * logAlpha) : default;
        var (alpha, value, slope, curvature) = (Math.Exp(logAlpha.Value), 0.0, 0.0, 0.0);
        for (var j = 1; j < y; j++)
        {
            var share = j * alpha / (1 + (j * alpha));
            (value, slope, curvature) = (
                value + SpecialFunctions.Log1p(j * alpha),
                slope + share,
                curvature + (share * (1 - share))
            );
        }
        return logAlpha.Through(value, slope, curvature);
    }

    /// <summary>A count that is 0 for certain with a probability that a link gives, and otherwise has its own density.</summary>
    public static Smooth ZeroInflated(double y, Smooth count, GlmLink link, Smooth inflation) =>
        y == 0 ? Smooth.LogSum(link.LogMean(inflation), link.LogRest(inflation) + count) : link.LogRest(inflation) + count;
}
