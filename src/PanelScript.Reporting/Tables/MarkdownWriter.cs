namespace PanelScript.Reporting;

/// <summary>A pipe table. It can have one heading row only, so each column's headings are joined.</summary>
internal sealed class MarkdownWriter(PublishedTable table, TableLayout layout) : TableWriter(table, layout)
{
    protected override IEnumerable<string?> Opening() => Table.Title is null ? [] : [$"**{Escaped(Table.Title)}**", ""];

    protected override IEnumerable<string> Head()
    {
        var rows = Table.Head.ConvertAll(row => Unspanned(Filled(row)).ToList());
        var joined = Enumerable
            .Range(0, ColumnCount)
            .Select(column => new TableCell(string.Join(' ', rows.Select(row => row[column].Text).Where(text => text != ""))));
        return [Row([.. joined]), "| :--- |" + string.Concat(Enumerable.Repeat(" :---: |", ColumnCount - 1))];
    }

    protected override string Row(TableCell[] cells) =>
        "| " + string.Join(" | ", Unspanned(cells).Select(cell => Escaped(cell.Text) + cell.Stars.Replace("*", @"\*"))) + " |";

    protected override IEnumerable<string?> Closing() =>
        Table
            .Notes.SelectMany(note => new[] { "", Escaped(note.Text) })
            .Select(line => line is ['+' or '-', ..] ? @"\" + line : line);

    private string Escaped(string text) =>
        !Layout.Escapes
            ? text
            : string.Concat(text.ReplaceLineEndings(" ").Select(c => @"\`*_[]<>|$~&#".Contains(c) ? $@"\{c}" : $"{c}"));
}
