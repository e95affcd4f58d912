namespace PanelScript.Commands.Data;

internal sealed class ExportExcelCommand : ICommand
{
    private static readonly Option<(string Name, string Manner)> Sheet = Option.Of(
        "SHeet",
        "\"name\"[, modify|replace]",
        ("Sheet1", ""),
        "the worksheet, and what to do if it exists",
        text =>
            Lexical.SplitOutside(text, ',') switch
            {
                [var name] => (Lexical.Unquote(name), ""),
                [var name, ("modify" or "replace") and var manner] => (Lexical.Unquote(name), manner),
                _ => throw Errors.Invalid("the name may be followed by modify or replace"),
            }
    );

    private static readonly Option<bool> SheetModify = Option.Flag(
        "SHEETMODify",
        "write into the worksheet, keeping its other cells"
    );
    private static readonly Option<bool> SheetReplace = Option.Flag("SHEETREPlace", "clear the worksheet first");
    private static readonly Option<string> FirstRow = Option.Choice("FIRSTrow", "write a header", "VARiables", "VARLabels") with
    {
        Default = "",
    };
    private static readonly Option<string?> MissingText = Option.Text("MISSing", "what to write for missing values");
    private static readonly Option<DisplayFormat?> DateString = FormatOptions.Numeric(
        "DATEstring",
        "write dates as text in this format"
    );
    private static readonly Option<CellAddress> Cell = Option.Of("cell", "start", CellAddress.First, "the top left cell", text =>
        CellAddress.Parse(Lexical.Unquote(text), CellAddress.First)
    );

    public CommandSyntax Syntax { get; } =
        new("export EXCel", "Write a worksheet of an .xlsx file")
        {
            Takes = Parts.Anything | Parts.IfIn | Parts.Using,
            Usage = "filename | [varlist]",
            Options =
            [
                DataFiles.Replace,
                Sheet,
                SheetModify,
                SheetReplace,
                Cell,
                FirstRow,
                DataFiles.NoLabel,
                MissingText,
                DateString,
            ],
            Examples = ["sysuse keane, clear", "export excel panel.xlsx in 1/20, firstrow(variables) replace"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (variables, rows) = DataFiles.Exported(call, workspace);
        var manner = call.OneOf(SheetModify, SheetReplace)?.Name["sheet".Length..] ?? call.Get(Sheet).Manner;
        if (manner != "" && call.Get(DataFiles.Replace))
            throw Errors.Invalid($"replace, which is for the whole file, may not be combined with sheet{manner}");
        var writer = new ExcelWriter
        {
            Sheet = call.Get(Sheet).Name,
            Existing =
                manner == "modify" ? ExistingSheet.Modify
                : manner == "replace" ? ExistingSheet.Replace
                : ExistingSheet.Refuse,
            Corner = call.Get(Cell),
            Header =
                !call.Has(FirstRow) ? HeaderRow.None
                : call.Get(FirstRow) == "variables" ? HeaderRow.Names
                : HeaderRow.Labels,
            ValueLabels = !call.Get(DataFiles.NoLabel),
            MissingText = call.Get(MissingText),
            DateFormat = call.Get(DateString),
        };
        var name = DataFiles.NameIn(call);
        var path = workspace.PathOf(name, ".xlsx");
        var addsToFile = (call.Has(Sheet) || manner != "") && !call.Get(DataFiles.Replace) && File.Exists(path);
        DataFiles.Write(workspace, name, ".xlsx", addsToFile || call.Get(DataFiles.Replace), stream =>
        {
            var notes = writer.Write(workspace.Data, variables, rows, stream, addsToFile ? path : null, workspace.Cancellation);
            return path.EndsWith(".xls", StringComparison.OrdinalIgnoreCase)
                ? [.. notes, "the file is in .xlsx format; Excel will ask before opening it under a name that ends in .xls"]
                : notes;
        });
    }
}
