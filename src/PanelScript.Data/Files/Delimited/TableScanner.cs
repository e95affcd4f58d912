namespace PanelScript.Data;

/// <summary>One pass over a delimited file's rows of data, into columns.</summary>
internal sealed class TableScanner
{
    /// <summary>A few very wide rows among many narrow ones would otherwise turn a small file into a huge table.</summary>
    private const int MaxCellsPerByte = 100;

    private readonly DelimitedText text;
    private readonly Predicate<int> asText;
    private readonly Oddity empty = new(),
        tooShort = new(),
        tooLong = new(),
        multiline = new(),
        unbound = new();
    private readonly List<ScannedColumn> columns = [];
    private int rowCount;
    private int width;
    private int capacity;

    public TableScanner(DelimitedText text, DelimitedLayout layout, Predicate<int> asText)
    {
        (this.text, this.asText, width) = (text, asText, DelimitedLayout.Extent(layout.Header));
        var lines = Math.Min(text.EstimateLines(), text.Options.RowRange.Last) - layout.RowsBeforeData;
        capacity = (int)Math.Clamp(lines, 0, text.Length / Math.Max(width, 1));
        Widen(width);
        using var cursor = text.Records(layout.Delimiter);
        while (cursor.Number < text.Options.RowRange.Last && cursor.Read())
        {
            text.Options.Cancel.ThrowIfCancellationRequested();
            if (cursor.Number > layout.RowsBeforeData)
            {
                Add(cursor);
            }
        }
        columns.ForEach(column => column.Resize(rowCount));
    }

    public ScannedTable Table =>
        new(
            columns,
            rowCount,
            [
                .. empty.Note("skipped for being empty", "emptylines(include) keeps such rows"),
                .. tooShort.Note($"with fewer than {width} fields", "the rest are missing values"),
                .. tooLong.Note(
                    $"with more than {width} fields",
                    "check for a delimiter inside a value, which shifts those after it"
                ),
                .. multiline.Note("with a quoted value that spans lines", "bindquotes(loose) makes each line a row"),
                .. unbound.Note("with a quote that is not closed on its line", "bindquotes(strict) lets a value span lines"),
            ]
        );

    private void Add(RecordCursor record)
    {
        CheckQuotes(record);
        var extent = record.FieldCount;
        while (extent > 0 && record[extent - 1].IsEmpty)
        {
            extent--;
        }
        if (extent == 0 && !record.IsLoneEmptyValue && !text.Options.KeepEmptyRows)
        {
            empty.Add(record.Number);
            return;
        }
        width = width == 0 ? record.FieldCount : width;
        (
            extent > width ? tooLong
            : record.FieldCount < width ? tooShort
            : null
        )?.Add(record.Number);
        if (rowCount == capacity || extent > columns.Count)
        {
            capacity = rowCount < capacity ? capacity : (int)Math.Min((capacity * 3L / 2) + 16, Dataset.MaxRows);
            Widen(extent);
        }
        for (var i = 0; i < columns.Count; i++)
        {
            columns[i].Put(rowCount, record[i]);
        }
        rowCount++;
    }

    private void CheckQuotes(RecordCursor record)
    {
        var lines = record.LineCount;
        if (lines > text.Options.MaxQuotedLines)
        {
            throw new DataException(
                5101,
                $"row {record.Number} of file {text.Name} has a quoted value that spans {lines:N0} lines",
                "look for an unmatched quote, or use maxquotedrows(unlimited)"
            );
        }
        if (lines > 1 && text.Options.Binding is null)
            multiline.Add(record.Number);
        if (record.HasUnboundQuote)
            unbound.Add(record.Number);
    }

    private void Widen(int count)
    {
        count = Math.Max(count, columns.Count);
        if (count > Dataset.MaxVariables || (long)count * capacity > (text.Length * MaxCellsPerByte) + 10_000_000)
        {
            throw new DataException(
                900,
                $"file {text.Name} has a row of {count:N0} fields, which is too wide",
                "check the delimiter and the line ends"
            );
        }
        columns.ForEach(column => column.Resize(capacity));
        while (columns.Count < count)
        {
            columns.Add(new(asText(columns.Count), capacity, count));
            for (var row = 0; row < rowCount; row++)
            {
                columns[^1].Put(row, []);
            }
        }
    }

    private sealed class Oddity
    {
        private int count;
        private int first;

        public void Add(int row) => first = count++ == 0 ? row : first;

        public string[] Note(string what, string advice) =>
            count == 0
                ? []
                : [count == 1 ? $"1 row {what}, row {first}; {advice}" : $"{count:N0} rows {what}, first row {first}; {advice}"];
    }
}
