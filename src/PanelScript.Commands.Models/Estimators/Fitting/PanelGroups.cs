namespace PanelScript.Commands.Models;

/// <summary>The variable that groups an estimator's rows into panels.</summary>
internal sealed class PanelGroups(EstimationRun run, string variable)
{
    private readonly double[] _keys = run.Groups(variable);

    public string Variable => variable;

    /// <summary>The panels of the sample as it now stands.</summary>
    public UnitRows Units => UnitRows.By(_keys, run.Rows);

    /// <summary>From i(), or else from xtset. As in Stata, i() declares the panel of data that have none.</summary>
    public static PanelGroups Declared(EstimationRun run)
    {
        var data = run.Workspace.Data;
        var name = run.Call.Get(EstimatorOptions.Panel) is { } given
            ? run.Workspace.Variable(given).Name
            : data.Panel?.Unit ?? throw new ScriptError(459, "must specify panelvar", "declare it with xtset, or add i(varname)");
        if (data.Panel is null)
            data.Panel = new(name, null);
        else if (data.Panel.Unit is { } declared && declared != name)
            run.Note($"i({name}) applies to this command only; the panel variable stays {declared}");
        return new(run, name);
    }

    /// <summary>Leaves out whole panels, and says how many and why.</summary>
    public void Drop(Func<int[], bool> uninformative, string reason, string ifNoneIsLeft = "outcome does not vary in any group")
    {
        var (units, dropped, before) = (Units, new HashSet<double>(), run.Rows.Length);
        for (var unit = 0; unit < units.Units; unit++)
        {
            if (uninformative(units[unit].ToArray()))
                dropped.Add(_keys[units[unit][0]]);
        }
        if (dropped.Count == 0)
            return;
        run.Keep(row => !dropped.Contains(_keys[row]));
        foreach (var (name, count) in new[] { ("N_group_drop", dropped.Count), ("N_drop", before - run.Rows.Length) })
            run.Results[name] = run.Results.Scalars.GetValueOrDefault(name) + count;
        run.Note(
            $"{Numbers.Counted(dropped.Count, "group")} "
                + $"({Numbers.Count(before - run.Rows.Length)} obs) dropped because of {reason}"
        );
        if (run.Rows.Length == 0)
            throw new ScriptError(2000, ifNoneIsLeft);
    }

    public void Store(UnitRows units)
    {
        var lengths = Enumerable.Range(0, units.Units).Select(units.Count).ToList();
        var e = run.Results;
        (e["N_g"], e["g_min"], e["g_avg"], e["g_max"]) = (units.Units, lengths.Min(), lengths.Average(), lengths.Max());
        e.Macros["ivar"] = variable;
    }
}
