namespace PanelScript.Commands.Data;

internal sealed class TabulateEachCommand(bool pairs) : ICommand
{
    public CommandSyntax Syntax { get; } =
        pairs
            ? TabulateCommand.Declare("tab2", "A two-way table for each pair of variables", null, "tab2 union married black")
            : TabulateCommand.Declare("tab1", "A one-way table for each variable", null, "tab1 union married");

    public void Run(Invocation call, Workspace workspace)
    {
        var (variables, selection) = (workspace.Variables(call.Varlist), Selection.Of(call, workspace));
        foreach (var (index, rows) in variables.Index())
        {
            foreach (var columns in pairs ? variables.Skip<Variable?>(index + 1) : [null])
            {
                workspace.Output.Line($"\n-> tabulation of {rows.Name}{(columns is null ? "" : $" by {columns.Name}")}");
                TabulateCommand.Tabulate(rows, columns, selection, call, workspace);
            }
        }
    }
}
