using System.Globalization;
using System.Text.RegularExpressions;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace PanelScript.Data;

/// <summary>
/// Puts values into one sheet of an .xlsx package. No other sheet is rewritten, so formulas, charts and styles stay as they were.
/// </summary>
internal sealed partial class SheetEditor
{
    // Excel's own formats for a date, and for a date with a time.
    private const uint DateFormat = 14,
        ClockFormat = 22;

    private readonly WorkbookPart book;
    private readonly SheetData cells;
    private readonly Dictionary<(uint Style, uint Format), uint> dateStyles = [];
    private readonly HashSet<uint> brokenFormulas = [];
    private readonly bool changesOldCells;
    private Row? lastRow;

    public SheetEditor(SpreadsheetDocument document, string name, ExistingSheet existing)
    {
        book = document.WorkbookPart ?? document.AddWorkbookPart();
        var sheets = (book.Workbook ??= new()).Sheets ??= new();
        var entry = sheets.Elements<Sheet>().FirstOrDefault(sheet => name.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase));
        if (entry is null)
        {
            var added = book.AddNewPart<WorksheetPart>();
            added.Worksheet = new(cells = new());
            var id = sheets.Elements<Sheet>().Max(sheet => sheet.SheetId?.Value) + 1 ?? 1;
            sheets.Append(
                new Sheet
                {
                    Name = name,
                    SheetId = id,
                    Id = book.GetIdOfPart(added),
                }
            );
            return;
        }
        if (existing == ExistingSheet.Refuse || book.GetPartById(entry.Id!) is not WorksheetPart part)
        {
            throw new DataException(
                602,
                $"worksheet {name} already exists",
                $"use sheet(\"{name}\", modify) or sheet(\"{name}\", replace)"
            );
        }
        cells = part.Worksheet!.GetFirstChild<SheetData>()!;
        part.Worksheet.RemoveAllChildren<SheetDimension>();
        if (existing == ExistingSheet.Replace)
            Clear(part);
        NumberRowsAndCells();
        changesOldCells = true;
    }

    /// <summary>Call it for rows in rising order. A value is a number, a text, a moment, or null to empty the cell.</summary>
    public void Write(CellAddress start, IEnumerable<object?> values)
    {
        var row = RowAt((uint)start.Row);
        row.Spans = null;
        var (next, column) = (row.GetFirstChild<Cell>(), start.Column);
        foreach (var value in values)
        {
            while (next is not null && ColumnOf(next) < column)
                next = next.NextSibling<Cell>();
            var cell = next is not null && ColumnOf(next) == column ? next : null;
            if (cell is null && value is not null)
            {
                cell = new() { CellReference = (start with { Column = column }).ToString() };
                _ = next is null ? row.AppendChild(cell) : row.InsertBefore(cell, next);
            }
            if (cell is not null)
                Fill(cell, value);
            column++;
        }
    }

    /// <summary>Returns whether formulas remain that may depend on what was changed.</summary>
    public bool Finish()
    {
        if (!changesOldCells)
            return false;
        if (
            cells.Descendants<CellFormula>().FirstOrDefault(f => f.SharedIndex is { } i && brokenFormulas.Contains(i)) is
            { } orphan
        )
        {
            throw new DataException(
                198,
                $"the formula in {((Cell)orphan.Parent!).CellReference} was filled from a cell that the data would overwrite",
                "write over all of those cells, or choose another cell()"
            );
        }

        // The order of calculation may name cells that are gone, and Excel makes it anew.
        if (book.CalculationChainPart is { } order)
            book.DeletePart(order);
        (book.Workbook!.CalculationProperties ??= new()).FullCalculationOnLoad = true;
        return cells.Descendants<CellFormula>().Any()
            || book.WorksheetParts.Any(part => !part.IsRootElementLoaded && HasFormulas(part));
    }

    private static bool HasFormulas(WorksheetPart part)
    {
        using var reader = OpenXmlReader.Create(part);
        while (reader.Read())
        {
            if (reader.ElementType == typeof(CellFormula))
                return true;
        }
        return false;
    }

    private static int ColumnOf(Cell cell) => CellAddress.Parse(cell.CellReference!, CellAddress.First).Column;

    /// <summary>What XML cannot hold is written as _xHHHH_, and so is the underscore of text that looks like that.</summary>
    [GeneratedRegex(
        @"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)"
            + @"|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]"
    )]
    private static partial Regex Unwritable();

    private void Clear(WorksheetPart part)
    {
        cells.RemoveAllChildren();
        part.Worksheet!.RemoveAllChildren<MergeCells>();
        part.Worksheet.RemoveAllChildren<TableParts>();
        part.DeleteParts(part.TableDefinitionParts.ToList());
    }

    /// <summary>A file may leave out an address that follows from the one before, which an insertion would shift.</summary>
    private void NumberRowsAndCells()
    {
        var number = 0u;
        foreach (var row in cells.Elements<Row>())
        {
            number = row.RowIndex ??= number + 1;
            var column = 0;
            foreach (var cell in row.Elements<Cell>())
            {
                cell.CellReference ??= new CellAddress((int)number, column + 1).ToString();
                column = ColumnOf(cell);
            }
        }
    }

    private Row RowAt(uint number)
    {
        var next = lastRow is null ? cells.GetFirstChild<Row>() : lastRow.NextSibling<Row>();
        while (next is not null && next.RowIndex! < number)
            (lastRow, next) = (next, next.NextSibling<Row>());
        return lastRow = next?.RowIndex?.Value == number ? next : cells.InsertAfter(new Row { RowIndex = number }, lastRow);
    }

    private void Fill(Cell cell, object? value)
    {
        if (cell.CellFormula is { Reference: not null, SharedIndex: { } shared })
            brokenFormulas.Add(shared);
        cell.RemoveAllChildren();
        cell.DataType = null;
        if (value is string text)
        {
            var escaped = Unwritable().Replace(text, match => $"_x{(int)match.Value[0]:X4}_");
            (cell.DataType, cell.InlineString) = (
                CellValues.InlineString,
                new(new Text(escaped) { Space = SpaceProcessingModeValues.Preserve })
            );
            return;
        }
        if (value is DateTime moment)
        {
            cell.StyleIndex = DateStyle(
                cell.StyleIndex?.Value ?? 0,
                moment.TimeOfDay == TimeSpan.Zero ? DateFormat : ClockFormat
            );
            value = moment.ToOADate() - (book.Workbook!.WorkbookProperties?.Date1904?.Value == true ? 1462 : 0);
        }
        if (value is double number)
            cell.CellValue = new(number.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>A style like the cell's own, with this number format.</summary>
    private uint DateStyle(uint style, uint format)
    {
        if (dateStyles.TryGetValue((style, format), out var known))
            return known;
        var styles = (book.WorkbookStylesPart ?? book.AddNewPart<WorkbookStylesPart>()).Stylesheet ??= new(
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
        var formats = styles.CellFormats ??= new(new CellFormat());
        var dated = formats.AppendChild(
            formats.Elements<CellFormat>().ElementAtOrDefault((int)style)?.Clone() as CellFormat ?? new()
        );
        (dated.NumberFormatId, dated.ApplyNumberFormat, formats.Count) = (format, true, (uint)formats.ChildElements.Count);
        return dateStyles[(style, format)] = formats.Count! - 1;
    }
}
