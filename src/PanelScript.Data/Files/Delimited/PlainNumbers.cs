using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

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
            columns[i] = new(asText: false, rows, width);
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
        var start = 0;
        if (row < 0)
        {
            (start, row) = (block.IndexOf((byte)'\n') + 1, 0);
            if (start == 0 || block[..Math.Max(0, start - 2)].Contains((byte)'\r'))
                return false;
        }
        for (; start < block.Length; row++)
        {
            if (row == columns[0].Capacity || (start = ScanLine(block, start, separator, columns, row)) < 0)
                return false;
        }
        return true;
    }

    /// <summary>Returns where the next line starts; -1 unless this one has a number or nothing for each column.</summary>
    private static int ScanLine(ReadOnlySpan<byte> block, int first, byte separator, ScannedColumn[] columns, int row)
    {
        var (start, end) = (first, first);
        for (var i = 0; i < columns.Length; i++)
        {
            var next = end = EndOfCell(block, start, separator);
            var endsLine = end == block.Length || block[end] == '\n';
            if (endsLine && end > start && block[end - 1] == '\r')
                end--;
            var traits = NumberCell.Parse(block, start, end, out var value);
            if (traits == CellTraits.Text || endsLine != (i == columns.Length - 1))
                return -1;
            columns[i].Put(row, value, traits);
            start = next + 1;
        }
        return end - first >= columns.Length ? start : -1; // not all are empty
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfCell(ReadOnlySpan<byte> block, int at, byte separator)
    {
        for (; block.Length - at >= Vector128<byte>.Count; at += Vector128<byte>.Count)
        {
            var bytes = Vector128.LoadUnsafe(in block[at]);
            var ends =
                Vector128.Equals(bytes, Vector128.Create(separator)) | Vector128.Equals(bytes, Vector128.Create((byte)'\n'));
            if (ends.ExtractMostSignificantBits() is not 0 and var bits)
                return at + BitOperations.TrailingZeroCount(bits);
        }
        while (at < block.Length && block[at] != separator && block[at] != '\n')
            at++;
        return at;
    }
}
