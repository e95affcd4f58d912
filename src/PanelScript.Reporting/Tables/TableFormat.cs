using System.Text;

namespace PanelScript.Reporting;

/// <summary>A format in which tables are written, with the extensions that imply it; the first is its default.</summary>
internal sealed record TableFormat(string Name, string[] Extensions, Func<PublishedTable, TableLayout, TableWriter> Writer)
{
    public static IReadOnlyList<TableFormat> All { get; } =
    [
        new("fixed", [".txt"], (table, layout) => new PlainTextWriter(table, layout)),
        new("smcl", [".smcl"], (table, layout) => new PlainTextWriter(table, layout)),
        new("tab", [".txt", ".tsv", ".xls"], (table, layout) => new DelimitedTableWriter(table, layout, '\t')),
        new("csv", [".csv"], (table, layout) => new DelimitedTableWriter(table, layout, ',')),
        new("scsv", [".csv"], (table, layout) => new DelimitedTableWriter(table, layout, ';')),
        new("tex", [".tex"], (table, layout) => new LatexWriter(table, layout, booktabs: false)),
        new("booktabs", [".tex"], (table, layout) => new LatexWriter(table, layout, booktabs: true)),
        new("html", [".html", ".htm"], (table, layout) => new HtmlWriter(table, layout)),
        new("md", [".md"], (table, layout) => new MarkdownWriter(table, layout)),
        new("rtf", [".rtf", ".doc"], (table, layout) => new RtfWriter(table, layout)),
        new("xml", [".xml"], (table, layout) => new SpreadsheetWriter(table, layout)),
    ];

    public static TableFormat Named(string name) =>
        All.FirstOrDefault(format => format.Name == name)
        ?? throw new DataException(
            198,
            $"{name} is not a table format",
            $"there are {string.Join(", ", All.Select(format => format.Name))}"
        );

    public static TableFormat? OfFile(string name) =>
        Path.GetExtension(name).ToLowerInvariant() switch
        {
            ".docx" => throw new DataException(198, "a table cannot be written as .docx", "Word opens .rtf"),
            ".xlsx" => throw new DataException(198, "a table cannot be written as .xlsx", "Excel opens .csv and .xml"),
            var extension => All.FirstOrDefault(format => format.Extensions.Contains(extension)),
        };

    public void Save(PublishedTable table, TableLayout layout, string path, bool replace, bool append = false)
    {
        var writer = Writer(table, layout);
        var text = append && File.Exists(path) ? writer.Appended(File.ReadAllText(path), writer.Write()) : writer.Write();

        // Excel reads a CSV file as UTF-8 only if it starts with the mark.
        var mark = writer is DelimitedTableWriter && !Ascii.IsValid(text) ? "\uFEFF" : "";
        AtomicFile.Write(path, replace || append, stream => stream.Write(Encoding.UTF8.GetBytes(mark + text)));
    }
}
