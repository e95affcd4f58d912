namespace PanelScript.Commands.Data;

internal sealed class AppendCommand : ICommand
{
    private static readonly Option<string?> Generate = Option.NewName(
        "GENerate",
        "a variable that is 0 in the master's rows, and # in those of file #"
    );
    private static readonly Option<Varlist> Keep = Option.Varlist("keep", "the variables to take from the files");

    public CommandSyntax Syntax { get; } =
        new("APpend", "Add the rows of one or more files to the data")
        {
            Needs = Parts.Using,
            Options = [Generate, Keep, Combination.NoLabel, Combination.NoNotes, Combination.Force],
            Examples = ["sysuse keane, clear", "save panel, replace", "append using panel, generate(copy)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var data = workspace.Data;
        var sizes = new List<int> { data.RowCount };
        foreach (var file in Lexical.Words(call.Clauses!.Using!))
        {
            var other = MergeCommand.ReadUsing(workspace, file, [], call.Get(Keep));
            data = new Combination(call, workspace).Stacked(data, other);
            sizes.Add(other.RowCount);
        }
        if (call.Get(Generate) is { } name)
            data.Add(Variable.Compact(name, [.. sizes.SelectMany((size, source) => Enumerable.Repeat((double)source, size))]));
        workspace.Data = data;
    }
}
