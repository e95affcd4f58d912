namespace PanelScript.Commands.Reports;

/// <summary>The sheet that putexcel writes to.</summary>
internal sealed class ExcelTarget : IWorkspaceState
{
    public (string Path, SheetFile Sheet)? Current { get; set; }

    public void Clear() => Current = null;
}

internal sealed class PutexcelSetCommand : ICommand
{
    private static readonly Option<bool> Replace = Option.Flag("replace", "overwrite the file");
    private static readonly Option<bool> Modify = Option.Flag("modify", "keep what the file holds");
    private static readonly Option<LabelList?> Sheet = LabelList.Declare(
        "SHeet",
        "name[, replace]",
        "the sheet, in place of the first; replace empties it",
        Replace
    );

    public CommandSyntax Syntax { get; } =
        new("putexcel set", "Name the workbook that putexcel writes to")
        {
            Needs = Parts.Anything,
            Usage = "filename",
            Options = [Replace, Modify, Sheet, Option.Flag("open", "accepted: each change is saved at once")],
            Examples = ["putexcel set results.xlsx, sheet(Wages) replace", "putexcel A1 = \"Wages\""],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var path = workspace.PathToWrite(Lexical.Unquote(call.Main), ".xlsx");
        if (!path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
            throw Errors.Unsupported(
                "putexcel writes only .xlsx files",
                $"name it {Path.GetFileNameWithoutExtension(path)}.xlsx"
            );
        var manner = call.OneOf(Replace, Modify);
        if (manner is null && File.Exists(path))
            throw new ScriptError(602, $"file {path} already exists", "add modify to keep what it holds, or replace");
        AtomicFile.RequireWritable(path, replace: true);
        var name = call.Get(Sheet) is { } sheet ? Lexical.Unquote(sheet.Text) : null;
        if (name is not null)
            SheetFile.RequireName(name);
        var existing = call.Get(Sheet)?.Options.Has(Replace) == true ? ExistingSheet.Replace : ExistingSheet.Modify;
        workspace.State<ExcelTarget>().Current = (path, new(name, existing, manner == Replace ? null : path));
    }
}

internal sealed class PutexcelCloseCommand(string word) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new($"putexcel {word}", "Stop writing to the workbook, whose changes are saved already")
        {
            Examples = ["putexcel set results.xlsx, replace", "putexcel A1 = 1", $"putexcel {word}"],
        };

    public void Run(Invocation call, Workspace workspace) => workspace.State<ExcelTarget>().Clear();
}
