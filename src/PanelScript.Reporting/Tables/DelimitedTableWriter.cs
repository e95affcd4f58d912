using System.Globalization;
using CsvHelper;

namespace PanelScript.Reporting;

internal sealed class DelimitedTableWriter(PublishedTable table, TableLayout layout, char delimiter) : TableWriter(table, layout)
{
    protected override string Indent => "";

    protected override IEnumerable<string?> Opening() => Table.Title is null ? [] : [Row([new(Table.Title)])];

    protected override string Row(TableCell[] cells)
    {
        using var line = new StringWriter();
        using (var csv = CsvWriter.Create(line, new CsvWriterOptions { Separator = delimiter }, leaveOpen: true))
        {
            foreach (var cell in Unspanned(cells))
                csv.WriteField(Guarded(cell.Text + cell.Stars));
            csv.EndRecord();
        }
        return line.ToString().TrimEnd('\r', '\n');
    }

    protected override IEnumerable<string?> Closing() => Table.Notes.Select(note => Row([note]));

    /// <summary>A spreadsheet would read (0.25) as -0.25, and a label that starts with = as a formula.</summary>
    private string Guarded(string text) =>
        Layout.Escapes && text.TrimStart() is ['(' or '=' or '+' or '-' or '@', ..] && !IsNumber(text)
            ? $"=\"{text.Replace("\"", "\"\"")}\""
            : text;

    private static bool IsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value);
}
