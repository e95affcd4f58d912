using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>The rows of a data set by unit and then by period, with the columns that say which they are.</summary>
internal sealed record Panel(UnitRows Units, double[] Ids, double[] Time, double Delta)
{
    /// <summary>Whether one row is the period after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Follows(int row, int earlier) => Math.Abs(Time[row] - Time[earlier] - Delta) < 1e-6 * Delta;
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
        {
            for (var row = 0; row < kept.Length; row++)
                kept[row] &= Observed.Is(column[row]);
        }
        return kept;
    }
}
