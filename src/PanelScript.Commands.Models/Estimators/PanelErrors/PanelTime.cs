namespace PanelScript.Commands.Models;

/// <summary>The variable that orders an estimator's rows within their panels.</summary>
internal sealed class PanelTime
{
    public static readonly Option<string?> TimeOption = Option.Text("t", "the time variable, in place of xtset's", "varname");

    public static readonly Option<bool> Force = Option.Flag("force", "go on although the periods have gaps");

    private readonly EstimationRun _run;
    private readonly string _variable;
    private readonly double[] _periods;

    /// <summary>From t(), or else from xtset. It is then required.</summary>
    public PanelTime(EstimationRun run)
    {
        var declared = run.Workspace.Data.Panel;
        _variable = run.Call.Get(TimeOption) is { } given
            ? run.Workspace.Variable(given).Name
            : declared?.Time ?? throw new ScriptError(459, "must specify timevar", "declare it with xtset panelvar timevar");
        var (times, delta) = (run.Data.Values(_variable), _variable == declared?.Time ? declared.Delta : 1);
        run.Require([times]);
        var origin = run.Rows.Select(row => times[row]).DefaultIfEmpty().Min();
        (_run, _periods) = (run, Array.ConvertAll(times, time => (time - origin) / delta));
        run.Results.Macros["tvar"] = _variable;
    }

    public TimedUnits Order(UnitRows units)
    {
        var rows = (int[])units.Rows.Clone();
        for (var unit = 0; unit < units.Units; unit++)
        {
            var own = rows.AsSpan(units.Starts[unit], units.Count(unit));
            own.Sort((a, b) => _periods[a].CompareTo(_periods[b]));
            for (var t = 1; t < own.Length; t++)
            {
                if (_periods[own[t]] == _periods[own[t - 1]])
                    throw new ScriptError(451, "repeated time values within panel", $"see observation {own[t] + 1}");
            }
        }
        return new(new(rows, units.Starts), _periods);
    }

    /// <summary>For an estimator that takes a panel's rows as consecutive.</summary>
    public TimedUnits Consecutive(UnitRows units)
    {
        var panel = Order(units);
        if (panel.Gaps is > 0 and var gaps)
        {
            if (!_run.Call.Has(Force))
                throw new ScriptError(
                    459,
                    $"{_variable} is not regularly spaced: the sample has {Numbers.Counted(gaps, "gap")}",
                    "check xtset's delta(), or add force to treat each panel's rows as consecutive"
                );
            _run.Note($"{Numbers.Counted(gaps, "gap")} in {_variable} ignored");
        }
        return panel.WithoutGaps();
    }
}
