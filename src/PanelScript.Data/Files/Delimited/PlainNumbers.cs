namespace PanelScript.Data;

/// <summary>
/// The fast path, for a table of nothing but numbers in regular rows. On 100,000 rows, compiling CsvHelper's vector code takes
/// longer than this takes to finish. It gives up at anything else, which <see cref="TableScanner"/> then reads.
/// </summary>
internal static class PlainNumbers
{
    public static ScannedTable? TryScan(DelimitedText text, DelimitedLayout layout)
    {
        var width = DelimitedLayout.Extent(layout.Header);
        var rows = text.EstimateLines() - 1;
        if (
            !text.IsPlain(layout.Delimiter)
            || layout.RowsBeforeData != 1
            || text.Options.RowRange.Last != int.MaxValue
            || width is 0 or > Dataset.MaxVariables
            || (long)rows * width > text.Length
            || layout.Sample.Exists(record => record.Length != width)
        )
        {
            return null;
        }
        var columns = new ScannedColumn[width];
        for (var i = 0; i < width; i++)
        {
            columns[i] = new(asText: false, rows);
        }

        var (stream, buffer, row, separator) = (text.Stream, new byte[1 << 18], -1, (byte)layout.Delimiter[0]);
        for (stream.Position = 0; stream.Position < stream.Length;)
        {
            text.Options.Cancel.ThrowIfCancellationRequested();
            ReadOnlySpan<byte> block = buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
            var whole = stream.Position == stream.Length ? block.Length : block.LastIndexOf((byte)'\n') + 1;
            stream.Position -= block.Length - whole;
            if (whole == 0 || !ScanLines(block[..whole], separator, columns, ref row))
            {
                return null;
            }
        }
        return row == rows ? new([.. columns], rows, []) : null;
    }

    /// <param name="row">-1 is the header.</param>
    private static bool ScanLines(ReadOnlySpan<byte> block, byte separator, ScannedColumn[] columns, ref int row)
    {
        for (; !block.IsEmpty; row++)
        {
            var end = block.IndexOf((byte)'\n');
            var line = end < 0 ? block : block[..end];
            line = line is [.., (byte)'\r'] ? line[..^1] : line;
            block = end < 0 ? [] : block[(end + 1)..];
            if (
                row < 0 ? line.Contains((byte)'\r') : row == columns[0].Numbers.Length || !ScanLine(line, separator, columns, row)
            )
            {
                return false;
            }
        }
        return true;
    }

    private static bool ScanLine(ReadOnlySpan<byte> line, byte separator, ScannedColumn[] columns, int row)
    {
        var start = 0;
        foreach (var column in columns)
        {
            // Cells are short, so a plain loop beats a vectorised search.
            var end = start;
            while (end < line.Length && line[end] != separator)
            {
                end++;
            }
            var traits = start > line.Length ? CellTraits.Text : NumberCell.Parse(line[start..end], out column.Numbers[row]);
            if (traits == CellTraits.Text)
            {
                return false;
            }
            column.Traits |= traits;
            start = end + 1;
        }
        return start > line.Length && line.Length >= columns.Length; // no field is left over, and not all are empty
    }
}
