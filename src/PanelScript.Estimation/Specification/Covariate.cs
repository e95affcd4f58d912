namespace PanelScript.Estimation;

/// <summary>
/// A regressor: one value for each row of the data, or for each unit. The engine works with (value - centre) / spread,
/// so that its origin and scale change nothing. The values are not copied.
/// </summary>
internal sealed class Covariate(ModelColumn column, bool perUnit = false, double centre = 0, double spread = 1)
{
    // Variation this small beside the mean is the rounding of a constant.
    private const double Rounding = 1e-13;

    public ModelColumn Column { get; } = column;

    public double[] Values => Column.Values;

    public bool PerUnit { get; } = perUnit;

    public double Centre { get; } = centre;

    public double Spread { get; } = spread;

    /// <summary>A column scaled over the given rows, and centred unless the index has no intercept to take that up.</summary>
    public static Covariate OfRows(double[] values, int[] rows, bool centred = true) =>
        Standardised(values, rows, perUnit: false, centred);

    /// <summary>Several at once, with no rare column made whole.</summary>
    public static Covariate[] OfRows(IReadOnlyList<ModelColumn> columns, int[] rows, bool centred = true, Machine? machine = null)
    {
        var rare = new RareColumns(rows);
        Covariate Of(ModelColumn column) =>
            rows.Length > 0 && rare.HeldCellsOf(column) is { Values: var cells }
                ? FromSums(
                    column,
                    perUnit: false,
                    0,
                    centred ? cells.Sum() / rows.Length : 0,
                    Linear.Dot(cells, cells) / rows.Length
                )
                : OfRows(column.Values, rows, centred);
        return (machine ?? Machine.OneThread).Map(columns, rows.Length, Of);
    }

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
        return FromSums(values, perUnit, origin, centred ? sum / used.Length : 0, squares / used.Length);
    }

    /// <param name="shift">From the origin to the centre.</param>
    /// <param name="meanSquare">About the origin.</param>
    private static Covariate FromSums(ModelColumn column, bool perUnit, double origin, double shift, double meanSquare)
    {
        var centre = origin + shift;
        var spread = Math.Sqrt(Math.Max(0, meanSquare - (shift * shift)));
        return new(column, perUnit, centre, spread > Rounding * Math.Abs(centre) ? spread : Math.Max(1, Math.Abs(centre)));
    }
}
