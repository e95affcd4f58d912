namespace PanelScript.Commands.Data;

internal sealed class UniqueCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("unique", "Count the distinct combinations of values, in rows with none missing")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Examples = ["sysuse wagepan, clear", "unique nr if union"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var keys = workspace.Variables(call.Varlist);
        var rows = Selection.Of(call, workspace).Where(row => !keys.Exists(key => key.IsMissing(row))).Rows;
        var distinct = Groups.Of(keys, rows).Count;

        // Older releases of the community's command called the count r(sum).
        workspace.R = new()
        {
            ["unique"] = distinct,
            ["sum"] = distinct,
            ["N"] = rows.Length,
        };
        workspace.Output.Line(
            $"{string.Join(' ', keys.Select(key => key.Name))}: "
                + $"{Numbers.Counted(distinct, "distinct value")} in {Numbers.Counted(rows.Length, "observation")}"
        );
    }
}
