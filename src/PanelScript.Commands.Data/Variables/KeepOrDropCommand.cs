namespace PanelScript.Commands.Data;

internal sealed class KeepOrDropCommand(bool keeps) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new(keeps ? "keep" : "drop", $"{(keeps ? "Keep" : "Drop")} variables, or observations")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            By = ByMode.Grouped,
            Examples =
            [
                "sysuse wagepan, clear",
                keeps ? "keep if year >= 1984" : "drop if year < 1984",
                keeps ? "keep nr year union" : "drop educ",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var data = workspace.Data;
        if (call.If is null && call.In is null)
        {
            if (call.Varlist.IsEmpty)
                throw Errors.Required("varlist or in range");
            var named = workspace.Variables(call.Varlist);
            if (!keeps && call.Varlist.Items is [NamePattern { Text: "_all" }])
                workspace.Data = data.CopyWithoutVariables(0);
            else
                data.Drop(keeps ? data.Variables.Except(named) : named);
            return;
        }
        if (!call.Varlist.IsEmpty)
            throw Errors.Invalid("invalid syntax", $"{Syntax.Name} takes either a varlist or if and in, not both");

        var kept = new bool[data.RowCount];
        Array.Fill(kept, !keeps);
        foreach (var row in Selection.Of(call, workspace).Rows)
            kept[row] = keeps;
        workspace.Output.Line($"({Numbers.Counted(data.KeepRows(kept), "observation")} deleted)");
    }
}
