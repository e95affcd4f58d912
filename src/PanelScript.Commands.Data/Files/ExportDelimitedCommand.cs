namespace PanelScript.Commands.Data;

internal sealed class ExportDelimitedCommand : ICommand
{
    public static readonly Option<char> Delimiter = Option.Of("DELIMiter", "\"char\"|tab", ',', "what separates fields", text =>
        ImportDelimitedCommand.Spelled(text) is [< '\u007F' and not '"' and var mark]
            ? mark
            : throw Errors.Invalid("give one ASCII character")
    );

    public static readonly Option<bool> EscapeFormulas = Option.Flag(
        "ESCAPEformulas",
        "put an apostrophe before text that a spreadsheet would run as a formula"
    );

    private static readonly Option<bool> NoVarNames = Option.Flag("NOVARnames", "write no header");
    private static readonly Option<bool> DataFormat = Option.Flag("DATAFmt", "write numbers in their display formats");
    private static readonly Option<bool> Quote = Option.Flag("Quote", "put all text in double quotes");

    public CommandSyntax Syntax { get; } =
        new("export DELIMited", "Write a CSV or other delimited text file")
        {
            Takes = Parts.Anything | Parts.IfIn | Parts.Using,
            Usage = "filename | [varlist]",
            Options = [DataFiles.Replace, Delimiter, NoVarNames, DataFiles.NoLabel, DataFormat, Quote, EscapeFormulas],
            Examples =
            [
                "sysuse keane, clear",
                "export delimited panel.csv, replace",
                "export delimited id year using first.txt if id == 1, delimiter(tab) replace",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (variables, rows) = DataFiles.Exported(call, workspace);
        var writer = new DelimitedWriter
        {
            Delimiter = call.Get(Delimiter),
            Header = !call.Get(NoVarNames),
            ValueLabels = !call.Get(DataFiles.NoLabel),
            DisplayFormats = call.Get(DataFormat),
            QuoteStrings = call.Get(Quote),
            EscapeFormulas = call.Get(EscapeFormulas),
        };
        DataFiles.Write(workspace, DataFiles.NameIn(call), ".csv", call.Get(DataFiles.Replace), stream =>
            writer.Write(workspace.Data, variables, rows, stream, workspace.Cancellation)
        );
    }
}
