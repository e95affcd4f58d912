namespace PanelScript.Commands.Data;

internal sealed class OutsheetCommand : ICommand
{
    private static readonly Option<bool> Comma = Option.Flag("Comma", "separate fields by commas instead of tabs");
    private static readonly Option<bool> NoNames = Option.Flag("NONames", "write no header");
    private static readonly Option<bool> NoQuote = Option.Flag("NOQuote", "quote only the text that needs it");

    public CommandSyntax Syntax { get; } =
        new("OUTSheet", "Write delimited text in display formats; the older form of export delimited")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Needs = Parts.Using,
            Usage = "[varlist]",
            Options =
            [
                DataFiles.Replace,
                Comma,
                ExportDelimitedCommand.Delimiter,
                NoNames,
                DataFiles.NoLabel,
                NoQuote,
                ExportDelimitedCommand.EscapeFormulas,
            ],
            Examples = ["sysuse keane, clear", "outsheet id year using panel.csv, comma replace"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (variables, rows) = DataFiles.Exported(call, workspace);
        var writer = new DelimitedWriter
        {
            Delimiter = call.OneOf(Comma, ExportDelimitedCommand.Delimiter) is null
                ? '\t'
                : call.Get(ExportDelimitedCommand.Delimiter),
            Header = !call.Get(NoNames),
            ValueLabels = !call.Get(DataFiles.NoLabel),
            DisplayFormats = true,
            QuoteStrings = !call.Get(NoQuote),
            EscapeFormulas = call.Get(ExportDelimitedCommand.EscapeFormulas),
        };
        DataFiles.Write(workspace, call.Using!, ".out", call.Get(DataFiles.Replace), stream =>
            writer.Write(workspace.Data, variables, rows, stream, workspace.Cancellation)
        );
    }
}
