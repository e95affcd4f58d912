namespace PanelScript.Commands.Data;

internal sealed class TsFillCommand : ICommand
{
    private static readonly Option<bool> Full = Option.Flag(
        "Full",
        "give every unit every period from the first in the data to the last"
    );

    public CommandSyntax Syntax { get; } =
        new("tsfill", "Add rows for the periods missing from a panel or time series")
        {
            Options = [Full],
            Examples = ["sysuse keane, clear", "xtset id year", "tsfill, full"],
        };

    public void Run(Invocation call, Workspace workspace) => workspace.Data = Filled(workspace.Data, call.Get(Full));

    /// <param name="until">Given a unit's last row, the period up to which the unit is extended.</param>
    public static Dataset Filled(Dataset source, bool full, Func<int, double>? until = null)
    {
        var data = source.Copy();
        var index = data.PanelIndex();
        var time = TimeOf(data);
        var unit = index.Settings.Unit is { } name ? data[name] : null;
        var added = AbsentPeriods(index, time.NumberArray, full, until);

        var units = unit is null ? [] : added.ConvertAll(row => unit.NumberArray[row.Sibling]).ToArray();
        var newRows = Enumerable.Range(data.RowCount, added.Count).ToArray();
        data.Extend(data.RowCount + added.Count);
        unit?.Set(newRows, units);
        time.Set(newRows, added.ConvertAll(row => row.Time).ToArray());
        data.Sort(unit is null ? [time] : [unit, time]);
        data.PanelIndex(); // a float time variable that cannot hold the new times would now repeat some
        return data;
    }

    public static Variable TimeOf(Dataset data) =>
        data[
            data.PanelIndex().Settings.Time ?? throw new ScriptError(111, "time variable not set", "use xtset panelvar timevar")
        ];

    /// <summary>Each absent time, with a row of the unit that lacks it.</summary>
    private static List<(int Sibling, double Time)> AbsentPeriods(
        PanelIndex index,
        double[] times,
        bool full,
        Func<int, double>? until
    )
    {
        var (absent, delta) = (new List<(int, double)>(), index.Settings.Delta);
        var known = times.Where(time => !Missing.Is(time)).DefaultIfEmpty(Missing.Value);
        var (first, last) = (known.Min(), known.Max());
        for (var unit = 0; unit < index.UnitCount; unit++)
        {
            var rows = Array.FindAll(index.Order[index.UnitStarts[unit]..index.UnitStarts[unit + 1]], row =>
                !Missing.Is(times[row])
            );
            if (rows.Length == 0)
                continue;
            if (full)
                Fill(rows[0], first, times[rows[0]]);
            for (var i = 1; i < rows.Length; i++)
                Fill(rows[0], times[rows[i - 1]] + delta, times[rows[i]]);
            if (full || until is not null)
                Fill(rows[0], times[rows[^1]] + delta, (until?.Invoke(rows[^1]) ?? last) + delta);
        }
        return absent;

        void Fill(int sibling, double from, double next)
        {
            Dataset.RequireRoomFor(times.Length + absent.Count + (next - from) / delta);
            for (var time = from; time + delta <= next; time += delta)
                absent.Add((sibling, time));
        }
    }
}
