namespace PanelScript.Commands.Data;

internal sealed class XPoseCommand : ICommand
{
    private static readonly Option<bool> VarName = Option.Flag("Varname", "keep the old names in _varname");
    private static readonly Option<bool> Promote = Option.Flag("promote", "use the smallest types that keep every digit");

    public CommandSyntax Syntax { get; } =
        new("xpose", "Turn rows into variables and variables into rows; strings become missing")
        {
            Options = [DataFiles.Clear, VarName, Promote],
            Examples = ["sysuse keane, clear", "keep in 1/3", "xpose, clear varname"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (!call.Get(DataFiles.Clear))
            throw Errors.Invalid("option clear required");
        var names = workspace.Data.Find("_varname");
        var sources = workspace.Data.Variables.Where(variable => variable != names).ToArray();
        var data = new Dataset(sources.Length);
        foreach (var row in Rows.All(workspace.Data.RowCount))
        {
            var name = names?.Strings[row] ?? $"v{row + 1}";
            var values = Array.ConvertAll(sources, source => source.IsString ? Missing.Value : source.Numbers[row]);
            data.Add(
                call.Get(Promote)
                    ? Variable.Compact(name, values)
                    : Variable.Numeric(name, workspace.Settings.DefaultType, values)
            );
        }
        if (call.Get(VarName))
            data.Add(Variable.Text("_varname", Array.ConvertAll(sources, source => source.Name)));
        workspace.Data = data;
    }
}
