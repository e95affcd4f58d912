namespace PanelScript.Reporting;

/// <summary>A part of a Word document, as plain data.</summary>
internal abstract record WordBlock;

/// <summary>Text in one look, in which \n breaks the line.</summary>
internal sealed record WordRun(string Text, CellLook Look)
{
    /// <summary>It stands before the text.</summary>
    public WordPicture? Picture { get; init; }
}

/// <summary>The bytes of a PNG file, and its size on the page in inches.</summary>
internal sealed record WordPicture(byte[] Png, double Width, double Height);

/// <param name="Style">Title, Subtitle, or Heading1 to Heading9; null for ordinary text.</param>
/// <param name="Look">That of its runs, unless they have their own.</param>
internal sealed record WordParagraph(string? Style, CellLook Look) : WordBlock
{
    public List<WordRun> Runs { get; init; } = [];
}

internal sealed record WordTable(PublishedTable Table, TableLayout Layout) : WordBlock
{
    /// <summary>Where the table stands on the page: left, center or right.</summary>
    public string Position { get; init; } = "center";

    /// <summary>As a share of the text's width; null to fit the contents.</summary>
    public double? Share { get; init; }
}

/// <summary>Starts a new page.</summary>
/// <param name="Landscape">Null to leave the page as it lies.</param>
internal sealed record WordBreak(bool? Landscape = null) : WordBlock;

/// <summary>The paper and the type of a new document. Lengths are in twips, 1,440 to the inch.</summary>
internal sealed record WordPage(uint Width = 12_240, uint Height = 15_840)
{
    /// <summary>Null to turn the page for a table that needs the room.</summary>
    public bool? Landscape { get; init; }

    public string Font { get; init; } = "Times New Roman";

    /// <summary>In points.</summary>
    public double Size { get; init; } = 11;
}
