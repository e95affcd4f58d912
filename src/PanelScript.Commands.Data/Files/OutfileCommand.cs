namespace PanelScript.Commands.Data;

internal sealed class OutfileCommand : ICommand
{
    private static readonly Option<bool> Comma = Option.Flag("Comma", "separate values by commas, and leave missing ones empty");
    private static readonly Option<bool> NoQuote = Option.Flag("NOQuote", "put no quotes around text");

    public CommandSyntax Syntax { get; } =
        new("OUTFile", "Write values in their display formats, for infile to read")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Needs = Parts.Using,
            Usage = "[varlist]",
            Options =
            [
                DataFiles.Replace,
                Comma,
                DataFiles.NoLabel,
                NoQuote,
                Option.Flag("Wide", "one line for each row, the default"),
            ],
            Examples = ["sysuse keane, clear", "outfile id year using panel, replace"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (variables, rows) = DataFiles.Exported(call, workspace);
        string Cell(Variable variable, int row)
        {
            var label =
                variable.IsString || call.Has(DataFiles.NoLabel) ? null : workspace.Data.LabelOf(variable, variable.At(row));
            var text = variable.IsString ? variable.Strings[row] : label;
            return text is not null ? (call.Has(NoQuote) ? text : $"\"{text.Replace("\"", "\"\"")}\"")
                : call.Has(Comma) && variable.IsMissing(row) ? ""
                : Cells.Show(workspace.Data, variable, row, labels: false);
        }
        DataFiles.Write(
            workspace,
            call.Using!,
            ".raw",
            call.Has(DataFiles.Replace),
            stream =>
            {
                using var writer = new StreamWriter(stream, leaveOpen: true);
                foreach (var row in rows)
                {
                    workspace.Cancellation.ThrowIfCancellationRequested();
                    writer.WriteLine(
                        string.Join(call.Has(Comma) ? "," : "  ", variables.Select(variable => Cell(variable, row)))
                    );
                }
                return [];
            }
        );
    }
}
