namespace PanelScript.Commands.Reports;

/// <summary>The document that putdocx is building. It is plain data until it is saved.</summary>
internal sealed class WordDraft : IWorkspaceState
{
    /// <summary>Null while no document is open.</summary>
    public WordPage? Page { get; set; }

    public List<WordBlock> Blocks { get; } = [];

    public Dictionary<string, PublishedTable> Tables { get; } = [];

    /// <summary>The paragraph that text is added to.</summary>
    public WordParagraph Paragraph =>
        Blocks.LastOrDefault() as WordParagraph ?? throw Errors.Invalid("no paragraph is open", "type putdocx paragraph");

    public static WordDraft Of(Workspace workspace) =>
        workspace.State<WordDraft>() is { Page: not null } draft
            ? draft
            : throw Errors.Invalid("no document is open", "type putdocx begin");

    public void Clear()
    {
        Page = null;
        Blocks.Clear();
        Tables.Clear();
    }
}
