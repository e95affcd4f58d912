using System.Buffers.Binary;

namespace PanelScript.Data;

/// <summary>Decodes one variable's cells from blocks of a .dta file's rows.</summary>
/// <param name="narrow">Receives the numbers; null keeps them as doubles.</param>
internal sealed class DtaColumn(DtaLayout layout, bool bigEndian, StorageType type, int offset, int rowCount, NarrowCells? narrow)
{
    /// <summary>2^333, the missing double of releases 104 and 105.</summary>
    private const long OldestMissingBits = 0x54C0000000000000;

    private readonly double[] numbers = type.IsString || narrow is not null ? [] : ColumnMemory.Allocate<double>(rowCount);
    private readonly string[] strings = type.IsString ? new string[rowCount] : [];
    private readonly (long Variable, long Row)[] strLKeys = type == StorageType.StrL ? new (long, long)[rowCount] : [];
    private readonly StringPool? pool = type.IsString ? new() : null;

    /// <param name="scratch">Has room for the block's rows.</param>
    public void Decode(ReadOnlySpan<byte> block, int rowSize, int firstRow, Span<double> scratch)
    {
        var count = block.Length / rowSize;
        var cells = block[offset..];
        if (type.IsString)
        {
            DecodeStrings(cells, rowSize, firstRow, count);
            return;
        }
        var values = narrow is null ? numbers.AsSpan(firstRow, count) : scratch[..count];
        if (type.IsInteger)
        {
            DecodeIntegers(cells, rowSize, values);
        }
        else
        {
            DecodeReals(cells, rowSize, values);
        }
        if (narrow?.TryPut(firstRow, values) == false)
        {
            throw new InvalidOperationException($"a {type} of the file does not fit a {type}");
        }
    }

    public Variable ToVariable(string name, Func<(long Variable, long Row), string> findStrL)
    {
        for (var row = 0; row < strLKeys.Length; row++)
        {
            strings[row] = strLKeys[row] == (0, 0) ? "" : findStrL(strLKeys[row]);
        }
        // Old releases allow integers that now stand for missing values, and text grows when it becomes UTF-8.
        return type.IsString ? Variable.Text(name, strings, type)
            : narrow is not null ? Variable.Resting(name, type, narrow)
            : Variable.Stored(name, type.IsInteger && !layout.HasExtendedMissing ? type.PromotedFor(numbers) : type, numbers);
    }

    private void DecodeIntegers(ReadOnlySpan<byte> cells, int rowSize, Span<double> values)
    {
        var width = type.Width;
        var firstMissing =
            width == 1 ? DtaLayout.FirstMissingByte
            : width == 2 ? DtaLayout.FirstMissingInt
            : DtaLayout.FirstMissingLong;
        firstMissing += layout.HasExtendedMissing ? 0 : Missing.Count - 1;
        for (var i = 0; i < values.Length; i++)
        {
            var cell = cells[(i * rowSize)..];
            var value =
                width == 1 ? (sbyte)cell[0]
                : width == 2 ? Int16(cell)
                : Int32(cell);
            values[i] = value < firstMissing ? value : Missing.FromCode(value - firstMissing);
        }
    }

    private void DecodeReals(ReadOnlySpan<byte> cells, int rowSize, Span<double> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            var cell = cells[(i * rowSize)..];
            values[i] = type.Width == 4 ? Float(Int32(cell)) : Double(Int64(cell));
        }
    }

    private void DecodeStrings(ReadOnlySpan<byte> cells, int rowSize, int firstRow, int count)
    {
        var split = layout.StrLVariableSize;
        for (var i = 0; i < count; i++)
        {
            var cell = cells.Slice(i * rowSize, type.Width);
            if (type.Kind == StorageKind.StrL)
            {
                strLKeys[firstRow + i] = (
                    DtaInput.Unsigned(cell[..split], bigEndian),
                    DtaInput.Unsigned(cell[split..], bigEndian)
                );
            }
            else
            {
                strings[firstRow + i] = pool!.Decode(DtaInput.UpToZero(cell));
            }
        }
    }

    private static double Float(int bits)
    {
        double value = BitConverter.Int32BitsToSingle(bits);
        if (Math.Abs(value) < StorageType.FloatLimit)
        {
            return value + 0.0;
        }
        var (code, rest) = Math.DivRem((long)bits - DtaLayout.FirstMissingFloatBits, DtaLayout.MissingFloatStep);
        return rest == 0 && code is > 0 and < Missing.Count ? Missing.FromCode((int)code) : Missing.Value;
    }

    private double Double(long bits) =>
        bits == OldestMissingBits && layout.Release <= 105
            ? Missing.Value
            : Missing.Normalize(BitConverter.Int64BitsToDouble(bits) + 0.0);

    private short Int16(ReadOnlySpan<byte> cell) =>
        bigEndian ? BinaryPrimitives.ReadInt16BigEndian(cell) : BinaryPrimitives.ReadInt16LittleEndian(cell);

    private int Int32(ReadOnlySpan<byte> cell) =>
        bigEndian ? BinaryPrimitives.ReadInt32BigEndian(cell) : BinaryPrimitives.ReadInt32LittleEndian(cell);

    private long Int64(ReadOnlySpan<byte> cell) =>
        bigEndian ? BinaryPrimitives.ReadInt64BigEndian(cell) : BinaryPrimitives.ReadInt64LittleEndian(cell);
}
