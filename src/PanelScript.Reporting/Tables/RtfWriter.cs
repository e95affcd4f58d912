namespace PanelScript.Reporting;

/// <summary>For Word. Lengths are in twips, 1,440 to the inch.</summary>
internal sealed class RtfWriter(PublishedTable table, TableLayout layout) : TableWriter(table, layout)
{
    private const string Start = @"{\rtf1\ansi\deff0{\fonttbl{\f0\froman Times New Roman;}}\fs22";
    private const int PageWidth = 9000,
        LabelWidth = 2600,
        WidestColumn = 1600,
        NarrowestColumn = 1000;

    private int _written;

    public override string Appended(string earlier, string text) => Spliced(earlier, "}", text, Start);

    protected override IEnumerable<string?> Opening() =>
        [Start, Table.Title is null ? null : $@"{{\pard\keepn\sa80 {Escaped(Table.Title)}\par}}"];

    protected override string Row(TableCell[] cells)
    {
        var bodyEnd = Table.Head.Count + Table.Body.Count(row => row.Length > 0);
        var above = _written == 0 || _written == Table.Head.Count || _written == bodyEnd;
        var below = ++_written == bodyEnd + Table.Foot.Count;
        var borders = !Layout.Rules ? "" : (above ? @"\clbrdrt\brdrs\brdrw10" : "") + (below ? @"\clbrdrb\brdrs\brdrw10" : "");
        var width = Math.Clamp((PageWidth - LabelWidth) / Math.Max(1, ColumnCount - 1), NarrowestColumn, WidestColumn);
        var edges = cells.Select(
            (_, k) => $@"{borders}\cellx{LabelWidth + (width * (cells[..(k + 1)].Sum(cell => cell.Span) - 1))}"
        );
        var contents = cells.Select(
            (cell, k) =>
                $@"\pard\intbl\q{(k == 0 ? 'l' : 'c')} {{{Escaped(cell.Text)}}}"
                + (cell.Stars == "" ? "" : $@"{{\super {Escaped(cell.Stars)}}}")
                + @"\cell"
        );
        return $@"{{\trowd\trgaph80{string.Concat(edges)}{string.Concat(contents)}\row}}";
    }

    protected override IEnumerable<string?> Closing() =>
        [.. Table.Notes.Select(note => $@"{{\pard\fs18 {Escaped(note.Text)}\par}}"), @"{\pard\par}", "}"];

    private string Escaped(string text) =>
        string.Concat(
            text.Select(c =>
                c > 127 ? $@"\u{(short)c}?"
                : Layout.Escapes && c is '\\' or '{' or '}' ? $@"\{c}"
                : $"{c}"
            )
        );
}
