namespace PanelScript.Commands.Dynamic;

/// <summary>The panel of xtset, for a model that needs both its units and its periods.</summary>
internal sealed record DeclaredPanel(PanelGroups Groups, string Time, PanelCalendar Calendar)
{
    public static DeclaredPanel Of(EstimationRun run)
    {
        var data = run.Workspace.Data;
        if (data.Panel is not { Unit: { } unit, Time: { } time } settings)
            throw new ScriptError(459, "must specify panelvar and timevar", "declare them with xtset panelvar timevar");
        var (index, times) = (data.PanelIndex(), data[time].NumberArray);
        run.Require([times]);
        return new(new(run, unit), time, new(new(index.Order, index.UnitStarts), times, settings.Delta));
    }

    /// <summary>Stores the sizes of the sample as it now stands.</summary>
    public void Store(EstimationRun run)
    {
        Groups.Store(Groups.Units);
        (run.Results["t_min"], run.Results["t_max"]) = Calendar.Range(run.Rows);
        run.Results.Macros["tvar"] = Time;
    }
}
