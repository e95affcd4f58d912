using System.Globalization;
using System.Text.RegularExpressions;
using DocumentFormat.OpenXml.Packaging;
using PageSetup = DocumentFormat.OpenXml.Spreadsheet.PageSetup;

namespace PanelScript.Reporting;

/// <summary>A table on a worksheet. A bare number is stored as a number, and everything else as text.</summary>
internal static partial class ExcelTable
{
    private const int WidestColumn = 60;

    /// <param name="basis">The path of a workbook, on whose first sheet the table goes below what is there.</param>
    public static void Write(PublishedTable table, TableLayout layout, string? basis, Stream stream)
    {
        using var package = new MemoryStream();
        new SheetFile(null, ExistingSheet.Modify, basis).Edit(package, sheet =>
            Place(table, layout, sheet, new(sheet.RowCount == 0 ? 1 : sheet.RowCount + 2, 1))
        );

        // A workbook that was there keeps its own page setup.
        if (basis is null)
            FitToPageWidth(package);
        package.WriteTo(stream);
    }

    public static void Place(PublishedTable table, TableLayout layout, SheetEditor sheet, CellAddress corner)
    {
        var top = corner.Row;
        if (table.Title is { } title)
            Put(sheet, corner with { Row = top++ }, new(title) { Look = new() { Bold = true } });
        foreach (var row in table.Ruled(layout.Rules))
        {
            var at = corner with { Row = top++ };
            foreach (var cell in row)
            {
                Put(sheet, at, cell);
                if (cell.Span > 1)
                    sheet.Merge(at, at with { Column = at.Column + cell.Span - 1 });
                else
                    sheet.Widen(at.Column, Math.Clamp(cell.Text.Length + cell.Stars.Length + 3, 10, WidestColumn));
                at = at with { Column = at.Column + cell.Span };
            }
        }
        foreach (var note in table.Notes)
            Put(sheet, corner with { Row = top++ }, note);
    }

    private static void FitToPageWidth(MemoryStream package)
    {
        using var document = SpreadsheetDocument.Open(package, isEditable: true);
        var sheet = document.WorkbookPart!.WorksheetParts.Single().Worksheet!;
        sheet.SheetProperties = new() { PageSetupProperties = new() { FitToPage = true } };

        // A height of 0 lets a long table run over as many pages as it needs.
        sheet.AddChild(new PageSetup { FitToWidth = 1, FitToHeight = 0 });
    }

    private static void Put(SheetEditor sheet, CellAddress at, TableCell cell)
    {
        var (text, look) = ((cell.Indented ? "   " : "") + cell.Text + cell.Stars, cell.Look);
        object? value = text == "" ? null : text;
        if (cell.Kind == CellKind.Number && BareNumber().Match(text) is { Success: true } match)
        {
            var decimals = match.Groups["decimals"].Length;
            var format = (text.Contains(',') ? "#,##0" : "0") + (decimals == 0 ? "" : "." + new string('0', decimals));
            (value, look) = (
                cell.Exact ?? double.Parse(text, CultureInfo.InvariantCulture),
                look with
                {
                    NumberFormat = look.NumberFormat ?? format,
                }
            );
        }
        sheet.Write(at, [value]);
        sheet.Format(at, Enumerable.Repeat(look, cell.Span));
    }

    // Without a point, 1,234 may be a number with a decimal comma, so it stays text.
    [GeneratedRegex(@"^-?(?:\d{1,15}|(?:\d{0,15}|\d{1,3}(?:,\d{3})+)\.(?<decimals>\d+))$")]
    private static partial Regex BareNumber();
}
