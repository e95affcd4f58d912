using MathNet.Numerics.Distributions;

namespace PanelScript.Estimation;

/// <summary>
/// Means under selection. The indexes are the outcome's mean, the standardised selection index, and the covariance of the outcome
/// with the standardised selection error.
/// </summary>
internal static class SelectionResponses
{
    public static Response GivenSelection { get; } = new PointResponse(3, (indexes, slopes) =>
        {
            var mills = Mills(indexes[1], out var millsSlope);
            (slopes[0], slopes[1], slopes[2]) = (1, indexes[2] * millsSlope, mills);
            return indexes[0] + (indexes[2] * mills);
        });

    /// <summary>With 0 for an outcome that is not seen.</summary>
    public static Response Unconditional { get; } = new PointResponse(3, (indexes, slopes) =>
        {
            var (selected, density) = (Normal.CDF(0, 1, indexes[1]), Normal.PDF(0, 1, indexes[1]));
            (slopes[0], slopes[1], slopes[2]) = (selected, density * (indexes[0] - (indexes[2] * indexes[1])), density);
            return (selected * indexes[0]) + (indexes[2] * density);
        });

    /// <summary>Of the selection index alone.</summary>
    public static Response InverseMills { get; } = new PointResponse(1, (index, slopes) => Mills(index[0], out slopes[0]));

    /// <summary>Of the selection index alone.</summary>
    public static Response Probability => new DensityResponse(BinaryFamily.Probit.Density, [1]);

    private static double Mills(double index, out double slope)
    {
        var mills = NormalTail.Mills(index);
        slope = -mills * (mills + index);
        return mills;
    }
}
