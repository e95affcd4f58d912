namespace PanelScript.Estimation;

/// <summary>
/// A likelihood's regressors, ready for <see cref="AbsorbedLikelihood"/>: packed, demeaned, and none collinear.
/// </summary>
internal sealed class WithinColumns
{
    /// <param name="columns">By row of the data.</param>
    public WithinColumns(AbsorbedEffects effects, IReadOnlyList<double[]> columns, Demeaning demeaning)
    {
        (Packed, All) = (effects.Packed, [.. columns.Select(effects.Layout.Gather)]);
        var within = new WithinTransform(Packed, null, demeaning).Of(All, keepsMeans: false);
        Absorbed = Array.ConvertAll(within, column => column.IsAbsorbed);
        var values = Array.ConvertAll(within, column => column.Values);
        Omitted = values.Length == 0 ? [] : IndexDesign.Collinear(values, Packed.Rows, besideConstant: false);
        Demeaned = [.. values.Where((_, j) => !Omitted[j])];
    }

    public AbsorbedEffects Packed { get; }

    /// <summary>Marks the columns that the effects alone explain.</summary>
    public bool[] Absorbed { get; }

    /// <summary>Marks those, and the columns that the effects and earlier columns explain.</summary>
    public bool[] Omitted { get; }

    /// <summary>The columns that are kept, as they were given but by position.</summary>
    public double[][] Original => [.. All.Where((_, j) => !Omitted[j])];

    public double[][] Demeaned { get; }

    private double[][] All { get; }
}
