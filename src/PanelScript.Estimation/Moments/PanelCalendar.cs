using System.Runtime.CompilerServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>The rows of each unit in order of time, on a calendar that runs from the data's first period to their last.</summary>
internal sealed class PanelCalendar
{
    private const int Undated = -1;

    private readonly int[] periods;
    private readonly double first = double.MaxValue,
        delta;

    /// <param name="units">Rows whose time is missing come last in their unit, and are passed over.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PanelCalendar(UnitRows units, double[] times, double delta)
    {
        (Units, this.delta, periods) = (units, delta, ColumnMemory.Filled(times.Length, Undated));
        for (var unit = 0; unit < units.Units; unit++)
            first = times[units[unit][0]] < first ? times[units[unit][0]] : first;
        foreach (var row in units.Rows.AsSpan(0, units.Starts[^1]))
        {
            if (!Observed.Is(times[row]))
                continue;
            var period = (times[row] - first) / delta;
            if ((periods[row] = (int)period) != period || period >= int.MaxValue)
                throw Irregular(row);
            Periods = Math.Max(Periods, periods[row] + 1);
        }
    }

    public UnitRows Units { get; }

    public int Periods { get; }

    public int RowCount => periods.Length;

    public ReadOnlySpan<int> this[int unit]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var rows = Units[unit];
            while (rows is [.., var latest] && periods[latest] == Undated)
                rows = rows[..^1];
            return rows;
        }
    }

    public int PeriodOf(int row) => periods[row];

    /// <summary>The first and last times of some rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double First, double Last) Range(int[] rows)
    {
        var (earliest, latest) = (Periods, 0);
        foreach (var row in rows)
            (earliest, latest) = (Math.Min(earliest, periods[row]), Math.Max(latest, periods[row]));
        return (first + (earliest * delta), first + (latest * delta));
    }

    /// <summary>The row that lies some periods before the one at this place among a unit's rows, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Lagged(ReadOnlySpan<int> rows, int place, int lag)
    {
        var wanted = periods[rows[place]] - lag;
        for (var at = Math.Max(0, place - Math.Max(lag, 0)); at < rows.Length && at <= place - Math.Min(lag, 0); at++)
        {
            if (periods[rows[at]] == wanted)
                return rows[at];
        }
        return Rows.None;
    }

    private static EstimationException Irregular(int row) =>
        new(
            EstimationException.BadData,
            $"the time in observation {row + 1} is not a whole number of periods after the first, or is billions after it",
            "all units must share one calendar; check xtset's delta()"
        );
}
