namespace PanelScript.Reporting;

/// <summary>The order of a table's parts, which is the same in every format.</summary>
internal abstract class TableWriter(PublishedTable table, TableLayout layout)
{
    protected PublishedTable Table => table;

    protected TableLayout Layout => layout;

    protected int ColumnCount { get; } = table.ColumnCount;

    /// <summary>The line between the head, the body and the foot; null if the format has none.</summary>
    protected virtual string? Rule => null;

    /// <summary>Null if the format shows no gaps.</summary>
    protected virtual string? Gap => null;

    /// <summary>An em space, since markup drops ordinary ones.</summary>
    protected virtual string Indent => "\u2003";

    /// <summary>
    /// A text that seems to hold this format's markup, and that is escaped all the same; null if there is none.
    /// </summary>
    public virtual string? EscapedMarkup => null;

    public string Write()
    {
        string[] rule = layout.Rules && Rule is not null ? [Rule] : [];
        IEnumerable<string?> lines =
        [
            .. layout.PreHead ?? (layout.Fragment ? [] : Opening().OfType<string>()),
            .. Head(),
            .. layout.PostHead ?? (table.Head.Count > 0 ? rule : []),
            .. table.Body.Select(row => row.Length == 0 ? Gap : Row(Filled(row))),
            .. layout.PreFoot ?? (table.Foot.Count > 0 ? rule : []),
            .. table.Foot.Select(row => Row(Filled(row))),
            .. layout.PostFoot ?? (layout.Fragment ? [] : Closing().OfType<string>()),
        ];
        var text = string.Concat(lines.OfType<string>().Select(line => line + "\n"));
        return layout.Substitutions.Aggregate(text, (result, pair) => Substituted(result, pair.From, pair.To));
    }

    /// <summary>What a file holds once <paramref name="text"/> is appended to it.</summary>
    public virtual string Appended(string earlier, string text) => earlier + (layout.Fragment ? "" : "\n") + text;

    protected virtual string Substituted(string text, string from, string to) => text.Replace(from, to);

    protected abstract IEnumerable<string?> Opening();

    protected virtual IEnumerable<string> Head() => table.Head.Select(row => Row(Filled(row)));

    protected abstract string Row(TableCell[] cells);

    protected abstract IEnumerable<string?> Closing();

    protected TableCell[] Filled(TableCell[] row) =>
        Array.ConvertAll(
            PublishedTable.Filled(row, ColumnCount),
            cell => cell.Indented ? cell with { Text = Indent + cell.Text } : cell
        );

    /// <summary>For formats in which no cell covers several columns.</summary>
    protected static IEnumerable<TableCell> Unspanned(TableCell[] row) =>
        row.SelectMany(cell => Enumerable.Repeat(TableCell.Blank, cell.Span - 1).Prepend(cell));

    /// <summary>Joins two documents: the first without its end, and the second without its start.</summary>
    protected static string Spliced(string earlier, string end, string text, string start)
    {
        var (cut, from) = (earlier.LastIndexOf(end, StringComparison.Ordinal), text.IndexOf(start, StringComparison.Ordinal));
        return cut < 0 || from < 0 ? earlier + text : earlier[..cut] + text[(from + start.Length)..];
    }
}
