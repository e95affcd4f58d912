using System.Globalization;
using System.Text.RegularExpressions;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace PanelScript.Data;

/// <summary>A formula that the user asked for as one. Any other text is stored as text.</summary>
internal sealed record SheetFormula(string Text);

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
    private readonly SheetStyles styles;
    private readonly HashSet<uint> brokenFormulas = [];
    private readonly bool changesOldCells;
    private Row? lastRow;

    public SheetEditor(SpreadsheetDocument document, string? name, ExistingSheet existing)
    {
        book = document.WorkbookPart ?? document.AddWorkbookPart();
        var sheets = (book.Workbook ??= new()).Sheets ??= new();
        styles = new(book);
        name ??= sheets.GetFirstChild<Sheet>()?.Name?.Value ?? "Sheet1";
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

    /// <summary>The last row that has a cell; 0 if there is none.</summary>
    public int RowCount => (int)(cells.Elements<Row>().LastOrDefault(row => row.HasChildren)?.RowIndex?.Value ?? 0);

    private Worksheet Sheet => (Worksheet)cells.Parent!;

    /// <summary>A value is a number, a text, a moment, a formula, or null to empty the cell. Rising rows are fastest.</summary>
    public void Write(CellAddress start, IEnumerable<object?> values) => Visit(start, values, Fill);

    /// <summary>Changes the look of cells, from the start to the right.</summary>
    public void Format(CellAddress start, IEnumerable<CellLook> looks) =>
        Visit(start, looks, (cell, look) => cell.StyleIndex = styles.Changed(cell.StyleIndex?.Value ?? 0, look));

    /// <summary>Excel refuses a file whose merged ranges overlap, so one that overlaps this one is split.</summary>
    public void Merge(CellAddress first, CellAddress last)
    {
        var ranges = Sheet.GetFirstChild<MergeCells>() ?? new();
        foreach (var range in ranges.Elements<MergeCell>().ToList())
        {
            var ends = Array.ConvertAll(range.Reference!.Value!.Split(':'), end => CellAddress.Parse(end, first));
            if (ends[0].Row <= last.Row && ends[^1].Row >= first.Row
                && ends[0].Column <= last.Column && ends[^1].Column >= first.Column)
                range.Remove();
        }
        ranges.AppendChild(new MergeCell { Reference = $"{first}:{last}" });
        ranges.Count = null;
        if (ranges.Parent is null)
            Sheet.AddChild(ranges);
    }

    /// <summary>Makes a column at least so many characters wide, unless it shares its width with others.</summary>
    public void Widen(int number, double width)
    {
        var columns = Sheet.GetFirstChild<Columns>() ?? Sheet.InsertBefore(new Columns(), cells);
        var next = columns.Elements<Column>().FirstOrDefault(column => column.Max! >= number);
        if (next is null || next.Min! > number)
            columns.InsertBefore(new Column { Min = (uint)number, Max = (uint)number, Width = width, CustomWidth = true }, next);
        else if (next.Min!.Value == next.Max!.Value)
            next.Width = Math.Max(next.Width?.Value ?? 0, width);
    }

    private void Visit<T>(CellAddress start, IEnumerable<T> values, Action<Cell, T> change)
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
                change(cell, value);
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
        while (lastRow is not null && lastRow.RowIndex! >= number)
            lastRow = lastRow.PreviousSibling<Row>();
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
            cell.StyleIndex = styles.Dated(
                cell.StyleIndex?.Value ?? 0,
                moment.TimeOfDay == TimeSpan.Zero ? DateFormat : ClockFormat
            );
            value = moment.ToOADate() - (book.Workbook!.WorkbookProperties?.Date1904?.Value == true ? 1462 : 0);
        }
        if (value is double number)
            cell.CellValue = new(number.ToString(CultureInfo.InvariantCulture));
        if (value is SheetFormula formula)
            cell.CellFormula = new(formula.Text);
    }
}
