using System.Buffers.Binary;
using System.Text;

namespace PanelScript.Data;

/// <summary>Writes the rows and the long strings of a .dta file.</summary>
internal sealed class DtaRowWriter(Dataset data, DtaLayout layout, Func<string, byte[]> encode)
{
    private const int BlockSize = 1 << 17;
    private const int MaxWidthBefore117 = 244;

    /// <summary>Each variable's type in the file.</summary>
    public StorageType[] Types { get; } = [.. data.Variables.Select(variable => TypeInFile(variable, layout, encode))];

    public static int Integer(double x, int firstMissing) => x < Missing.Value ? (int)x : firstMissing + Missing.Code(x);

    public void WriteRows(BinaryWriter output, CancellationToken cancel)
    {
        var rowSize = Types.Sum(type => type.Width);
        var blockRows = Math.Max(BlockSize / Math.Max(rowSize, 1), 1);
        var (block, numbers) = (new byte[blockRows * rowSize], new double[blockRows]);
        for (var first = 0; first < data.RowCount; first += blockRows)
        {
            cancel.ThrowIfCancellationRequested();
            var count = Math.Min(blockRows, data.RowCount - first);
            Array.Clear(block);
            for (int v = 0, offset = 0; v < Types.Length; offset += Types[v++].Width)
            {
                if (Types[v].IsString)
                {
                    PutStrings(v, first, count, block.AsSpan(offset), rowSize);
                }
                else
                {
                    data.Variables[v].CopyTo(first, numbers.AsSpan(0, count));
                    PutNumbers(numbers.AsSpan(0, count), Types[v].Kind, block.AsSpan(offset), rowSize);
                }
            }
            output.Write(block, 0, count * rowSize);
        }
    }

    public void WriteStrLs(BinaryWriter output)
    {
        var columns = Enumerable.Range(0, Types.Length).Where(v => Types[v] == StorageType.StrL).ToArray();
        for (var row = 0; row < data.RowCount && columns.Length > 0; row++)
        {
            foreach (var v in columns.Where(v => !data.Variables[v].IsMissing(row)))
            {
                var text = data.Variables[v].Strings[row];
                var binary = text.Contains('\0');
                var content = encode(binary ? text : text + "\0");
                output.Write("GSO"u8);
                output.Write(v + 1);
                output.Write(row + 1);
                output.Write(new byte[layout.RowCountSize - sizeof(int)]);
                output.Write((byte)(binary ? 129 : 130));
                output.Write(content.Length);
                output.Write(content);
            }
        }
    }

    private static void PutNumbers(ReadOnlySpan<double> values, StorageKind kind, Span<byte> cells, int rowSize)
    {
        for (var i = 0; i < values.Length; i++)
        {
            var cell = cells[(i * rowSize)..];
            var x = values[i];
            switch (kind)
            {
                case StorageKind.Byte:
                    cell[0] = (byte)Integer(x, DtaLayout.FirstMissingByte);
                    break;
                case StorageKind.Int:
                    BinaryPrimitives.WriteInt16LittleEndian(cell, (short)Integer(x, DtaLayout.FirstMissingInt));
                    break;
                case StorageKind.Long:
                    BinaryPrimitives.WriteInt32LittleEndian(cell, Integer(x, DtaLayout.FirstMissingLong));
                    break;
                case StorageKind.Float:
                    BinaryPrimitives.WriteInt32LittleEndian(
                        cell,
                        x < Missing.Value
                            ? BitConverter.SingleToInt32Bits((float)x)
                            : DtaLayout.FirstMissingFloatBits + (Missing.Code(x) * DtaLayout.MissingFloatStep)
                    );
                    break;
                default:
                    BinaryPrimitives.WriteDoubleLittleEndian(cell, x);
                    break;
            }
        }
    }

    private void PutStrings(int v, int first, int count, Span<byte> cells, int rowSize)
    {
        var values = data.Variables[v].Strings.Slice(first, count);
        for (var i = 0; i < count; i++)
        {
            var cell = cells.Slice(i * rowSize, Types[v].Width);
            if (Types[v] == StorageType.StrL)
            {
                BinaryPrimitives.WriteInt64LittleEndian(
                    cell,
                    values[i] == "" ? 0 : v + 1 + ((first + i + 1L) << (8 * layout.StrLVariableSize))
                );
            }
            else if (Ascii.FromUtf16(values[i], cell, out _) != System.Buffers.OperationStatus.Done)
            {
                cell.Clear();
                encode(values[i]).CopyTo(cell);
            }
        }
    }

    private static StorageType TypeInFile(Variable variable, DtaLayout layout, Func<string, byte[]> encode)
    {
        if (!variable.IsString)
        {
            return variable.Type;
        }
        // A zero byte would end a fixed-width cell.
        var type = Array.Exists(variable.StringArray, text => text.Contains('\0')) ? StorageType.StrL : variable.Type;
        if (layout.IsTagged || type is { Kind: StorageKind.Str, Width: <= MaxWidthBefore117 })
        {
            return type;
        }
        var width = variable
            .StringArray.Select(text => text.Contains('\0') ? int.MaxValue : encode(text).Length)
            .DefaultIfEmpty()
            .Max();
        return width <= MaxWidthBefore117
            ? StorageType.Str(width)
            : throw new DataException(
                459,
                $"{variable.Name} has values that are binary or longer than {MaxWidthBefore117} bytes, "
                    + $"which format {layout.Release} cannot hold",
                "use saveold, version(13)"
            );
    }
}
