namespace PanelScript.Commands.Data;

internal sealed class InsheetCommand : ICommand
{
    private static readonly Option<bool> Tab = Option.Flag("Tab", "fields are separated by tabs");
    private static readonly Option<bool> Comma = Option.Flag("Comma", "fields are separated by commas");
    private static readonly Option<string?> Delimiter = Option.Of<string?>(
        "DELIMiter",
        "\"char\"",
        null,
        "what separates fields",
        ImportDelimitedCommand.Spelled
    );
    private static readonly Option<bool> AsDouble = Option.Flag("Double", "store fractions as double");
    private static readonly Option<bool> AsFloat = Option.Flag("NODouble", "store fractions as float, even if digits are lost");
    private static readonly Option<bool> HasNames = Option.Flag("Names", "the first row holds names");
    private static readonly Option<bool> NoNames = Option.Flag("NONames", "the first row holds data");
    private static readonly Option<bool> Case = Option.Flag("case", "keep the case of names");

    public CommandSyntax Syntax { get; } =
        new("insheet", "Load delimited text; the older form of import delimited")
        {
            Takes = Parts.Anything,
            Needs = Parts.Using,
            Usage = "[newvars]",
            Options = [DataFiles.Clear, Tab, Comma, Delimiter, AsDouble, AsFloat, HasNames, NoNames, Case],
            Examples = ["sysuse keane, clear", "outsheet using panel.txt, replace", "insheet using panel.txt, tab clear"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        DataFiles.RequireNothingUnsaved(workspace, call.Get(DataFiles.Clear));
        var options = new DelimitedOptions
        {
            Delimiters = call.OneOf(Tab, Comma, Delimiter) is null ? null : [call.Get(Delimiter) ?? (call.Has(Tab) ? "\t" : ",")],
            HeaderRow =
                call.OneOf(HasNames, NoNames) is null ? null
                : call.Has(HasNames) ? 1
                : 0,
            RealType =
                call.OneOf(AsFloat, AsDouble) is null ? null
                : call.Has(AsFloat) ? StorageType.Float
                : StorageType.Double,
            GivenNames = Lexical.Words(call.Main),
            Case = call.Get(Case) ? NameCase.Preserve : NameCase.Lower,
            Cancel = workspace.Cancellation,
        };
        DataFiles.Install(
            workspace,
            DelimitedReader.Read(DataFiles.PathToRead(workspace, call.Using!, ".raw", ""), options),
            call.Main
        );
    }
}
