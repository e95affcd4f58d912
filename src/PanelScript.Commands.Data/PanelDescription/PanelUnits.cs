namespace PanelScript.Commands.Data;

/// <summary>The selected rows of each unit of the panel, in order of time.</summary>
internal static class PanelUnits
{
    public static Option<Varlist> UnitOption { get; } =
        Option.Varlist("i", "the panel variable, if xtset has named none", "varname");

    public static Option<Varlist> TimeOption { get; } =
        Option.Varlist("t", "the time variable, if xtset has named none", "varname");

    public static (PanelSettings Settings, List<int[]> Units) Of(Invocation call, Workspace workspace, bool needsTime = false)
    {
        var data = workspace.Data;
        var settings = new PanelSettings(
            Name(UnitOption) ?? data.Panel?.Unit,
            Name(TimeOption) ?? data.Panel?.Time,
            data.Panel?.Delta ?? 1
        );
        if (settings.Unit is null || (needsTime && settings.Time is null))
            throw new ScriptError(
                459,
                $"must specify {(settings.Unit is null ? "panelvar" : "timevar")}",
                "declare the panel with xtset panelvar timevar"
            );

        var (index, chosen) = (
            new PanelIndex(data, needsTime ? settings : settings with { Time = null }),
            Selection.Of(call, workspace).Marks(data.RowCount)
        );
        var units = Enumerable
            .Range(0, index.UnitCount)
            .Select(unit =>
                Array.FindAll(index.Order[index.UnitStarts[unit]..index.UnitStarts[unit + 1]], row =>
                    chosen[row] && !(needsTime && data[settings.Time!].IsMissing(row))
                )
            );
        return (settings, [.. units.Where(rows => rows.Length > 0)]);

        string? Name(Option<Varlist> option) => call.Has(option) ? workspace.Variable(call.Get(option)).Name : null;
    }

    /// <summary>Without the rows that lack the value, and the units that then have none.</summary>
    public static List<int[]> Having(this List<int[]> units, Predicate<int> isPresent) =>
        [.. units.Select(rows => Array.FindAll(rows, isPresent)).Where(rows => rows.Length > 0)];
}
