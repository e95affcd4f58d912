using Parquet;
using Parquet.Schema;

namespace PanelScript.Data;

/// <summary>
/// Writes variables as a Parquet file. Missing values become nulls, and %td and %tc become Parquet's dates and timestamps.
/// </summary>
internal static class ParquetExport
{
    private const int RowsPerGroup = 1_000_000;

    private delegate Task ColumnWriter(ParquetRowGroupWriter group, int[] rows);

    /// <summary>Returns notes on what Parquet cannot hold.</summary>
    public static IReadOnlyList<string> Write(
        IReadOnlyList<Variable> variables,
        int[] rows,
        Stream stream,
        CancellationToken cancel = default
    )
    {
        Task.Run(() => WriteAsync([.. variables.Select(Column)], rows, stream, cancel), cancel).GetAwaiter().GetResult();
        return
        [
            .. Note("the missing values .a to .z became nulls", v =>
                !v.IsString && Array.Exists(rows, row => v.NumberArray[row] > Missing.Value)
            ),
            .. Note("written as numbers, without their value labels; decode gives the text", v => v.ValueLabel != ""),
        ];

        string[] Note(string remark, Func<Variable, bool> applies) =>
            variables.Any(applies)
                ? [$"{string.Join(' ', variables.Where(applies).Select(variable => variable.Name))}: {remark}"]
                : [];
    }

    private static async Task WriteAsync(
        List<(DataField Field, ColumnWriter Write)> columns,
        int[] rows,
        Stream stream,
        CancellationToken cancel
    )
    {
        await using var file = await ParquetWriter.CreateAsync(
            new ParquetSchema(columns.Select(column => column.Field)),
            stream,
            cancellationToken: cancel
        );
        foreach (var chunk in rows.Chunk(RowsPerGroup))
        {
            using var group = file.CreateRowGroup();
            foreach (var column in columns)
            {
                cancel.ThrowIfCancellationRequested();
                await column.Write(group, chunk);
            }
        }
    }

    private static (DataField, ColumnWriter) Column(Variable variable)
    {
        var name = variable.Name;
        if (variable.IsString)
        {
            var field = new DataField<string>(name);
            return (field, (group, rows) => group.WriteAsync(field, Rows.Take(variable.StringArray, rows, "")));
        }
        var unit = DisplayFormat.Of(variable).Time?.Unit;
        if (unit == TimeUnit.Day && AllAre(x => double.IsInteger(x) && StataCalendar.Date(x) is not null))
        {
            return Numbers(new DataField<DateOnly?>(name), x => StataCalendar.Date(x)!.Value);
        }
        if (unit == TimeUnit.Clock && AllAre(x => double.IsInteger(x) && StataCalendar.Moment(x) is not null))
        {
            return Numbers(
                new DateTimeDataField(
                    name,
                    DateTimeFormat.Timestamp,
                    isAdjustedToUTC: false,
                    DateTimeTimeUnit.Millis,
                    isNullable: true
                ),
                x => StataCalendar.Moment(x)!.Value
            );
        }
        return variable.Type.Kind switch
        {
            StorageKind.Byte => Numbers(new DataField<sbyte?>(name), x => (sbyte)x),
            StorageKind.Int => Numbers(new DataField<short?>(name), x => (short)x),
            StorageKind.Long => Numbers(new DataField<int?>(name), x => (int)x),
            StorageKind.Float => Numbers(new DataField<float?>(name), x => (float)x),
            _ => Numbers(new DataField<double?>(name), x => x),
        };

        bool AllAre(Predicate<double> test) => Array.TrueForAll(variable.NumberArray, x => Missing.Is(x) || test(x));

        (DataField, ColumnWriter) Numbers<T>(DataField field, Func<double, T> convert)
            where T : struct =>
            (field, (group, rows) =>
                group.WriteAsync<T>(
                    field,
                    Array.ConvertAll(rows, row => variable.IsMissing(row) ? default(T?) : convert(variable.NumberArray[row]))
                )
            );
    }
}
