namespace PanelScript.Estimation;

/// <summary>
/// A regressor: one value for each row of the data, or for each unit. The engine works with (value - centre) / spread,
/// so that its origin and scale change nothing. The values are not copied.
/// </summary>
internal sealed class Covariate(double[] values, bool perUnit = false, double centre = 0, double spread = 1)
{
    // Variation this small beside the mean is the rounding of a constant.
    private const double Rounding = 1e-13;

    public double[] Values { get; } = values;

    public bool PerUnit { get; } = perUnit;

    public double Centre { get; } = centre;

    public double Spread { get; } = spread;

    /// <summary>A column scaled over the given rows, and centred unless the index has no intercept to take that up.</summary>
    public static Covariate OfRows(double[] values, int[] rows, bool centred = true) =>
        Standardised(values, rows, perUnit: false, centred);

    public static Covariate OfUnits(double[] values, int[] units, bool centred = true) =>
        Standardised(values, units, perUnit: true, centred);

    private static Covariate Standardised(double[] values, int[] used, bool perUnit, bool centred)
    {
        if (used.Length == 0)
        {
            return new(values, perUnit);
        }

        // Sums about one of the values keep their precision when the mean is far from 0.
        var origin = centred ? values[used[0]] : 0;
        double sum = 0,
            squares = 0;
        foreach (var at in used)
        {
            var deviation = values[at] - origin;
            sum += deviation;
            squares += deviation * deviation;
        }
        var shift = centred ? sum / used.Length : 0;
        var centre = origin + shift;
        var spread = Math.Sqrt(Math.Max(0, (squares / used.Length) - (shift * shift)));
        return new(values, perUnit, centre, spread > Rounding * Math.Abs(centre) ? spread : Math.Max(1, Math.Abs(centre)));
    }
}
