using System.Globalization;
using Parquet;
using Parquet.Schema;

namespace PanelScript.Data;

/// <summary>Reads one flat column of a Parquet file as a variable.</summary>
internal sealed class ParquetColumn(ParquetReader file, DataField field, int rowCount, List<string> notes)
{
    private const long ExactIntegers = 1L << 53;

    /// <summary>Null for a type that no variable can hold.</summary>
    public async Task<Variable?> ReadAsync(string name)
    {
        var type = field.ClrType;
        if (field is TimeDataField time)
        {
            var perMillisecond =
                time.Precision == TimeUnitPrecision.Millis ? 1
                : time.Precision == TimeUnitPrecision.Micros ? 1e3
                : 1e6;
            var clock =
                type == typeof(int) ? await Numbers<int>(x => x) : await Numbers<long>(x => Math.Floor(x / perMillisecond));
            return Dated(name, StorageType.Double, "%tcHH:MM:SS", clock);
        }
        return Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => Variable.Compact(name, await Numbers<bool>(x => x ? 1 : 0)),
            TypeCode.SByte => Integers(name, await Numbers<sbyte>(x => x)),
            TypeCode.Byte => Integers(name, await Numbers<byte>(x => x)),
            TypeCode.Int16 => Integers(name, await Numbers<short>(x => x)),
            TypeCode.UInt16 => Integers(name, await Numbers<ushort>(x => x)),
            TypeCode.Int32 => Integers(name, await Numbers<int>(x => x)),
            TypeCode.UInt32 => Integers(name, await Numbers<uint>(x => x)),
            TypeCode.Int64 => await Wide<long>(name, x => x),
            TypeCode.UInt64 => await Wide<ulong>(name, x => x),
            TypeCode.Decimal => await Wide<decimal>(name, x => (double)x),
            TypeCode.Single => await Numbers<float>(x => x) is var reals
                ? Variable.Numeric(name, StorageType.Float.PromotedFor(reals), reals)
                : null,
            TypeCode.Double => Variable.Numeric(name, StorageType.Double, await Numbers<double>(x => x)),
            TypeCode.DateTime => Dated(name, StorageType.Double, "%tc", await Numbers<DateTime>(StataCalendar.Clock)),
            _ when type == typeof(DateOnly) => Dated(name, StorageType.Long, "%td", await Numbers<DateOnly>(StataCalendar.Days)),
            _ when type == typeof(Guid) => Variable.Text(name, await Cells<Guid, string>(x => x.ToString(), "")),
            _ when type == typeof(string) || type == typeof(ReadOnlyMemory<char>) => Variable.Text(name, await Strings()),
            _ => null,
        };
    }

    private static Variable Integers(string name, double[] values) =>
        Variable.Numeric(name, StorageType.Byte.PromotedFor(values), values);

    private static Variable Dated(string name, StorageType type, string format, double[] values)
    {
        var variable = Variable.Numeric(name, type, values);
        variable.Format = format;
        return variable;
    }

    private async Task<Variable> Wide<T>(string name, Func<T, double> convert)
        where T : struct, IFormattable
    {
        var values = await Numbers(convert);
        if (Array.Exists(values, x => !Missing.Is(x) && Math.Abs(x) >= ExactIntegers))
        {
            notes.Add($"{name}: kept as text, since no numeric type holds so many digits");
            return Variable.Text(name, await Cells<T, string>(x => x.ToString(null, CultureInfo.InvariantCulture), ""));
        }
        return Array.TrueForAll(values, double.IsInteger)
            ? Integers(name, values)
            : Variable.Numeric(name, StorageType.Double, values);
    }

    private async Task<double[]> Numbers<T>(Func<T, double> convert)
        where T : struct
    {
        var infinite = 0;
        var values = await Cells<T, double>(
            cell =>
            {
                var x = convert(cell);
                infinite += Math.Abs(x) >= Missing.Value ? 1 : 0;
                return Missing.IfNotFinite(x);
            },
            Missing.Value
        );
        if (infinite > 0)
        {
            notes.Add($"{field.Name}: {infinite:N0} infinite values were read as missing");
        }
        return values;
    }

    private async Task<TValue[]> Cells<T, TValue>(Func<T, TValue> convert, TValue missing)
        where T : struct
    {
        var (values, next) = (new TValue[rowCount], 0);
        for (var g = 0; g < file.RowGroupCount; g++)
        {
            using var group = file.OpenRowGroupReader(g);
            if (field.IsNullable)
            {
                var cells = new T?[group.RowCount];
                await group.ReadAsync(field, cells.AsMemory());
                Array.ForEach(cells, cell => values[next++] = cell is { } present ? convert(present) : missing);
            }
            else
            {
                var cells = new T[group.RowCount];
                await group.ReadAsync(field, cells.AsMemory());
                Array.ForEach(cells, cell => values[next++] = convert(cell));
            }
        }
        return values;
    }

    private async Task<string[]> Strings()
    {
        var (cells, next, pool) = (new string?[rowCount], 0, new StringPool());
        for (var g = 0; g < file.RowGroupCount; g++)
        {
            using var group = file.OpenRowGroupReader(g);
            await group.ReadAsync(field, cells.AsMemory(next, (int)group.RowCount));
            next += (int)group.RowCount;
        }
        return Array.ConvertAll(cells, cell => pool.Share(cell ?? ""));
    }
}
