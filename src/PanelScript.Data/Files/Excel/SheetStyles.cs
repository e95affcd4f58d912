using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace PanelScript.Data;

/// <summary>A workbook's styles, which its cells name by number. A style is only ever added, never changed.</summary>
internal sealed class SheetStyles(WorkbookPart book)
{
    private const uint FirstCustomFormat = 164;

    private readonly Dictionary<(uint Style, uint Format), uint> dateStyles = [];

    private Stylesheet Sheet =>
        (book.WorkbookStylesPart ?? book.AddNewPart<WorkbookStylesPart>()).Stylesheet ??= new(
            new Fonts(new Font(new FontSize { Val = 11 }, new FontName { Val = "Calibri" })),
            new Fills(
                new Fill(new PatternFill { PatternType = PatternValues.None }),
                new Fill(new PatternFill { PatternType = PatternValues.Gray125 })
            ),
            new Borders(new Border()),
            new CellStyleFormats(new CellFormat()),
            new CellFormats(new CellFormat()),
            new CellStyles(
                new CellStyle
                {
                    Name = "Normal",
                    FormatId = 0,
                    BuiltinId = 0,
                }
            )
        );

    private CellFormats Formats => Sheet.CellFormats ??= new(new CellFormat());

    /// <summary>A style like the given one, with one of Excel's own number formats.</summary>
    public uint Dated(uint style, uint format)
    {
        if (dateStyles.TryGetValue((style, format), out var known))
            return known;
        var dated = Copy<CellFormat>(Formats, style);
        (dated.NumberFormatId, dated.ApplyNumberFormat) = (format, true);
        return dateStyles[(style, format)] = PlaceOf(Formats, dated);
    }

    /// <summary>A style like the given one, changed where the look says something.</summary>
    public uint Changed(uint style, CellLook look)
    {
        var format = Copy<CellFormat>(Formats, style);
        (format.FontId, format.ApplyFont) = (FontLike(format.FontId, look), true);
        (format.BorderId, format.ApplyBorder) = (BorderLike(format.BorderId, look), true);
        if (look.Shading is { } shade)
        {
            var solid = new PatternFill(new ForegroundColor { Rgb = "FF" + shade }) { PatternType = PatternValues.Solid };
            (format.FillId, format.ApplyFill) = (PlaceOf(Sheet.Fills ??= new(), new Fill(solid)), true);
        }
        if (look.NumberFormat is { } code)
            (format.NumberFormatId, format.ApplyNumberFormat) = (NumberOf(code), true);
        if (look is not { Horizontal: null, Vertical: null, Wraps: null })
        {
            var alignment = format.Alignment ??= new();
            if (look.Horizontal is { } across)
                alignment.Horizontal = new HorizontalAlignmentValues(across);
            if (look.Vertical is { } down)
                alignment.Vertical = new VerticalAlignmentValues(down);
            if (look.Wraps is { } wraps)
                alignment.WrapText = wraps;
            format.ApplyAlignment = true;
        }
        return PlaceOf(Formats, format);
    }

    private static T Copy<T>(OpenXmlElement list, uint? place)
        where T : OpenXmlElement, new() => list.Elements<T>().ElementAtOrDefault((int)(place ?? 0))?.Clone() as T ?? new();

    private static uint PlaceOf(OpenXmlElement list, OpenXmlElement wanted)
    {
        var place = list.TakeWhile(known => !OpenXmlElementComparers.Default.Equals(known, wanted)).Count();
        if (place == list.ChildElements.Count)
        {
            list.AppendChild(wanted);
            list.SetAttribute(new("count", "", $"{place + 1}"));
        }
        return (uint)place;
    }

    private uint FontLike(UInt32Value? old, CellLook look)
    {
        var fonts = Sheet.Fonts ??= new();
        var font = Copy<Font>(fonts, old?.Value);
        if (look.Bold is { } bold)
            font.Bold = bold ? new() : null;
        if (look.Italic is { } italic)
            font.Italic = italic ? new() : null;
        if (look.Underline is { } underlined)
            font.Underline = underlined ? new() : null;
        if (look.Script is { } script)
            font.VerticalTextAlignment = new() { Val = new VerticalAlignmentRunValues(script + "script") };
        if (look.Size is { } size)
            font.FontSize = new() { Val = size };
        if (look.Color is { } color)
            font.Color = new() { Rgb = "FF" + color };
        if (look.Font is { } name)
            (font.FontName, font.FontScheme) = (new() { Val = name }, null);
        return PlaceOf(fonts, font);
    }

    private uint BorderLike(UInt32Value? old, CellLook look)
    {
        T? Side<T>(Edges edge)
            where T : BorderPropertiesType, new() =>
            look.LineAt(edge) is { } line ? new() { Style = new BorderStyleValues(line) } : null;

        var borders = Sheet.Borders ??= new();
        var border = Copy<Border>(borders, old?.Value);
        if (Side<LeftBorder>(Edges.Left) is { } left)
            border.LeftBorder = left;
        if (Side<RightBorder>(Edges.Right) is { } right)
            border.RightBorder = right;
        if (Side<TopBorder>(Edges.Top) is { } top)
            border.TopBorder = top;
        if (Side<BottomBorder>(Edges.Bottom) is { } bottom)
            border.BottomBorder = bottom;
        return PlaceOf(borders, border);
    }

    private uint NumberOf(string code)
    {
        var formats = Sheet.NumberingFormats ??= new();
        var known = formats.Elements<NumberingFormat>().ToList();
        if (known.Find(format => format.FormatCode == code)?.NumberFormatId is { } found)
            return found;
        var number = known.Select(format => (format.NumberFormatId?.Value ?? 0) + 1).Append(FirstCustomFormat).Max();
        PlaceOf(formats, new NumberingFormat { NumberFormatId = number, FormatCode = code });
        return number;
    }
}
