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

    /// <summary>The number before it was rounded, where a later command may show it otherwise.</summary>
    public double? Exact { get; init; }

    /// <summary>It is a level of the variable that a row above it names.</summary>
    public bool Indented { get; init; }

    /// <summary>What the user chose, for Word and Excel.</summary>
    public CellLook Look { get; init; } = CellLook.Plain;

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

    /// <summary>With blank cells up to the last column.</summary>
    public static TableCell[] Filled(TableCell[] row, int columns) =>
        [.. row, .. Enumerable.Repeat(TableCell.Blank, columns - row.Sum(cell => cell.Span))];

    /// <summary>
    /// For Word and Excel: the rows without gaps, whose cells' looks have the alignment and the rules of a journal's table.
    /// </summary>
    public List<TableCell[]> Ruled(bool rules)
    {
        var (rows, columns) = (Rows.Where(row => row.Length > 0).ToList(), ColumnCount);
        return
        [
            .. rows.Select((row, i) =>
            {
                var edges = i == 0 || i == Head.Count || i == rows.Count - Foot.Count ? Edges.Top : Edges.None;
                edges |= i == rows.Count - 1 ? Edges.Bottom : Edges.None;
                var hasGroups = i + 1 < Head.Count && rows[i + 1].Length > row.Length;
                CellLook Usual(TableCell cell, int place) =>
                    new()
                    {
                        Horizontal = place == 0 ? "left" : "center",
                        Borders = !rules ? []
                        : [(hasGroups && cell is { Span: > 1, Text: not "" } ? edges | Edges.Bottom : edges, "thin")],
                    };
                return Filled(row, columns).Select((cell, k) => cell with { Look = Usual(cell, k).Under(cell.Look) }).ToArray();
            }),
        ];
    }
}
