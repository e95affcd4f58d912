namespace PanelScript.Estimation;

/// <summary>Log probabilities of discrete outcomes, whose values are by row of the data. Anything but 0 is a success.</summary>
internal static class ChoiceDensities
{
    public static Smooth Binary(GlmLink link, double y, Smooth index) => y == 0 ? link.LogRest(index) : link.LogMean(index);

    public static RowDensity Binary(GlmLink link, double[] y) => RowDensity.Of((row, index) => Binary(link, y[row], index[0]));

    /// <summary>The indexes are the regressors' and then the cut points.</summary>
    public static RowDensity Ordered(GlmLink link, double[] y, double[] categories) =>
        RowDensity.Of((row, index) =>
            Array.BinarySearch(categories, y[row]) switch
            {
                < 0 => double.NaN,
                0 => link.LogMean(index[1] - index[0]),
                var last when last == categories.Length - 1 => link.LogRest(index[last] - index[0]),
                var k => Smooth.LogDifference(link.LogMean(index[k + 1] - index[0]), link.LogMean(index[k] - index[0])),
            }
        );

    /// <summary>There is an index for each category.</summary>
    public static RowDensity Multinomial(double[] y, double[] categories) =>
        RowDensity.Of((row, index) =>
        {
            var total = index[0];
            foreach (var other in index[1..])
                total = Smooth.LogSum(total, other);
            return Array.BinarySearch(categories, y[row]) is >= 0 and var k ? index[k] - total : double.NaN;
        });

    /// <summary>The indexes are the mean and the log of the error's deviation.</summary>
    public static RowDensity HeteroskedasticProbit(double[] y) =>
        RowDensity.Of((row, index) => Binary(GlmLink.Probit, y[row], index[0] * (-index[1]).Exp()));

    /// <summary>The probability of two outcomes, given their indexes and the inverse hyperbolic tangent of their correlation.</summary>
    public static Smooth Joint(bool first, bool second, ReadOnlySpan<Smooth> index) =>
        BivariateNormal.Cdf(first ? index[0] : -index[0], second ? index[1] : -index[1], (first == second ? index[2] : -index[2]).Tanh());

    public static RowDensity BivariateProbit(double[] first, double[] second) =>
        RowDensity.Of((row, index) => Joint(first[row] != 0, second[row] != 0, index).Log());

    /// <summary>Poirier's (1980) model, in which only the product of the two outcomes is seen.</summary>
    public static RowDensity PartialProbit(double[] first, double[] second) =>
        RowDensity.Of((row, index) =>
            (first[row] != 0 && second[row] != 0 ? Joint(true, true, index) : 1 - Joint(true, true, index)).Log()
        );

    /// <summary>The second index selects the rows in which the outcome is seen.</summary>
    public static RowDensity SelectedProbit(double[] y, double[] selected) =>
        RowDensity.Of((row, index) => selected[row] == 0 ? (-index[1]).LogNormal() : Joint(y[row] != 0, true, index).Log());
}
