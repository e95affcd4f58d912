namespace PanelScript.Data;

[Flags]
internal enum Edges
{
    None = 0,
    Top = 1,
    Bottom = 2,
    Left = 4,
    Right = 8,
    All = Top | Bottom | Left | Right,
}

/// <summary>How a cell or a run of text looks in Excel or Word. What is null stays as it is.</summary>
internal sealed record CellLook
{
    public static CellLook Plain { get; } = new();

    public bool? Bold { get; init; }

    public bool? Italic { get; init; }

    public bool? Underline { get; init; }

    /// <summary>sub or super.</summary>
    public string? Script { get; init; }

    public string? Font { get; init; }

    /// <summary>In points.</summary>
    public double? Size { get; init; }

    /// <summary>As RRGGBB.</summary>
    public string? Color { get; init; }

    /// <summary>As RRGGBB.</summary>
    public string? Shading { get; init; }

    /// <summary>left, center or right.</summary>
    public string? Horizontal { get; init; }

    /// <summary>top, center or bottom.</summary>
    public string? Vertical { get; init; }

    public bool? Wraps { get; init; }

    /// <summary>A number format in Excel's notation, such as 0.00.</summary>
    public string? NumberFormat { get; init; }

    /// <summary>Lines to draw, each thin, medium, thick, double, dashed, dotted or none. A later one wins.</summary>
    public IReadOnlyList<(Edges Edges, string Line)> Borders { get; init; } = [];

    public string? LineAt(Edges edge) => Borders.LastOrDefault(border => border.Edges.HasFlag(edge)).Line;

    /// <summary>This look, changed wherever the other says something.</summary>
    public CellLook Under(CellLook other) =>
        new()
        {
            Bold = other.Bold ?? Bold,
            Italic = other.Italic ?? Italic,
            Underline = other.Underline ?? Underline,
            Script = other.Script ?? Script,
            Font = other.Font ?? Font,
            Size = other.Size ?? Size,
            Color = other.Color ?? Color,
            Shading = other.Shading ?? Shading,
            Horizontal = other.Horizontal ?? Horizontal,
            Vertical = other.Vertical ?? Vertical,
            Wraps = other.Wraps ?? Wraps,
            NumberFormat = other.NumberFormat ?? NumberFormat,
            Borders = [.. Borders, .. other.Borders],
        };
}
