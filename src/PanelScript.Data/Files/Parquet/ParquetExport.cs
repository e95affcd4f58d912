using ParquetSharp;

namespace PanelScript.Data;

/// <summary>
/// Writes variables as a Parquet file. Missing values become nulls, and %td and %tc become Parquet's dates and timestamps.
/// </summary>
internal static class ParquetExport
{
    private const int RowsPerGroup = 1_000_000;

    /// <summary>Returns notes on what Parquet cannot hold.</summary>
    public static IReadOnlyList<string> Write(
        IReadOnlyList<Variable> variables,
        int[] rows,
        Stream stream,
        CancellationToken cancel = default
    )
    {
        try
        {
            WriteGroups([.. variables.Select(ColumnOf)], rows, stream, cancel);
        }
        catch (Exception fault) when (fault is DllNotFoundException or TypeInitializationException)
        {
            throw ParquetImport.Unavailable();
        }
        catch (ParquetException fault)
        {
            throw new IOException(fault.Message.Split('\n')[0]); // the stream's own fault comes back wrapped
        }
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

    private static void WriteGroups(List<Output> columns, int[] rows, Stream stream, CancellationToken cancel)
    {
        using var builder = new WriterPropertiesBuilder();
        using var properties = builder.Compression(Compression.Snappy).EnablePageChecksum().Build();
        Column[] schema = [.. columns.Select(column => column.Column)];
        using var file = new ParquetFileWriter(stream, schema, null, properties, leaveOpen: true);
        foreach (var chunk in rows.Chunk(RowsPerGroup))
        {
            using var group = file.AppendRowGroup();
            foreach (var column in columns)
            {
                cancel.ThrowIfCancellationRequested();
                using var writer = group.NextColumn();
                column.Write(writer, chunk);
            }
        }
        file.Close();
    }

    private static Output ColumnOf(Variable variable)
    {
        if (variable.IsString)
            return Of(null, rows => Rows.Take(variable.StringArray, rows, ""));
        var unit = DisplayFormat.Of(variable).Time?.Unit;
        if (unit == TimeUnit.Day && AllAre(x => double.IsInteger(x) && StataCalendar.Date(x) is not null))
            return Numbers(x => new Date((int)x - ParquetColumn.EpochDay));
        if (unit == TimeUnit.Clock && AllAre(x => double.IsInteger(x) && StataCalendar.Moment(x) is not null))
            return Numbers(x => StataCalendar.Moment(x)!.Value, LocalMilliseconds());
        return variable.Type.Kind switch
        {
            StorageKind.Byte => Numbers(x => (sbyte)x),
            StorageKind.Int => Numbers(x => (short)x),
            StorageKind.Long => Numbers(x => (int)x),
            StorageKind.Float => Numbers(x => (float)x),
            _ => Numbers(x => x),
        };

        bool AllAre(Predicate<double> test) => Array.TrueForAll(variable.NumberArray, x => Missing.Is(x) || test(x));

        Output Numbers<T>(Func<double, T> convert, LogicalType? type = null)
            where T : struct =>
            Of(type, rows =>
                Array.ConvertAll(rows, row => variable.IsMissing(row) ? default(T?) : convert(variable.NumberArray[row]))
            );

        Output Of<T>(LogicalType? type, Func<int[], T[]> cells) =>
            new(new Column<T>(variable.Name, type), (column, rows) =>
            {
                using var writer = column.LogicalWriter<T>();
                writer.WriteBatch(cells(rows));
            });
    }

    private static LogicalType LocalMilliseconds() => LogicalType.Timestamp(isAdjustedToUtc: false, ParquetSharp.TimeUnit.Millis);

    private sealed record Output(Column Column, Action<ColumnWriter, int[]> Write);
}
