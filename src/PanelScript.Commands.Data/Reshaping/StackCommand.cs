namespace PanelScript.Commands.Data;

internal sealed class StackCommand : ICommand
{
    private static readonly Option<string?> Into = Option.Raw("Into", "newvars", "the names of the stacked variables");
    private static readonly Option<int> GroupCount = Option.Integer(
        "Group",
        0,
        "the number of groups; the first gives the names",
        min: 1
    );

    public CommandSyntax Syntax { get; } =
        new("stack", "Replace the data by groups of variables, one below the other")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Options = [Into, GroupCount, DataFiles.Clear],
            Examples = ["sysuse keane, clear", "stack id educ id exper, into(id years) clear"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (call.OneOf(Into, GroupCount) is null)
            throw Errors.Invalid("option into() or group() required");
        DataFiles.RequireNothingUnsaved(workspace, call.Get(DataFiles.Clear));
        var (sources, rows) = (workspace.Variables(call.Varlist), Selection.Of(call, workspace).Rows);
        var names = call.Get(Into) is { } list
            ? NewVariable.ParseList(list, new Dataset()).ConvertAll(variable => variable.Name)
            : sources[..(sources.Count / call.Get(GroupCount))].ConvertAll(variable => variable.Name);
        if (names.Count == 0 || sources.Count % names.Count != 0 || sources.Count % Math.Max(call.Get(GroupCount), 1) != 0)
            throw Errors.Invalid("incorrect number of variables", "the varlist must divide into groups of equal size");

        var data = new Dataset(Dataset.RequireRoomFor((double)rows.Length * sources.Count / names.Count));
        data.Add(Variable.Compact("_stack", Array.ConvertAll(Rows.All(data.RowCount), row => row / rows.Length + 1.0)));
        foreach (var (i, name) in names.Index())
        {
            var parts = sources.Where((_, place) => place % names.Count == i).Select(source => source.Take(rows));
            data.Add(Variable.Concatenated(name, [.. parts]));
        }
        workspace.Data = data;
    }
}
