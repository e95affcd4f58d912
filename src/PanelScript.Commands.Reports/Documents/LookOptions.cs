namespace PanelScript.Commands.Reports;

/// <summary>The options of putexcel and putdocx that say how text and cells look.</summary>
internal static class LookOptions
{
    public static readonly Option<CellLook> Font = Option.Of(
        "font",
        "name, size, colour",
        CellLook.Plain,
        "the type; any part may be left empty",
        ReadFont
    );

    public static readonly Option<string> Across = Option.Choice(
        "halign",
        "the alignment",
        "left",
        "center",
        "right",
        "both"
    );

    public static readonly Option<(Edges, string)> Border = Option.Of(
        "BORder",
        "edge, line",
        (Edges.All, "thin"),
        "draw a line: top, bottom, left, right or all",
        ReadBorder
    ) with
    {
        IsRepeatable = true,
    };

    private static readonly Option<bool> Bold = Option.Flag("bold", "bold type");
    private static readonly Option<bool> NoBold = Option.Flag("nobold", "no bold type");
    private static readonly Option<bool> Italic = Option.Flag("ITALic", "italic type");
    private static readonly Option<bool> NoItalic = Option.Flag("noITALic", "no italic type");
    private static readonly Option<bool> Underline = Option.Flag("UNDERLine", "underline the text");
    private static readonly Option<string> Script = Option.Choice("script", "lower or raise the text", "sub", "super");
    private static readonly Option<string> Down = Option.Choice(
        "valign",
        "the place in the cell",
        "top",
        "center",
        "bottom"
    );
    private static readonly Option<string?> Shading = Option.Of<string?>(
        "shading",
        "colour",
        null,
        "the background",
        Color
    );
    private static readonly Option<bool> Wrap = Option.Flag("TXTWrap", "wrap the text within its cell");

    private static readonly Option<string?> Fill = Option.Of<string?>(
        "FPATtern",
        "solid, colour",
        null,
        "the background",
        text =>
            Items(text) is ["solid", var color] ? Color(color) : throw Errors.Unsupported("only solid fills are supported")
    );

    private static readonly Option[] Sides = Flags("left hcenter right"),
        Heights = Flags("top vcenter bottom");

    public static IReadOnlyList<Option> OfText => [Font, Bold, Italic, Underline, Script];

    public static IReadOnlyList<Option> OfWordCell => [.. OfText, Across, Down, Border, Shading];

    public static IReadOnlyList<Option> OfExcelCell =>
        [.. OfText, NoBold, NoItalic, .. Sides, .. Heights, Wrap, Border, Fill];

    public static CellLook Read(OptionValues options)
    {
        bool? Switch(Option on, Option off) => options.OneOf(on, off) is { } given ? given == on : null;
        string? Place(Option<string> choice, Option[] flags) =>
            options.Has(choice) ? options.Get(choice)
            : options.OneOf(flags)?.Name is ['h' or 'v', .. var center] ? center
            : options.OneOf(flags)?.Name;
        return options.Get(Font) with
        {
            Bold = Switch(Bold, NoBold),
            Italic = Switch(Italic, NoItalic),
            Underline = options.Has(Underline) ? true : null,
            Script = options.Has(Script) ? options.Get(Script) : null,
            Horizontal = Place(Across, Sides),
            Vertical = Place(Down, Heights),
            Wraps = options.Has(Wrap) ? true : null,
            Shading = options.Get(Shading) ?? options.Get(Fill),
            Borders = options.All(Border),
        };
    }

    private static Option[] Flags(string names) =>
        [.. names.Split(' ').Select(name => Option.Flag(name, "align the cell so"))];

    private static List<string> Items(string text) => Lexical.SplitOutside(text, ',').ConvertAll(Lexical.Unquote);

    private static string Color(string text) =>
        Lexical.Unquote(text) is { Length: 6 } digits && digits.All(char.IsAsciiHexDigit) ? digits.ToUpperInvariant()
        : StyleOptions.ColorOf(Lexical.Unquote(text)) is > 0 and var known ? $"{known & 0xFFFFFF:X6}"
        : throw Errors.Invalid(
            $"{text} is not a known colour",
            "give its red, green and blue parts, as in \"211 211 211\""
        );

    private static CellLook ReadFont(string text)
    {
        var items = Items(text);
        string? Item(int place) => items.ElementAtOrDefault(place) is { Length: > 0 } given ? given : null;
        return new()
        {
            Font = items.Count <= 3 ? Item(0) : throw Errors.Invalid("give a name, a size and a colour at most"),
            Size =
                Item(1) is not { } size ? null
                : Lexical.TryNumber(size.Replace("pt", ""), out var points) && points is >= 1 and <= 400 ? points
                : throw Errors.Invalid($"{size} is not a size from 1 to 400 points"),
            Color = Item(2) is { } color ? Color(color) : null,
        };
    }

    private static (Edges, string) ReadBorder(string text)
    {
        var items = Items(text);
        var edges = items.FirstOrDefault() switch
        {
            "top" => Edges.Top,
            "bottom" => Edges.Bottom,
            "left" or "start" => Edges.Left,
            "right" or "end" => Edges.Right,
            "all" => Edges.All,
            var other => throw Errors.Unsupported(
                $"the edge {other} is not supported",
                "use top, bottom, left, right or all"
            ),
        };
        return items[1..] switch
        {
            [_, not "black", ..] or [_, _, _, ..] => throw Errors.Unsupported(
                "a line is black, and its name sets its width"
            ),
            [] or ["" or "single", ..] => (edges, "thin"),
            ["nil", ..] => (edges, "none"),
            ["thin" or "medium" or "thick" or "double" or "dashed" or "dotted" or "none", ..] => (edges, items[1]),
            _ => throw Errors.Invalid($"{items[1]} is not thin, medium, thick, double, dashed, dotted or none"),
        };
    }
}
