namespace PanelScript.Commands.Data;

internal sealed class UseCommand : ICommand
{
    private static readonly Option<bool> NoLabel = Option.Flag("NOLabel", "do not load value labels");

    private static readonly Option<bool> Clear = DataFiles.Clear with { Aliases = ["replace"] };

    public CommandSyntax Syntax { get; } =
        new("Use", "Load a Stata .dta file")
        {
            Takes = Parts.Anything | Parts.IfIn | Parts.Using,
            Usage = "filename | [varlist]",
            Options = [Clear, NoLabel],
            Examples =
            [
                "sysuse keane, clear",
                "save panel, replace",
                "use panel, clear",
                "use id year if year > 1983 using panel, clear",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        Downloads.RequireReadable(DataFiles.NameIn(call));
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        DataFiles.RequireNothingUnsaved(workspace, call.Get(Clear));
        var wanted = VarlistParser.Parse(DataFiles.ListIn(call));

        // The condition may name variables that are not kept, so then all are read.
        var data = DataFiles.ReadDta(workspace, DataFiles.NameIn(call), wanted.IsEmpty || call.If is not null ? null : Chosen);
        if (call.If is not null || call.In is not null)
            KeepSelected(data, call, workspace);
        if (!wanted.IsEmpty && call.If is not null)
            data.Drop(data.Variables.Except(Chosen(data)));
        foreach (var name in call.Get(NoLabel) ? data.ValueLabels.Keys.ToList() : [])
            data.SetValueLabel(name, null);

        // so that save cannot put a part in place of the whole
        if (!wanted.IsEmpty || call.If is not null || call.In is not null)
            data.FileName = "";
        Install(data, workspace);

        List<Variable> Chosen(Dataset file) => file.Match(wanted, workspace.Settings);
    }

    public static void Install(Dataset data, Workspace workspace)
    {
        data.Changed = false;
        workspace.Data = data;
        if (data.Label != "")
            workspace.Output.Line($"({data.Label})");
    }

    /// <summary>Applies if and in to data that are not yet in memory.</summary>
    public static void KeepSelected(Dataset data, Invocation call, Workspace workspace)
    {
        var before = workspace.Data;
        workspace.Data = data;
        try
        {
            data.KeepRows(Selection.Of(call, workspace).Marks(data.RowCount));
        }
        finally
        {
            workspace.Data = before;
        }
    }
}
