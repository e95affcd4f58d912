namespace PanelScript.Commands.Dynamic;

/// <summary>
/// Some rows of a panel as runs of periods, so that they are found again after the data are sorted, added to or reloaded.
/// </summary>
/// <param name="runs">Three numbers for each run, in the panel's order: the unit, the first period and the last.</param>
internal sealed class PanelRows(double[] runs)
{
    public double[] Runs { get; } = runs;

    /// <param name="units">Rows in the panel's order, of which no unit has two ranges.</param>
    public static PanelRows Of(Panel panel, UnitRows units, bool[]? chosen = null)
    {
        var (ids, time, rows, starts) = (panel.Ids, panel.Time, units.Rows, units.Starts);
        var (runs, count, takesAll) = (new double[3 * units.Units], 0, chosen is null || Array.IndexOf(chosen, false) < 0);
        void Add(int first, int last)
        {
            if (count == runs.Length)
                Array.Resize(ref runs, 2 * count);
            (runs[count++], runs[count++], runs[count++]) = (ids[first], time[first], time[last]);
        }
        for (var unit = 0; unit + 1 < starts.Length; unit++)
        {
            var own = rows.AsSpan(starts[unit], starts[unit + 1] - starts[unit]);
            if (takesAll && panel.IsUnbroken(own))
            {
                Add(own[0], own[^1]);
                continue;
            }
            var last = Rows.None;
            foreach (var row in own)
            {
                if (chosen?[row] == false || Missing.Is(time[row]))
                    continue;
                if (last != Rows.None && panel.Follows(row, last))
                    runs[count - 1] = time[row];
                else
                    Add(row, row);
                last = row;
            }
        }
        Array.Resize(ref runs, count);
        return new(runs);
    }

    /// <summary>The first period of each of a unit's runs, and the last.</summary>
    public IEnumerable<(double First, double Last)> RunsOf(double id, double from, double to)
    {
        for (var run = Math.Max(0, LastBefore(id, from)); 3 * run < Runs.Length && Runs[3 * run] <= id; run++)
        {
            if (Runs[3 * run] == id && Runs[(3 * run) + 1] <= to && Runs[(3 * run) + 2] >= from)
                yield return (Math.Max(from, Runs[(3 * run) + 1]), Math.Min(to, Runs[(3 * run) + 2]));
        }
    }

    /// <summary>Those of the data's rows that are among these.</summary>
    public int[] In(Dataset data)
    {
        var panel = SampleRequest.PanelOf(data);
        return Array.FindAll(Rows.All(data.RowCount), row => Has(panel.Ids[row], panel.Time[row]));
    }

    public bool Has(double id, double period) =>
        LastBefore(id, period) is >= 0 and var run && Runs[3 * run] == id && period <= Runs[(3 * run) + 2];

    /// <summary>The last run that starts no later than a unit's period; -1 if there is none.</summary>
    private int LastBefore(double id, double period)
    {
        var (low, high) = (0, Runs.Length / 3);
        while (low < high)
        {
            var middle = (low + high) / 2;
            var isLater = Runs[3 * middle] > id || (Runs[3 * middle] == id && Runs[(3 * middle) + 1] > period);
            (low, high) = isLater ? (low, middle) : (middle + 1, high);
        }
        return low - 1;
    }
}
