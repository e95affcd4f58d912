using System.Text;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Wordprocessing;
using Justification = DocumentFormat.OpenXml.Wordprocessing.Justification;

namespace PanelScript.Reporting;

/// <summary>Runs of text, and the styles of a new document.</summary>
internal static class WordText
{
    public static Run Run(string text, CellLook look)
    {
        var run = new Run(
            new RunProperties
            {
                RunFonts = look.Font is { } font ? Fonts(font) : null,
                Bold = look.Bold is { } bold ? new() { Val = bold } : null,
                Italic = look.Italic is { } italic ? new() { Val = italic } : null,
                Color = look.Color is { } color ? new() { Val = color } : null,
                FontSize = look.Size is { } size ? Size(size) : null,
                Underline = look.Underline == true ? new() { Val = UnderlineValues.Single } : null,
                VerticalTextAlignment = look.Script is { } way
                    ? new() { Val = new VerticalPositionValues(way + "script") }
                    : null,
            }
        );
        foreach (var (number, line) in text.ReplaceLineEndings("\n").Split('\n').Index())
        {
            if (number > 0)
                run.AppendChild(new Break());
            run.AppendChild(new Text(Writable(line)) { Space = SpaceProcessingModeValues.Preserve });
        }
        return run;
    }

    public static FontSize Size(double points) => new() { Val = $"{(int)Math.Round(2 * points)}" };

    public static Justification? Justified(string? side) =>
        side is null ? null : new() { Val = new JustificationValues(side) };

    public static DocDefaults Defaults(WordPage page) =>
        new(new RunPropertiesDefault(new RunPropertiesBaseStyle(Fonts(page.Font), Size(page.Size))));

    /// <summary>Word knows a heading, and lists it in a table of contents, by the style's name and level.</summary>
    public static Style Heading(string id, string font)
    {
        int? level = id.StartsWith("Heading", StringComparison.Ordinal) ? id[^1] - '0' : null;
        var points = level is null ? (id == "Title" ? 22 : 14) : Math.Max(11, 18 - (2 * level.Value));
        return new()
        {
            Type = StyleValues.Paragraph,
            StyleId = id,
            StyleName = new() { Val = level is null ? id : $"heading {level}" },
            StyleParagraphProperties = new()
            {
                KeepNext = new(),
                SpacingBetweenLines = new() { Before = "240", After = "120" },
                OutlineLevel = level is null ? null : new() { Val = level - 1 },
            },
            StyleRunProperties = new()
            {
                RunFonts = Fonts(font),
                Bold = id == "Subtitle" ? null : new(),
                FontSize = Size(points),
            },
        };
    }

    private static RunFonts Fonts(string name) =>
        new()
        {
            Ascii = name,
            HighAnsi = name,
            ComplexScript = name,
        };

    /// <summary>XML cannot hold control characters, so each becomes the sign for an unknown character.</summary>
    private static string Writable(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune => rune.Value is (< 32 and not 9) or 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune)
        );
}
