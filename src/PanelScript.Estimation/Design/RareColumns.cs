using System.Runtime.CompilerServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>
/// Finds the columns that are 0 in nearly all of some rows, as the indicators of a factor with many levels are.
/// </summary>
/// <param name="rows">In any order, and perhaps with repeats.</param>
internal sealed class RareColumns(int[] rows)
{
    /// <summary>With fewer, it costs less to treat them as any others.</summary>
    public const int Fewest = 40;

    /// <summary>A column is rare if it is other than 0 in at most one row in this many.</summary>
    public const int OneIn = 8;

    private Places? places;

    /// <summary>A column's cells by their place among the rows; null if those that are not 0 are many.</summary>
    public RareCells? CellsOf(ModelColumn column) => column.Cells is null ? Scan(column.Values) : HeldCellsOf(column);

    /// <summary>The same, but null too where finding them would take a pass over the rows.</summary>
    public RareCells? HeldCellsOf(ModelColumn column)
    {
        if (column.Cells is not { } cells)
            return null;
        var (first, next) = places ??= Find(column.Length);
        var (found, values) = (new List<int>(), new List<double>());
        for (var cell = 0; cell < cells.At.Length; cell++)
        {
            for (var place = first[cells.At[cell]]; place >= 0; place = next[place])
            {
                found.Add(place);
                values.Add(cells.Values[cell]);
            }
        }
        return found.Count > rows.Length / OneIn ? null : new([.. found], [.. values]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RareCells? Scan(double[] values)
    {
        var found = new List<int>();
        for (var place = 0; place < rows.Length; place++)
        {
            if (values[rows[place]] == 0)
                continue;
            if (found.Count >= rows.Length / OneIn)
                return null;
            found.Add(place);
        }
        return new([.. found], [.. found.Select(place => values[rows[place]])]);
    }

    private Places Find(int rowCount)
    {
        var (first, next) = (ColumnMemory.Filled(rowCount, -1), new int[rows.Length]);
        for (var place = rows.Length - 1; place >= 0; place--)
            (next[place], first[rows[place]]) = (first[rows[place]], place);
        return new(first, next);
    }

    /// <summary>Each row's first place, and for each place the next with the same row; -1 for none.</summary>
    private sealed record Places(int[] First, int[] Next);
}
