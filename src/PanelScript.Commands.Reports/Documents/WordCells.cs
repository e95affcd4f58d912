namespace PanelScript.Commands.Reports;

/// <summary>putdocx table name(i, j): changes to a table's cells, rows and columns.</summary>
internal static class WordCells
{
    private static readonly Option<int> Span = Option.Integer("colspan", 1, "join so many cells of the row", 1, 63);
    private static readonly Option<bool> Drop = Option.Flag("drop", "remove the rows or columns");
    private static readonly Option<bool> Append = Option.Flag("append", "add to the cell's text");
    private static readonly Option<int> AddRows = Option.Integer("addrows", 0, "add so many rows below", 1, 1000);

    public static IReadOnlyList<Option> Options => [Span, Drop, Append, AddRows, PutdocxTextCommand.Breaks];

    /// <param name="place">Rows and columns, each a list of numbers or a dot for all.</param>
    public static void Change(PublishedTable table, string place, Value? content, OptionValues options)
    {
        if (Lexical.SplitOutside(place, ',') is not [var down, var across])
            throw Errors.Invalid($"({place}) does not name cells", "write (2, 3) for a cell, or (2, .) for a row");

        // The changes are made in a copy, so that an error leaves the table as it was.
        var rows = table.Rows.ToList();
        var (chosen, head) = (Places(down, rows.Count, "row"), table.Head.Count);
        if (options.Has(Drop) && across != "." && (down != "." || rows.Exists(row => row.Any(cell => cell.Span > 1))))
            throw Errors.Invalid("drop removes whole rows, or whole columns of a table with no joined cells");
        foreach (var i in chosen)
        {
            var columns = Places(across, rows[i].Length, "column");
            var changed = rows[i].Select((cell, k) => columns.Contains(k) ? Changed(cell, content, options) : cell);
            rows[i] = [.. changed.Where((_, k) => !(options.Has(Drop) && columns.Contains(k)))];
            if (options.Has(Span))
                rows[i] = Joined(rows[i], columns is [var only] ? only : rows[i].Length, options.Get(Span));
        }
        var blank = PublishedTable
            .Filled([], table.ColumnCount)
            .Select(cell => cell with { Look = rows[chosen[^1]][0].Look });
        if (options.OneOf(Drop, AddRows) == AddRows)
            rows.InsertRange(chosen[^1] + 1, Enumerable.Range(0, options.Get(AddRows)).Select(_ => blank.ToArray()));
        if (rows.TrueForAll(row => row.Length == 0))
            throw Errors.Invalid("nothing would be left of the table");
        table.Head.Clear();
        table.Body.Clear();
        foreach (var (i, row) in rows.Index().Where(entry => entry.Item.Length > 0))
            (i < head ? table.Head : table.Body).Add(row);
    }

    private static List<int> Places(string text, int count, string kind) =>
        text == "."
            ? [.. Enumerable.Range(0, count)]
            :
            [
                .. NumlistParser
                    .Parse(text, Missing.FromCode)
                    .DefaultIfEmpty()
                    .Select(number =>
                        number >= 1 && number <= count && number == Math.Floor(number)
                            ? (int)number - 1
                            : throw Errors.Invalid(
                                $"the table has no {kind} {Numbers.ForMacro(number)}",
                                $"the last is {count}"
                            )
                    ),
            ];

    private static TableCell[] Joined(TableCell[] row, int first, int count) =>
        first + count <= row.Length
            ?
            [
                .. row[..first],
                row[first] with
                {
                    Span = row[first..(first + count)].Sum(cell => cell.Span),
                },
                .. row[(first + count)..],
            ]
            : throw Errors.Invalid($"colspan({count}) needs one cell, with {count - 1} more to its right");

    private static TableCell Changed(TableCell cell, Value? content, OptionValues options)
    {
        var style = options.Get(PutdocxTextCommand.Format);
        var shown =
            content is { } value ? (value.IsString ? TableCell.Typed(value.Text) : style.Cell(value.Number))
            : cell.Exact is { } number && options.Has(PutdocxTextCommand.Format) ? style.Cell(number)
            : cell;
        if (content is not null && options.Has(Append))
            shown = TableCell.Typed(cell.Text + shown.Text);
        return shown with
        {
            Text = shown.Text + PutdocxTextCommand.Ending(options),
            Span = cell.Span,
            Look = cell.Look.Under(LookOptions.Read(options)),
        };
    }
}
