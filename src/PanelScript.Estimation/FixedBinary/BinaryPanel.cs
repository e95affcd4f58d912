using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>Which of the two kinds of effect something applies to.</summary>
internal readonly record struct Dimensions(bool Units, bool Periods);

/// <summary>Some rows of a panel, in order of unit and then time, with each one's unit and period.</summary>
internal sealed record PanelCells(int[] Rows, Partition Units, Partition Periods)
{
    public static PanelCells Of(int[] rows, double[] units, double[] times) =>
        new(rows, Partition.Of(units, rows), Partition.Of(times, rows));

    public PanelCells Where(Predicate<int> keepsPlace)
    {
        var places = Array.FindAll(Data.Rows.All(Rows.Length), keepsPlace);
        return new(Data.Rows.Take(Rows, places, 0), Units.Take(places), Periods.Take(places));
    }
}

/// <summary>A probit or logit with an effect for each unit, each period, or both. Columns are by row of the data.</summary>
internal sealed record BinaryPanel(BinaryLink Link, double[] Outcome, PanelCells Cells, Dimensions Effects, Machine Machine)
{
    /// <summary>The effects in the rows that inform on the slopes: those of units and periods whose outcome varies.</summary>
    public AbsorbedEffects Informative()
    {
        AbsorbedEffect?[] effects =
        [
            Effects.Units ? new("units", Cells.Units) : null,
            Effects.Periods ? new("periods", Cells.Periods) : null,
        ];
        return new AbsorbedEffects(Cells.Rows, [.. effects.OfType<AbsorbedEffect>()]).WithoutDecidedCategories(
            Outcome,
            isBinary: true
        );
    }

    /// <summary>The fitted effects beside an index whose slopes are known, in the informative rows; NaN in all others.</summary>
    public (double[] Effects, double[][] Absorbed) EffectsGiven(double[] index, IReadOnlyList<double[]> columns)
    {
        var informative = Informative();
        var layout = informative.Layout;
        var rows = new RowDerivatives(Link.Density, [layout.Gather(Outcome)], null, Machine);
        var likelihood = new AbsorbedLikelihood(rows, informative.Packed, [.. columns.Select(layout.Gather)], new(Machine))
        {
            HoldsSlopes = true,
        };
        var start = layout.Gather(index);
        new Demeaner(informative.Packed.Layout, null, new(Machine)).Demean([start]);
        likelihood.StartAt(start);
        likelihood.Maximize();
        likelihood.Information(rows.Weights);
        double[] Excess(double[] byPosition, double[] byRow, int sign)
        {
            var excess = ColumnMemory.Filled(byRow.Length, double.NaN);
            foreach (var (at, row) in layout.Rows.Index())
                excess[row] = sign * (byPosition[at] - byRow[row]);
            return excess;
        }
        return (Excess(likelihood.Index, index, 1), [.. columns.Select((column, j) => Excess(likelihood.Within[j], column, -1))]);
    }
}
