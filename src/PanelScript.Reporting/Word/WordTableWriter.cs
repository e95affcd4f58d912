using System.Text.RegularExpressions;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Wordprocessing;
using WordCell = DocumentFormat.OpenXml.Wordprocessing.TableCell;

namespace PanelScript.Reporting;

/// <summary>
/// A table as journals set it: three rules, numbers on their decimal points, and headings that repeat on each page.
/// Lengths are in twips, 20 to the point; the widths of texts are in ems.
/// </summary>
internal sealed partial class WordTableWriter
{
    private const double SmallestType = 8,
        Padding = 0.6,
        LongLabel = 14,
        LongHeading = 7;

    private readonly WordTable _block;
    private readonly double _points;
    private readonly List<TableCell[]> _rows;
    private readonly Measure[] _columns;

    public WordTableWriter(WordTable block, double points)
    {
        (_block, _points, _rows) = (block, points, block.Table.Ruled(block.Layout.Rules));
        _columns = [.. Enumerable.Range(0, block.Table.ColumnCount).Select(_ => new Measure())];
        foreach (var (i, row) in _rows.Index())
        {
            foreach (var (column, cell) in Placed(row).Where(entry => entry.Cell.Span == 1))
                Include(cell, i, column);
        }
    }

    public bool Fits(int room) => Twips(_columns.Sum(column => column.Least), SmallestType + 1) <= room;

    public IEnumerable<OpenXmlElement> Write(int room)
    {
        // Texts wrap before the type shrinks.
        var (least, wanted) = (_columns.Sum(column => column.Least), _columns.Sum(column => column.Wanted));
        var points = Math.Min(_points, Math.Max(SmallestType, Math.Floor(2 * room / (20 * least)) / 2));
        var available = room / (20 * points);
        var ems = _block.Share * available ?? Math.Min(wanted, available);
        var widths = Array.ConvertAll(_columns, column => Twips(
                ems >= wanted ? column.Wanted * ems / wanted
                    : ems <= least ? column.Least * ems / least
                    : column.Least + ((column.Wanted - column.Least) * (ems - least) / (wanted - least)),
                points
            ));
        var spare = Math.Max(0, room - widths.Sum());
        var before = _block.Position switch
        {
            "left" => 0,
            "right" => spare,
            _ => spare / 2,
        };
        Paragraph Beside(string text, double size, ParagraphProperties properties)
        {
            properties.Indentation = new() { Left = $"{before}", Right = $"{spare - before}" };
            return new(properties, WordText.Run(text, new() { Size = size }));
        }

        if (_block.Table.Title is { } title)
            yield return Beside(
                title,
                _points,
                new()
                {
                    KeepNext = new(),
                    SpacingBetweenLines = new() { After = "80" },
                }
            );
        var padding = (short)Twips(Padding / 2, points);
        var table = new Table(
            new TableProperties
            {
                TableWidth = new() { Type = TableWidthUnitValues.Dxa, Width = $"{widths.Sum()}" },
                TableJustification = new() { Val = new TableRowAlignmentValues(_block.Position) },
                TableLayout = new() { Type = TableLayoutValues.Fixed },
                TableCellMarginDefault = new(
                    new TableCellLeftMargin { Type = TableWidthValues.Dxa, Width = padding },
                    new TableCellRightMargin { Type = TableWidthValues.Dxa, Width = padding }
                ),
            },
            new TableGrid(widths.Select(width => new GridColumn { Width = $"{width}" }))
        );
        foreach (var (i, row) in _rows.Index())
        {
            var written = table.AppendChild(new TableRow(new TableRowProperties(new CantSplit())));
            if (i < _block.Table.Head.Count)
                written.TableRowProperties!.AppendChild(new TableHeader());
            foreach (var (column, cell) in Placed(row))
                written.AppendChild(Written(cell, i, column, widths[column..(column + cell.Span)].Sum(), points));
        }
        if (_rows.Count > 0)
            yield return table;
        foreach (var (k, note) in _block.Table.Notes.Index())
        {
            var properties = new ParagraphProperties
            {
                KeepNext = k + 1 < _block.Table.Notes.Count ? new() : null,
                SpacingBetweenLines = new() { Before = "30" },
            };
            yield return Beside(note.Text, Math.Min(points, 0.85 * _points), properties);
        }

        // Word joins two tables that have no paragraph between them.
        yield return new Paragraph();
    }

    private static int Twips(double ems, double points) => (int)Math.Ceiling(20 * ems * points);

    /// <summary>A little more than it takes in Times, so that other faces fit too.</summary>
    private static double Ems(string text) =>
        text.Sum(c =>
            " .,:;iljtfr()[]-".Contains(c) ? 0.34
            : c >= 0x2E80 ? 1
            : char.IsUpper(c) || c is 'm' or 'w' or '%' ? 0.8
            : 0.55
        );

    private static IEnumerable<(int Column, TableCell Cell)> Placed(TableCell[] row) =>
        row.Select((cell, k) => (row[..k].Sum(earlier => earlier.Span), cell));

    private static T? Line<T>(CellLook look, Edges edge)
        where T : BorderType, new() =>
        look.LineAt(edge) is not { } line
            ? null
            : new()
            {
                Val = new BorderValues(line is "thin" or "medium" or "thick" ? "single" : line),
                Size = line switch
                {
                    "thick" => 18u,
                    "medium" => 12u,
                    _ => 6u,
                },
            };

    /// <summary>One number, perhaps in brackets: what stands before its point, and the rest.</summary>
    [GeneratedRegex(@"^(?<whole>[(\[]?-?(?:\d+(?:,\d{3})*|(?=\.\d)))(?:\.\d+)?[)\]%]?$")]
    private static partial Regex OneNumber();

    [GeneratedRegex(@"(?<![e\d])-(?=[\d.])")]
    private static partial Regex Hyphen();

    /// <summary>The part before the point, if the cell is set on it. The statistics at the foot are centred.</summary>
    private string? WholePart(TableCell cell, int row) =>
        cell is { Kind: CellKind.Number, Span: 1, Look.Horizontal: "center" }
        && row < _rows.Count - _block.Table.Foot.Count
        && OneNumber().Match(cell.Text) is { Success: true } number
            ? number.Groups["whole"].Value
            : null;

    private void Include(TableCell cell, int row, int column)
    {
        var (measure, scale) = (
            _columns[column],
            (cell.Look.Size ?? _points) / _points * (cell.Look.Bold == true ? 1.08 : 1)
        );
        var width = scale * (Ems(cell.Text) + (0.36 * cell.Stars.Length) + (cell.Indented ? 1 : 0));
        if (WholePart(cell, row) is { } whole)
        {
            var left = scale * (Ems(whole) + (whole.Contains('-') ? 0.25 : 0));
            (measure.Left, measure.Right) = (
                Math.Max(measure.Left, left),
                Math.Max(measure.Right, width - (scale * Ems(whole)))
            );
            return;
        }
        var unbroken = cell.Kind == CellKind.Number ? width + 0.5 : scale * cell.Text.Split(' ').Max(Ems);
        measure.Unbroken = Math.Max(measure.Unbroken, Math.Max(unbroken, column == 0 ? Math.Min(width, LongLabel) : 0));
        var isHeading = column > 0 && row < _block.Table.Head.Count;
        measure.Whole = Math.Max(measure.Whole, isHeading ? Math.Min(width, LongHeading) : width);
    }

    private WordCell Written(TableCell cell, int row, int column, int width, double points)
    {
        var (look, measure, isHeading) = (cell.Look, _columns[column], row < _block.Table.Head.Count);
        look = look with { Size = look.Size ?? points };

        // A standard error stays close under its coefficient, and on its page.
        bool Continues(int i) => i < _rows.Count && _rows[i][0].Text == "";
        var properties = new ParagraphProperties
        {
            KeepNext = isHeading || Continues(row + 1) || row >= _rows.Count - _block.Table.Foot.Count - 1 ? new() : null,
            SpacingBetweenLines = new() { Before = Continues(row) && !isHeading ? "0" : "40", After = "10" },
            Indentation = cell.Indented ? new() { Left = $"{Twips(1, points)}" } : null,
            Justification = WordText.Justified(look.Horizontal),
            ParagraphMarkRunProperties = new(WordText.Size(look.Size.Value)),
        };
        if (WholePart(cell, row) is not null)
        {
            // In a table's cell, a decimal tab stop takes effect without a tab.
            var point = (width / 2) + Twips((measure.Left - measure.Right - Padding) / 2, points);
            (properties.Tabs, properties.Justification) = (
                new(new TabStop { Val = TabStopValues.Decimal, Position = point }),
                null
            );
        }
        var paragraph = new Paragraph(
            properties,
            WordText.Run(cell.Kind == CellKind.Number ? Hyphen().Replace(cell.Text, "−") : cell.Text, look)
        );
        if (cell.Stars != "")
            paragraph.AppendChild(WordText.Run(cell.Stars, look with { Script = "super" }));
        return new(
            new TableCellProperties
            {
                TableCellWidth = new() { Type = TableWidthUnitValues.Dxa, Width = $"{width}" },
                GridSpan = cell.Span > 1 ? new() { Val = cell.Span } : null,
                TableCellBorders = new()
                {
                    TopBorder = Line<TopBorder>(look, Edges.Top),
                    LeftBorder = Line<LeftBorder>(look, Edges.Left),
                    BottomBorder = Line<BottomBorder>(look, Edges.Bottom),
                    RightBorder = Line<RightBorder>(look, Edges.Right),
                },
                Shading = look.Shading is { } fill ? new() { Val = ShadingPatternValues.Clear, Fill = fill } : null,
                TableCellVerticalAlignment = new()
                {
                    Val = new TableVerticalAlignmentValues(look.Vertical ?? (column == 0 && !isHeading ? "top" : "bottom")),
                },
            },
            paragraph
        );
    }

    /// <summary>What a column's cells need.</summary>
    private sealed class Measure
    {
        /// <summary>The most that a number has before its point.</summary>
        public double Left { get; set; }

        public double Right { get; set; }

        /// <summary>The widest text that should not wrap.</summary>
        public double Unbroken { get; set; }

        /// <summary>The widest text.</summary>
        public double Whole { get; set; }

        public double Least => Math.Max(Math.Max(Left + Right, Unbroken), 1) + Padding;

        public double Wanted => Math.Max(Math.Max(Least, Whole + Padding), 3) + 1;
    }
}
