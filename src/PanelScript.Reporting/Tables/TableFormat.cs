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
        new("docx", [".docx"], (table, layout) => new PlainTextWriter(table, layout))
        {
            Package = (table, layout, basis, stream) => WordFile.Write([new WordTable(table, layout)], new(), basis, stream),
        },
        new("xlsx", [".xlsx"], (table, layout) => new PlainTextWriter(table, layout))
        {
            Package = (table, layout, basis, stream) => ExcelTable.Write(table, layout, basis, stream),
        },
    ];

    /// <summary>
    /// Writes a format that is not text, after what the file at the given path holds, if there is a path.
    /// <see cref="Writer"/> then serves only the screen.
    /// </summary>
    public Action<PublishedTable, TableLayout, string?, Stream>? Package { get; private init; }

    public static TableFormat Named(string name) =>
        All.FirstOrDefault(format => format.Name == name)
        ?? throw new DataException(
            198,
            $"{name} is not a table format",
            $"there are {string.Join(", ", All.Select(format => format.Name))}"
        );

    public static TableFormat? OfFile(string name) =>
        All.FirstOrDefault(format => format.Extensions.Contains(Path.GetExtension(name).ToLowerInvariant()));

    public void Save(PublishedTable table, TableLayout layout, string path, bool replace, bool append = false)
    {
        var basis = append && File.Exists(path) ? path : null;
        AtomicFile.Write(path, replace || append, stream => Write(table, layout, basis, stream));
    }

    /// <param name="basis">The path of a file to which the table is added; null if it stands alone.</param>
    public void Write(PublishedTable table, TableLayout layout, string? basis, Stream stream)
    {
        if (Package is not null)
        {
            Package(layout.Substituted(table), layout, basis, stream);
            return;
        }
        var writer = Writer(table, layout);
        var text = basis is null ? writer.Write() : writer.Appended(File.ReadAllText(basis), writer.Write());

        // Excel reads a CSV file as UTF-8 only if it starts with the mark.
        var mark = writer is DelimitedTableWriter && !Ascii.IsValid(text) ? "\uFEFF" : "";
        stream.Write(Encoding.UTF8.GetBytes(mark + text));
    }
}
