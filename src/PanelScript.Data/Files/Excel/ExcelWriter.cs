using System.Globalization;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using Spreadsheet = DocumentFormat.OpenXml.Spreadsheet;

namespace PanelScript.Data;

internal enum HeaderRow
{
    None,
    Names,
    Labels,
}

/// <summary>What to do with a sheet that the workbook has already.</summary>
internal enum ExistingSheet
{
    Refuse,
    Modify,
    Replace,
}

/// <summary>Writes variables to a sheet of an .xlsx workbook. Text is always stored as text, never as a formula.</summary>
internal sealed record ExcelWriter
{
    private const int MaxCellLength = 32_767;

    /// <summary>Excel wrongly has a 29 February 1900, so only dates after it mean the same everywhere.</summary>
    private static readonly DateTime FirstExcelDate = new(1900, 3, 1);

    public string Sheet { get; init; } = "Sheet1";

    public ExistingSheet Existing { get; init; }

    public CellAddress Corner { get; init; } = CellAddress.First;

    public HeaderRow Header { get; init; }

    public bool ValueLabels { get; init; } = true;

    /// <summary>Written in place of missing values; null leaves the cells empty.</summary>
    public string? MissingText { get; init; }

    /// <summary>Writes dates as text in this format; null writes them as Excel's dates.</summary>
    public DisplayFormat? DateFormat { get; init; }

    /// <param name="basis">The path of a workbook whose other sheets are kept; null starts a new one.</param>
    public void Write(
        Dataset data,
        IReadOnlyList<Variable> variables,
        int[] rows,
        Stream stream,
        string? basis = null,
        CancellationToken cancel = default
    )
    {
        var top = Corner.Row + (Header == HeaderRow.None ? 0 : 1);
        if (top + (long)rows.Length - 1 > CellAddress.Last.Row || Corner.Column + variables.Count - 1 > CellAddress.Last.Column)
        {
            throw new DataException(
                198,
                $"the data do not fit on a worksheet, which ends at cell {CellAddress.Last}",
                "use export delimited"
            );
        }
        using var book = basis is null ? new XLWorkbook() : Open(basis);
        var sheet = OpenSheet(book);
        for (var v = 0; v < variables.Count; v++)
        {
            cancel.ThrowIfCancellationRequested();
            var (variable, column, format) = (variables[v], Corner.Column + v, DisplayFormat.Of(variables[v]));
            if (Header != HeaderRow.None)
            {
                sheet.Cell(Corner.Row, column).Value = Text(
                    Header == HeaderRow.Labels && variable.Label != "" ? variable.Label : variable.Name,
                    variable
                );
            }
            for (var i = 0; i < rows.Length; i++)
            {
                sheet.Cell(top + i, column).Value = Cell(data, variable, format, rows[i]);
            }
        }
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        RestoreDigits(saved, book);
        saved.WriteTo(stream);
    }

    /// <summary>ClosedXML rounds numbers to 15 digits when it saves, and a double needs up to 17.</summary>
    private static void RestoreDigits(Stream saved, XLWorkbook book)
    {
        using var document = SpreadsheetDocument.Open(saved, isEditable: true);
        foreach (var entry in document.WorkbookPart!.Workbook!.Descendants<Spreadsheet.Sheet>())
        {
            if (
                document.WorkbookPart.GetPartById(entry.Id!) is not WorksheetPart part
                || !book.TryGetWorksheet(entry.Name!, out var sheet)
            )
            {
                continue;
            }
            foreach (var cell in part.Worksheet!.Descendants<Spreadsheet.Cell>().Where(cell => cell.CellFormula is null))
            {
                if (sheet.Cell(cell.CellReference!.Value!).Value is { IsNumber: true } value)
                {
                    cell.CellValue = new(value.GetNumber().ToString(CultureInfo.InvariantCulture));
                }
            }
        }
    }

    private static XLWorkbook Open(string path) => InputFile.Read(path, stream =>
        {
            try
            {
                Workbook.Check(stream, path);
                var copy = new MemoryStream(); // the library reads it again when it saves
                stream.CopyTo(copy);
                return new XLWorkbook(copy);
            }
            catch (Exception fault) when (fault is not (DataException or OutOfMemoryException))
            {
                throw new DataException(
                    603,
                    $"file {path} could not be opened as an .xlsx workbook: {fault.Message}",
                    "replace overwrites it"
                );
            }
        });

    private IXLWorksheet OpenSheet(XLWorkbook book)
    {
        if (Sheet.Length is 0 or > 31 || Sheet.Any(@"\/?*[]:".Contains) || Sheet.Trim('\'') != Sheet || Sheet.Any(char.IsControl))
        {
            throw new DataException(
                198,
                $"\"{Sheet}\" cannot name a worksheet",
                @"a name has 1 to 31 characters, and none of \ / ? * [ ] :"
            );
        }
        return !book.TryGetWorksheet(Sheet, out var sheet)
            ? book.AddWorksheet(Sheet)
            : Existing switch
            {
                ExistingSheet.Modify => sheet,
                ExistingSheet.Replace => sheet.Clear().Worksheet,
                _ => throw new DataException(
                    602,
                    $"worksheet {Sheet} already exists",
                    $"use sheet(\"{Sheet}\", modify) or sheet(\"{Sheet}\", replace)"
                ),
            };
    }

    private XLCellValue Cell(Dataset data, Variable variable, DisplayFormat format, int row)
    {
        if (variable.IsString)
        {
            return Text(variable.IsMissing(row) ? MissingText ?? "" : variable.Strings[row], variable);
        }
        var x = variable.Numbers[row];
        if (ValueLabels && data.LabelOf(variable, x) is { } label)
        {
            return Text(label, variable);
        }
        if (Missing.Is(x))
        {
            return Text(MissingText ?? "", variable);
        }
        if (format.Time is not { Unit: not (TimeUnit.Year or TimeUnit.Generic) and var unit })
        {
            return x;
        }
        var clock =
            unit == TimeUnit.Clock ? x
            : unit == TimeUnit.LeapClock ? StataCalendar.WithoutLeapSeconds(x)
            : StataCalendar.FromDays(TimeUnit.Clock, StataCalendar.ToDays(unit, x));
        return DateFormat is null && StataCalendar.Moment(clock) is { } moment && moment >= FirstExcelDate
            ? moment
            : (DateFormat ?? format).Text(x);
    }

    /// <summary>ClosedXML takes one leading apostrophe as the mark of text and removes it, so a real one is doubled.</summary>
    private static XLCellValue Text(string text, Variable variable) =>
        text switch
        {
            "" => Blank.Value,
            { Length: >= MaxCellLength } => throw new DataException(
                198,
                $"{variable.Name} has a value longer than a cell's {MaxCellLength:N0} characters"
            ),
            ['\'', ..] => "'" + text,
            _ => text,
        };
}
