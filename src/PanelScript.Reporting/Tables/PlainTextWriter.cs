namespace PanelScript.Reporting;

/// <summary>For the screen and for text files. Stars hang to the right of the numbers, and no label is cut.</summary>
internal sealed class PlainTextWriter : TableWriter
{
    private readonly int[] _widths;
    private readonly int _stars;

    public PlainTextWriter(PublishedTable table, TableLayout layout)
        : base(table, layout)
    {
        _widths = [layout.LabelWidth, .. Enumerable.Repeat(layout.ColumnWidth, ColumnCount - 1)];
        _stars = table.Rows.SelectMany(row => row).Select(cell => cell.Stars.Length).Append(0).Max() is > 0 and var longest
            ? Math.Max(longest, 3)
            : 0;
        foreach (var (column, cell) in table.Rows.SelectMany(row => Unspanned(row).Index()).Where(entry => entry.Item.Span == 1))
            _widths[column] = Math.Max(_widths[column], cell.Text.Length + (cell.Indented ? 2 : 0));
    }

    protected override string Rule => new('-', _widths.Sum() + ((ColumnCount - 1) * (1 + _stars)));

    protected override string Gap => "";

    protected override string Indent => "  ";

    protected override IEnumerable<string?> Opening() => [Table.Title, Layout.Rules ? Rule : null];

    protected override string Row(TableCell[] cells)
    {
        var (line, column) = (cells[0].Text.PadRight(_widths[0]), 1);
        foreach (var cell in cells.Skip(1))
        {
            var width = _widths[column..(column + cell.Span)].Sum() + ((cell.Span - 1) * (1 + _stars));
            line +=
                " "
                + (cell.Span > 1 ? cell.Text.PadLeft((width + cell.Text.Length) / 2).PadRight(width) : cell.Text.PadLeft(width))
                + cell.Stars.PadRight(_stars);
            column += cell.Span;
        }
        return line.TrimEnd();
    }

    protected override IEnumerable<string?> Closing() => [Layout.Rules ? Rule : null, .. Table.Notes.Select(note => note.Text)];
}
