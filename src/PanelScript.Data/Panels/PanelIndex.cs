namespace PanelScript.Data;

/// <summary>
/// Finds each row's neighbours in time, whatever the order of the rows. Rows with a missing unit or time have none.
/// Copies of a data set share an index, possibly across threads.
/// </summary>
internal sealed class PanelIndex
{
    private readonly Dictionary<int, int[]> lags = [];

    /// <summary>The time of each row in the order of <see cref="Order"/>.</summary>
    private readonly double[] times;

    public PanelIndex(Dataset data, PanelSettings settings)
    {
        Settings = settings;
        var unit = settings.Unit is null ? null : Key(data, settings.Unit);
        var time = settings.Time is null ? null : Key(data, settings.Time);
        Variable[] keys = [.. new[] { unit, time }.OfType<Variable>()];
        var isSorted = data.IsSortedBy(keys);
        Order = isSorted ? Rows.All(data.RowCount) : RowOrder.Ascending(keys, data.RowCount);

        // The copy shares the cells, and keeps later edits from reaching them.
        times =
            time is null ? []
            : isSorted ? time.Copy().NumberArray
            : Rows.Take(time.NumberArray, Order, Missing.Value);
        UnitStarts = FindUnits(unit?.NumberArray);
        if (time is not null)
        {
            CheckTimes(unit);
        }
    }

    public PanelSettings Settings { get; }

    /// <summary>All rows in order of unit and then time.</summary>
    public int[] Order { get; }

    /// <summary>
    /// Where each unit starts in <see cref="Order"/>, and where the last one ends. Missing units lie past that end.
    /// </summary>
    public int[] UnitStarts { get; }

    public int UnitCount => UnitStarts.Length - 1;

    /// <summary>
    /// For each row, the row of the same unit that is this many periods earlier (later, if negative), or <see cref="Rows.None"/>.
    /// The array is shared: never write to it.
    /// </summary>
    public int[] Lag(int periods)
    {
        if (Settings.Time is null)
        {
            throw new DataException(111, "time variable not set", $"name one with xtset {Settings.Unit} timevar");
        }
        lock (lags)
        {
            return lags.TryGetValue(periods, out var lag) ? lag : lags[periods] = FindLag(periods);
        }
    }

    private int[] FindLag(int periods)
    {
        var lag = ColumnMemory.Filled(Order.Length, Rows.None);
        var distance = periods * Settings.Delta;
        for (var unit = 0; unit < UnitCount; unit++)
        {
            var end = UnitStarts[unit + 1];
            for (int i = UnitStarts[unit], candidate = i; i < end && !Missing.Is(times[i]); i++)
            {
                var wanted = times[i] - distance;
                while (candidate < end && times[candidate] < wanted)
                {
                    candidate++;
                }
                if (candidate < end && times[candidate] == wanted)
                {
                    lag[Order[i]] = Order[candidate];
                }
            }
        }
        return lag;
    }

    private int[] FindUnits(double[]? units)
    {
        if (units is null)
        {
            return Order.Length == 0 ? [0] : [0, Order.Length];
        }
        var starts = new List<int>();
        var i = 0;
        for (; i < Order.Length && !Missing.Is(units[Order[i]]); i++)
        {
            if (i == 0 || units[Order[i]] != units[Order[i - 1]])
            {
                starts.Add(i);
            }
        }
        return [.. starts, i];
    }

    private void CheckTimes(Variable? unitVariable)
    {
        for (var unit = 0; unit < UnitCount; unit++)
        {
            for (var i = UnitStarts[unit]; i < UnitStarts[unit + 1] && !Missing.Is(times[i]); i++)
            {
                var step = i == UnitStarts[unit] ? Settings.Delta : times[i] - times[i - 1];
                if (times[i] != Math.Floor(times[i]) || step < Settings.Delta)
                {
                    throw BadTime(unitVariable, i, step);
                }
            }
        }
    }

    private DataException BadTime(Variable? unit, int i, double step)
    {
        var place = (unit is null ? "" : $"{unit.Name} = {unit.Numbers[Order[i]]}, ") + $"{Settings.Time} = {times[i]}";
        if (times[i] != Math.Floor(times[i]))
        {
            return new(451, "time variable must contain only integer values", $"observation {Order[i] + 1} has {place}");
        }
        return step == 0
            ? new(
                451,
                unit is null ? "repeated time values in sample" : "repeated time values within panel",
                $"{place} occurs more than once; duplicates list {unit?.Name}{(unit is null ? "" : " ")}{Settings.Time} shows all"
            )
            : new(451, "time values with period less than delta() found", $"{place} is only {step} after the time before it");
    }

    private static Variable Key(Dataset data, string name) =>
        data.Find(name) switch
        {
            null => throw new DataException(
                111,
                $"variable {name} not found",
                "the panel was declared with it; xtset the data again"
            ),
            { IsString: true } => throw new DataException(
                109,
                $"string variables not allowed in varlist; {name} is a string variable",
                $"make a numeric one with egen long newid = group({name})"
            ),
            var key => key,
        };
}
