namespace PanelScript.Estimation;

/// <summary>The rows of each unit in order of time, on a calendar that runs from the data's first period to their last.</summary>
internal sealed class PanelCalendar
{
    private readonly double[] times;
    private readonly double first = double.MaxValue,
        frequency;

    /// <param name="units">Rows whose time is missing come last in their unit, and are passed over.</param>
    public PanelCalendar(UnitRows units, double[] times, double delta)
    {
        (Units, this.times, frequency) = (units, times, 1 / delta);
        var last = double.MinValue;
        for (var unit = 0; unit < units.Units; unit++)
        {
            if (this[unit] is [var earliest, ..] rows)
                (first, last) = (Math.Min(first, times[earliest]), Math.Max(last, times[rows[^1]]));
        }
        Periods = last < first ? 0 : (int)Math.Min(((last - first) / delta) + 1, int.MaxValue);
        if (delta != 1 && Array.FindIndex(times, time => Observed.Is(time) && (time - first) % delta != 0) is >= 0 and var row)
        {
            throw new EstimationException(
                EstimationException.BadData,
                $"the time in observation {row + 1} is not a whole number of periods after the first",
                "all units must share one calendar; check xtset's delta()"
            );
        }
    }

    public UnitRows Units { get; }

    public int Periods { get; }

    public int RowCount => times.Length;

    public ReadOnlySpan<int> this[int unit]
    {
        get
        {
            var rows = Units[unit];
            while (rows is [.., var latest] && !Observed.Is(times[latest]))
                rows = rows[..^1];
            return rows;
        }
    }

    public int PeriodOf(int row) => (int)(((times[row] - first) * frequency) + 0.5);

    /// <summary>The row that lies some periods before the one at this place among a unit's rows, if there is one.</summary>
    public int Lagged(ReadOnlySpan<int> rows, int place, int lag)
    {
        var wanted = PeriodOf(rows[place]) - lag;
        for (var at = Math.Max(0, place - Math.Max(lag, 0)); at < rows.Length && at <= place - Math.Min(lag, 0); at++)
        {
            if (PeriodOf(rows[at]) == wanted)
                return rows[at];
        }
        return Data.Rows.None;
    }
}
