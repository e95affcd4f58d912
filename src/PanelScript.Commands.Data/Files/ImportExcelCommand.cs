namespace PanelScript.Commands.Data;

internal sealed class ImportExcelCommand : ICommand
{
    private static readonly Option<string?> Sheet = Option.Text("SHeet", "the worksheet; the first by default", "\"name\"");
    private static readonly Option<string?> CellRange = Option.Text(
        "CELLRAnge",
        "the cells to read, such as A2:F100",
        "[start][:end]"
    );
    private static readonly Option<bool> FirstRow = Option.Flag("FIRSTrow", "the first row holds names");
    private static readonly Option<string> Case = DataFiles.CaseOption("PREserve", "Lower", "Upper");
    private static readonly Option<bool> Describe = Option.Flag(
        "DESCribe",
        "list the worksheets and their ranges, and load nothing"
    );
    private static readonly Option<DisplayFormat?> AllString = FormatOptions.Numeric(
        "ALLstring",
        "read every cell as text, with numbers in this format"
    ) with
    {
        ArgumentIsOptional = true,
    };

    public CommandSyntax Syntax { get; } =
        new("import EXCel", "Load a worksheet of an .xlsx or .xls file")
        {
            Takes = Parts.Anything | Parts.Using,
            Usage = "filename | [newvars | newvar=column ...]",
            Options = [DataFiles.Clear, Sheet, CellRange, FirstRow, Case, AllString, Describe],
            Examples =
            [
                "sysuse keane, clear",
                "export excel panel.xlsx in 1/20, firstrow(variables) replace",
                "import excel panel.xlsx, firstrow clear",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var path = DataFiles.PathToRead(workspace, DataFiles.NameIn(call), ".xlsx", ".xls");
        if (call.Get(Describe))
        {
            ListSheets(ExcelReader.Describe(path), workspace);
            return;
        }

        DataFiles.RequireNothingUnsaved(workspace, call.Get(DataFiles.Clear));
        var names = DataFiles.ListIn(call);
        if (names != "" && call.Get(FirstRow))
            throw Errors.Invalid("a list of names may not be combined with firstrow");
        var loaded = new ExcelReader
        {
            Sheet = call.Get(Sheet),
            Range = call.Get(CellRange) ?? "",
            FirstRowHasNames = call.Get(FirstRow),
            AllStrings = call.Has(AllString),
            NumberFormat = call.Get(AllString),
            Case = DataFiles.CaseOf(call.Get(Case)),
        }.Read(path, workspace.Cancellation);
        if (names != "")
            KeepNamed(loaded.Data, Assignments.Split(names));
        DataFiles.Install(workspace, loaded);
    }

    /// <summary>A name without a column takes the next one.</summary>
    private static void KeepNamed(Dataset data, List<(string? Target, string Source)> names)
    {
        var (renames, next) = (new List<(Variable, string)>(), 0);
        foreach (var (target, source) in names)
        {
            var column = target is null
                ? data.Variables.ElementAtOrDefault(next)
                : data.Variables.FirstOrDefault(variable => variable.Name.Equals(source, StringComparison.OrdinalIgnoreCase));
            renames.Add((column ?? throw Errors.Invalid($"the sheet has no column for {target ?? source}"), target ?? source));
            next = data.IndexOf(column) + 1;
        }
        data.Drop(data.Variables.Except(renames.Select(rename => rename.Item1)));
        data.Rename(renames);
    }

    private static void ListSheets(List<(string Sheet, string Range)> sheets, Workspace workspace)
    {
        var results = new StoredResults { ["N_worksheet"] = sheets.Count };
        var table = new TextTable(Column.Fitted(2), Column.Bar, Column.Fitted(1, alignLeft: true)).Row("Sheet", "Range").Rule();
        foreach (var (index, (sheet, range)) in sheets.Index())
        {
            (results.Macros[$"worksheet_{index + 1}"], results.Macros[$"range_{index + 1}"]) = (sheet, range);
            table.Row(sheet, range);
        }
        workspace.Output.Write(table);
        workspace.R = results;
    }
}
