namespace PanelScript.Reporting;

/// <summary>What a user may choose about how a table is written. Each writer takes what applies to its format.</summary>
internal sealed record TableLayout
{
    /// <summary>Rows only, with nothing around them.</summary>
    public bool Fragment { get; init; }

    /// <summary>A whole LaTeX document.</summary>
    public bool Page { get; init; }

    public bool LongTable { get; init; }

    public bool Rules { get; init; } = true;

    public bool Escapes { get; init; } = true;

    public int LabelWidth { get; init; } = 12;

    public int ColumnWidth { get; init; } = 12;

    /// <summary>LaTeX's specification of a column of numbers.</summary>
    public string Alignment { get; init; } = "c";

    /// <summary>The table's width in LaTeX or HTML.</summary>
    public string? Width { get; init; }

    /// <summary>The user's own markup, in place of the opening.</summary>
    public IReadOnlyList<string>? PreHead { get; init; }

    public IReadOnlyList<string>? PostHead { get; init; }

    public IReadOnlyList<string>? PreFoot { get; init; }

    public IReadOnlyList<string>? PostFoot { get; init; }

    /// <summary>Replacements made in the finished text.</summary>
    public IReadOnlyList<(string From, string To)> Substitutions { get; init; } = [];

    /// <summary>For formats that have no finished text: the table with the replacements made in each cell.</summary>
    public PublishedTable Substituted(PublishedTable table)
    {
        string Text(string text) => Substitutions.Aggregate(text, (result, pair) => result.Replace(pair.From, pair.To));
        TableCell Cell(TableCell cell) => cell with { Text = Text(cell.Text), Stars = Text(cell.Stars) };
        var changed = new PublishedTable { Title = table.Title is null ? null : Text(table.Title) };
        foreach (var (from, to) in new[] { (table.Head, changed.Head), (table.Body, changed.Body), (table.Foot, changed.Foot) })
            to.AddRange(from.Select(row => Array.ConvertAll(row, Cell)));
        changed.Notes.AddRange(table.Notes.Select(Cell));
        return changed;
    }
}
