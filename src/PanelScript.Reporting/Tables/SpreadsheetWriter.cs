using System.Xml.Linq;

namespace PanelScript.Reporting;

/// <summary>Excel's XML spreadsheet, which is what outreg2's excel option gives. Every cell is text.</summary>
internal sealed class SpreadsheetWriter(PublishedTable table, TableLayout layout) : TableWriter(table, layout)
{
    private const string Schema = "urn:schemas-microsoft-com:office:spreadsheet",
        Start = "<Column ss:Width=\"150\"/>";

    public override string Appended(string earlier, string text) => Spliced(earlier, "</Table>", text, Start);

    protected override IEnumerable<string?> Opening() =>
        [
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>",
            "<?mso-application progid=\"Excel.Sheet\"?>",
            $"<Workbook xmlns=\"{Schema}\" xmlns:ss=\"{Schema}\"><Worksheet ss:Name=\"Table\"><Table>{Start}",
            Table.Title is null ? null : Row([new(Table.Title)]),
        ];

    protected override string Row(TableCell[] cells) =>
        "<Row>"
        + string.Concat(
            Unspanned(cells)
                .Select(cell =>
                    "<Cell><Data "
                    + $"ss:Type=\"String\">{new XText(string.Concat((cell.Text + cell.Stars).Where(c => c >= ' ')))}</Data></Cell>"
                )
        )
        + "</Row>";

    protected override IEnumerable<string?> Closing() =>
        [.. Table.Notes.Select(note => Row([note])), "<Row/></Table></Worksheet></Workbook>"];
}
