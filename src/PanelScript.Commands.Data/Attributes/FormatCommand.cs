namespace PanelScript.Commands.Data;

internal sealed class FormatCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("FORMat", "Set or show display formats")
        {
            Takes = Parts.Text, // a format may hold a comma
            Usage = "[varlist] [%fmt] | %fmt varlist",
            Examples = ["sysuse keane, clear", "format lwage %6.2f", "format"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var words = Lexical.Words(call.Main.Replace("%", " %").Replace("\" %", "\"%"));
        var formats = words.FindAll(word => word.StartsWith('%'));
        var varlist = VarlistParser.Parse(string.Join(' ', words.Except(formats)));
        if (formats.Count == 0)
        {
            var table = new TextTable(Column.Fitted(2, alignLeft: true), Column.Fitted(2, alignLeft: true))
                .Row("variable name", "display format")
                .Rule();
            workspace.Output.Write(
                workspace
                    .VariablesOrAll(varlist)
                    .Aggregate(table, (rows, variable) => rows.Row(variable.Name, variable.Format))
                    .Rule()
            );
            return;
        }
        if (formats.Count > 1 || varlist.IsEmpty)
            throw Errors.InvalidSyntax(Syntax);
        var variables = workspace.Variables(varlist);
        variables.ForEach(variable => FormatOptions.Fitting(formats[0], variable));
        variables.ForEach(variable => variable.Format = formats[0]);
    }
}
