namespace PanelScript.Commands.Data;

/// <summary>Weighted counts by the levels of one variable or two, and tests of their independence.</summary>
internal sealed class CrossTable
{
    private const long MaxCells = 4_000_000;

    /// <summary>Analytic weights are scaled to add up to the number of rows.</summary>
    public CrossTable(Variable rows, Variable? columns, Selection selection)
    {
        (RowLevels, ColumnLevels) = (new(rows, selection.Rows), columns is null ? null : new(columns, selection.Rows));
        var width = ColumnLevels?.Count ?? 1;
        if ((long)RowLevels.Count * width > MaxCells)
            throw new ScriptError(134, "too many values");
        (Counts, RowTotals, ColumnTotals) = (new double[RowLevels.Count, width], new double[RowLevels.Count], new double[width]);
        var scale = selection.WeightKind == WeightKinds.Analytic ? selection.Count / selection.Rows.Sum(selection.WeightOf) : 1;
        for (var k = 0; k < selection.Count; k++)
        {
            var (i, j, weight) = (
                RowLevels.Membership[k],
                ColumnLevels?.Membership[k] ?? 0,
                scale * selection.WeightOf(selection.Rows[k])
            );
            Counts[i, j] += weight;
            RowTotals[i] += weight;
            ColumnTotals[j] += weight;
        }
        Total = selection.WeightKind == WeightKinds.Analytic ? selection.Count : RowTotals.Sum();
    }

    public Levels RowLevels { get; }

    public Levels? ColumnLevels { get; }

    public double[,] Counts { get; }

    public double[] RowTotals { get; }

    public double[] ColumnTotals { get; }

    public double Total { get; }

    public int Freedom => (RowTotals.Length - 1) * (ColumnTotals.Length - 1);

    public bool IsTwoByTwo => Freedom == 1;

    public double Pearson => SumOverCells((count, expected) => (count - expected) * (count - expected) / expected);

    public double LikelihoodRatio => SumOverCells((count, expected) => count == 0 ? 0 : 2 * count * Math.Log(count / expected));

    /// <summary>Signed in a 2 x 2 table.</summary>
    public double CramersV =>
        (IsTwoByTwo && Counts[0, 0] < Expected(0, 0) ? -1 : 1)
        * Math.Sqrt(Pearson / Total / (Math.Min(RowTotals.Length, ColumnTotals.Length) - 1));

    public double Expected(int i, int j) => RowTotals[i] * ColumnTotals[j] / Total;

    private double SumOverCells(Func<double, double, double> term) =>
        Enumerable
            .Range(0, RowTotals.Length)
            .Sum(i => Enumerable.Range(0, ColumnTotals.Length).Sum(j => term(Counts[i, j], Expected(i, j))));
}
