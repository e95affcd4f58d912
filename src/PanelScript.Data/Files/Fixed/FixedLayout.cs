namespace PanelScript.Data;

/// <summary>Where one variable stands in a record. Lines and columns count from 0, and columns count bytes.</summary>
/// <param name="Type">Null for a string that is as wide as its values.</param>
internal sealed record FixedField(string Name, StorageType? Type, int Line)
{
    /// <summary>Null to go on where the last field of the line ended.</summary>
    public int? Column { get; init; }

    public int Skip { get; init; }

    /// <summary>Null for the next word.</summary>
    public int? Width { get; init; }

    /// <summary>The decimals of a number that is written without a point.</summary>
    public int Decimals { get; init; }

    /// <summary>Blanks belong to the text, and with no width it runs to the end of the line.</summary>
    public bool KeepsBlanks { get; init; }

    public string Label { get; init; } = "";

    public string ValueLabel { get; init; } = "";

    public bool IsText => Type?.IsString ?? true;
}

/// <summary>What infix's specification or a dictionary says about a file.</summary>
internal sealed class FixedLayout
{
    public List<FixedField> Fields { get; } = [];

    public int FirstLine { get; set; }

    public int LinesPerRecord { get; set; } = 1;

    /// <summary>For a file without line ends: the bytes in a line.</summary>
    public int? LineLength { get; set; }
}
