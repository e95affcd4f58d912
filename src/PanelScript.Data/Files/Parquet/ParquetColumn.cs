using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using ParquetSharp;

namespace PanelScript.Data;

/// <summary>
/// Reads one flat column of a Parquet file as a variable. It takes the stored values and applies their logical type itself,
/// since .NET's dates and decimals hold less than Parquet's.
/// </summary>
internal sealed class ParquetColumn(ParquetFileReader file, int index, int rowCount, List<string> notes, CancellationToken cancel)
{
    /// <summary>1 January 1970, from which Parquet counts, in Stata's days.</summary>
    public const int EpochDay = 3653;

    private const int JulianDayOf1960 = 2_436_935;
    private const long ExactIntegers = 1L << 53;
    private const int BatchLength = 1 << 14;

    private readonly ColumnDescriptor column = file.FileMetaData.Schema.Column(index);

    /// <summary>Null for a type that no variable can hold.</summary>
    public Variable? Read(string name)
    {
        using var logical = column.LogicalType;
        return (column.PhysicalType, logical) switch
        {
            (_, DecimalLogicalType number) => Decimals(name, number.Scale),
            (PhysicalType.Boolean, _) => Variable.Compact(name, Numbers<bool>(x => x ? 1 : 0)),
            (PhysicalType.Int32, DateLogicalType) => Dated(name, "%td", Numbers<int>(x => (double)x + EpochDay)),
            (PhysicalType.Int32, TimeLogicalType) => Dated(name, "%tcHH:MM:SS", Numbers<int>(x => x)),
            (PhysicalType.Int32, IntLogicalType { IsSigned: false }) => Exact(name, Numbers<int>(x => (uint)x)),
            (PhysicalType.Int32, _) => Exact(name, Numbers<int>(x => x)),
            (PhysicalType.Int64, TimeLogicalType time) => Dated(name, "%tcHH:MM:SS", Milliseconds(time.TimeUnit, 0)),
            (PhysicalType.Int64, TimestampLogicalType stamp) => Moments(name, stamp),
            (PhysicalType.Int64, IntLogicalType { IsSigned: false }) => Wide<long>(name, x => (ulong)x, x => $"{(ulong)x}"),
            (PhysicalType.Int64, _) => Wide<long>(name, x => x, x => x.ToString(CultureInfo.InvariantCulture)),
            (PhysicalType.Int96, _) => Dated(name, "%tc", Numbers<Int96>(Clock)),
            (PhysicalType.Float, _) => Floats(name, Numbers<float>(x => x)),
            (PhysicalType.Double, _) => Variable.Numeric(name, StorageType.Double, Numbers<double>(x => x)),
            (PhysicalType.FixedLenByteArray, Float16LogicalType) => Floats(
                name,
                Numbers<FixedLenByteArray>(x => (double)BitConverter.ToHalf(Bytes(x)))
            ),
            (PhysicalType.FixedLenByteArray, UuidLogicalType) => Variable.Text(
                name,
                Cells<FixedLenByteArray, string>(x => $"{new Guid(Bytes(x), bigEndian: true)}", "")
            ),
            (PhysicalType.FixedLenByteArray, NoneLogicalType) => Text<FixedLenByteArray>(name, Bytes, isBinary: true),
            (PhysicalType.ByteArray, NoneLogicalType) => Text<ByteArray>(name, Bytes, isBinary: true),
            (PhysicalType.ByteArray, StringLogicalType or EnumLogicalType or JsonLogicalType) => Text<ByteArray>(
                name,
                Bytes,
                isBinary: false
            ),
            _ => null,
        };
    }

    private static Variable Exact(string name, double[] values) =>
        Variable.Numeric(
            name,
            Array.TrueForAll(values, double.IsInteger) ? StorageType.Byte.PromotedFor(values) : StorageType.Double,
            values
        );

    private static Variable Floats(string name, double[] values) =>
        Variable.Numeric(name, StorageType.Float.PromotedFor(values), values);

    private static Variable Dated(string name, string format, double[] values)
    {
        var variable = Variable.Numeric(
            name,
            format == "%td" ? StorageType.Long.PromotedFor(values) : StorageType.Double,
            values
        );
        variable.Format = format;
        return variable;
    }

    /// <summary>Spark's and Impala's timestamp: the nanoseconds of the day, then the Julian day.</summary>
    private static double Clock(Int96 stamp) =>
        (((double)stamp.C - JulianDayOf1960) * StataCalendar.MillisecondsPerDay)
        + ((((long)stamp.B << 32) | (uint)stamp.A) / 1_000_000);

    private static byte[] Bytes(ByteArray cell) => Bytes(cell.Pointer, cell.Length);

    private static byte[] Bytes(nint start, int length)
    {
        var bytes = new byte[length];
        if (length > 0)
            Marshal.Copy(start, bytes, 0, length);
        return bytes;
    }

    private byte[] Bytes(FixedLenByteArray cell) => Bytes(cell.Pointer, column.TypeLength);

    private Variable Moments(string name, TimestampLogicalType stamp)
    {
        if (stamp.IsAdjustedToUtc)
            notes.Add($"{name}: the times are in UTC");
        return Dated(name, "%tc", Milliseconds(stamp.TimeUnit, EpochDay * StataCalendar.MillisecondsPerDay));
    }

    private double[] Milliseconds(ParquetSharp.TimeUnit unit, double origin)
    {
        var (ticks, isFiner) = (
            unit == ParquetSharp.TimeUnit.Millis ? 1
            : unit == ParquetSharp.TimeUnit.Micros ? 1000
            : 1_000_000,
            false
        );
        var values = Numbers<long>(x =>
        {
            var (whole, rest) = Math.DivRem(x, ticks);
            isFiner |= rest != 0;
            return origin + whole - (rest < 0 ? 1 : 0);
        });
        if (isFiner)
            notes.Add($"{column.Name}: times were cut to whole milliseconds");
        return values;
    }

    private Variable Decimals(string name, int scale)
    {
        var divisor = double.Parse($"1e{scale}", CultureInfo.InvariantCulture);
        return column.PhysicalType switch
        {
            PhysicalType.Int32 => Read<int>(x => x),
            PhysicalType.Int64 => Read<long>(x => x),
            PhysicalType.ByteArray => Read<ByteArray>(x => new(Bytes(x), isBigEndian: true)),
            _ => Read<FixedLenByteArray>(x => new(Bytes(x), isBigEndian: true)),
        };

        Variable Read<T>(Func<T, BigInteger> unscaled)
            where T : unmanaged => Wide<T>(name, x => Number(unscaled(x)), x => Written(unscaled(x)));

        // The quotient is correctly rounded only while both its terms are exact.
        double Number(BigInteger digits) =>
            scale <= 22 && BigInteger.Abs(digits) < ExactIntegers
                ? (double)digits / divisor
                : double.Parse(Written(digits), CultureInfo.InvariantCulture);

        string Written(BigInteger digits)
        {
            var text = BigInteger.Abs(digits).ToString(CultureInfo.InvariantCulture).PadLeft(scale + 1, '0');
            return (digits.Sign < 0 ? "-" : "") + (scale == 0 ? text : text.Insert(text.Length - scale, "."));
        }
    }

    private Variable Wide<T>(string name, Func<T, double> number, Func<T, string> text)
        where T : unmanaged
    {
        var values = Numbers(number);
        if (!Array.Exists(values, x => !Missing.Is(x) && Math.Abs(x) >= ExactIntegers))
            return Exact(name, values);
        notes.Add($"{name}: kept as text, since no numeric type holds so many digits");
        return Variable.Text(name, Cells(text, ""));
    }

    /// <summary>Older programs store text as plain bytes, which are taken for text if they are UTF-8.</summary>
    private Variable? Text<T>(string name, Func<T, byte[]> bytesOf, bool isBinary)
        where T : unmanaged
    {
        var (pool, isText) = (new StringPool(), true);
        var texts = Cells<T, string>(
            cell =>
            {
                var bytes = bytesOf(cell);
                isText &= !isBinary || System.Text.Unicode.Utf8.IsValid(bytes);
                return pool.Decode(bytes);
            },
            ""
        );
        return isText ? Variable.Text(name, texts) : null;
    }

    private double[] Numbers<T>(Func<T, double> convert)
        where T : unmanaged
    {
        var infinite = 0;
        var values = Cells<T, double>(
            cell =>
            {
                var x = convert(cell);
                infinite += Math.Abs(x) >= Missing.Value ? 1 : 0;
                return Missing.IfNotFinite(x);
            },
            Missing.Value
        );
        if (infinite > 0)
            notes.Add($"{column.Name}: {infinite:N0} infinite values were read as missing");
        return values;
    }

    private TValue[] Cells<T, TValue>(Func<T, TValue> convert, TValue missing)
        where T : unmanaged
    {
        var (values, next, present) = (new TValue[rowCount], 0, column.MaxDefinitionLevel);
        var (cells, levels) = (new T[BatchLength], new short[BatchLength]);
        for (var g = 0; g < file.FileMetaData.NumRowGroups; g++)
        {
            using var group = file.RowGroup(g);
            using var reader = (ColumnReader<T>)group.Column(index);
            for (var end = next + group.MetaData.NumRows; next < end;)
            {
                cancel.ThrowIfCancellationRequested();
                var count = reader.ReadBatch(Math.Min(BatchLength, end - next), levels, null, cells, out _);
                if (count <= 0)
                    throw new InvalidDataException($"column {column.Name} ends after {next:N0} rows");
                for (int row = 0, stored = 0; row < count; row++)
                    values[next++] = levels[row] == present ? convert(cells[stored++]) : missing;
            }
        }
        return values;
    }
}
