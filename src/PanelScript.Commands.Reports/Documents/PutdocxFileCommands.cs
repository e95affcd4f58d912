namespace PanelScript.Commands.Reports;

internal sealed class PutdocxBeginCommand : ICommand
{
    public static readonly Option<bool> Landscape = Option.Flag("LANDscape", "turn the page on its side");
    private static readonly Option<WordPage> Paper = Option.Of<WordPage>(
        "PAGEsize",
        "letter|legal|A4",
        new(),
        "the paper",
        text =>
            Lexical.Unquote(text).ToLowerInvariant() switch
            {
                "letter" => new(),
                "legal" => new(Height: 20_160),
                "a4" => new(11_906, 16_838),
                _ => throw Errors.Unsupported($"{text} is not letter, legal or A4"),
            }
    );

    public CommandSyntax Syntax { get; } =
        new("putdocx begin", "Start a Word document")
        {
            Options = [Paper, Landscape, LookOptions.Font],
            Examples = ["putdocx begin, pagesize(A4) font(Arial, 10)", "putdocx save report.docx, replace"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (draft, page, type) = (workspace.State<WordDraft>(), call.Get(Paper), call.Get(LookOptions.Font));
        if (draft.Page is not null)
            throw new ScriptError(2, "a document is open already", "type putdocx save filename, or putdocx clear");
        if (type.Color is not (null or "000000"))
            throw Errors.Unsupported("a whole document cannot be coloured", "give the colour in putdocx paragraph, font()");
        draft.Page = page with
        {
            Landscape = call.Has(Landscape),
            Font = type.Font ?? page.Font,
            Size = type.Size ?? page.Size,
        };
    }
}

internal sealed class PutdocxBreakCommand(bool section) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new(
            section ? "putdocx sectionbreak" : "putdocx pagebreak",
            section ? "Start a page, upright or not" : "Start a page"
        )
        {
            Options = section ? [PutdocxBeginCommand.Landscape] : [],
            Examples =
            [
                "putdocx begin",
                section ? "putdocx sectionbreak, landscape" : "putdocx pagebreak",
                "putdocx clear",
            ],
        };

    public void Run(Invocation call, Workspace workspace) =>
        WordDraft.Of(workspace).Blocks.Add(new WordBreak(section ? call.Has(PutdocxBeginCommand.Landscape) : null));
}

internal sealed class PutdocxSaveCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("putdocx save", "Write the Word document to a file, and close it")
        {
            Needs = Parts.Anything,
            Usage = "filename",
            Options = [TableOutput.Replace, TableOutput.Append],
            Examples = ["putdocx begin", "putdocx save report.docx, replace"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (draft, path) = (WordDraft.Of(workspace), workspace.PathToWrite(Lexical.Unquote(call.Main), ".docx"));
        var manner = call.OneOf(TableOutput.Replace, TableOutput.Append);
        var basis = manner == TableOutput.Append && File.Exists(path) ? path : null;
        AtomicFile.Write(path, manner is not null, stream => WordFile.Write(draft.Blocks, draft.Page!, basis, stream));
        draft.Clear();
        workspace.Output.Line($"file {Path.GetFileName(path)} saved");
    }
}

internal sealed class PutdocxClearCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("putdocx clear", "Close the Word document without saving it") { Examples = ["putdocx begin", "putdocx clear"] };

    public void Run(Invocation call, Workspace workspace) => workspace.State<WordDraft>().Clear();
}
