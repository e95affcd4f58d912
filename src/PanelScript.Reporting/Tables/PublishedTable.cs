namespace PanelScript.Reporting;

internal enum CellKind
{
    /// <summary>A name or label from the data: every character of it is text.</summary>
    Label,

    /// <summary>Typed in an option of the table's command, where it may hold LaTeX.</summary>
    Typed,
    Number,
}

/// <summary>The user's LaTeX around a heading, and after its row. In each, @span stands for the heading's columns.</summary>
internal sealed record LatexHeading(string Prefix, string Suffix, string AfterRow);

internal sealed record TableCell(string Text, CellKind Kind = CellKind.Label)
{
    public static TableCell Blank { get; } = new("");

    public string Stars { get; init; } = "";

    /// <summary>How many columns it covers.</summary>
    public int Span { get; init; } = 1;

    /// <summary>What a row's label stands for, which two rows with one label do not share.</summary>
    public string Name
    {
        get => field ?? Text;
        init;
    }

    /// <summary>Typed text that joins the labels of an interaction.</summary>
    public string? Joint { get; init; }

    public LatexHeading? Latex { get; init; }

    public static TableCell Typed(string text) => new(text, CellKind.Typed);
}

/// <summary>A table for publication, in no format yet. A row's first cell is its label, and an empty row is a gap.</summary>
internal sealed class PublishedTable
{
    public string? Title { get; set; }

    public List<TableCell[]> Head { get; } = [];

    public List<TableCell[]> Body { get; } = [];

    /// <summary>The rows of statistics.</summary>
    public List<TableCell[]> Foot { get; } = [];

    public List<TableCell> Notes { get; } = [];

    public IEnumerable<TableCell[]> Rows => Head.Concat(Body).Concat(Foot);

    /// <summary>With the column of labels.</summary>
    public int ColumnCount => Rows.Select(row => row.Sum(cell => cell.Span)).Append(1).Max();
}
