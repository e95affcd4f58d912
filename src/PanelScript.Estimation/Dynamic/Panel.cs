using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>The rows of a data set by unit and then by period, with the columns that say which they are.</summary>
internal sealed record Panel(UnitRows Units, double[] Ids, double[] Time, double Delta)
{
    /// <summary>Whether one row is the period after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Follows(int row, int earlier) => IsLater(row, earlier, 1);

    /// <summary>Whether a unit's rows are consecutive periods. No two are less than a period apart, so the ends tell.</summary>
    public bool IsUnbroken(ReadOnlySpan<int> rows) => rows.Length > 1 && IsLater(rows[^1], rows[0], rows.Length - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsLater(int row, int earlier, int periods) =>
        Math.Abs(Time[row] - Time[earlier] - (periods * Delta)) < 1e-6 * Delta;
}

/// <summary>
/// What each row of the data can do in a dynamic model. Each mark implies the one before, but for <paramref name="Opens"/>.
/// </summary>
/// <param name="Chosen">It meets if and in.</param>
/// <param name="Usable">It has the outcome and the states, so it can supply a lag.</param>
/// <param name="Complete">It has every regressor too, so it can be modelled.</param>
/// <param name="Opens">It is usable, and has all that is needed of an initial period.</param>
internal sealed record RowMarks(bool[] Chosen, bool[] Usable, bool[] Complete, bool[] Opens)
{
    /// <summary>The marked rows in which no column is missing.</summary>
    public static bool[] Where(bool[] marks, IEnumerable<double[]> columns)
    {
        var kept = (bool[])marks.Clone();
        foreach (var column in columns.Distinct())
            Unmark(kept, column);
        return kept;
    }

    private static void Unmark(bool[] marks, double[] column)
    {
        var (row, limit) = (0, Vector128.Create(Missing.Value));
        while (row < marks.Length)
        {
            // Most columns lack few values, and four are checked at once.
            while (
                row + 4 <= column.Length
                && Vector128.LessThanAll(Vector128.LoadUnsafe(ref column[row]), limit)
                && Vector128.LessThanAll(Vector128.LoadUnsafe(ref column[row + 2]), limit)
            )
                row += 4;
            for (var end = Math.Min(marks.Length, row + 4); row < end; row++)
                marks[row] &= Observed.Is(column[row]);
        }
    }
}
