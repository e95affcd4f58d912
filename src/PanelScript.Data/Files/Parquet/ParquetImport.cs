using Parquet;
using Parquet.Schema;

namespace PanelScript.Data;

/// <summary>Reads the flat columns of a Parquet file.</summary>
internal static class ParquetImport
{
    /// <param name="columns">The names of the columns to read; empty for all.</param>
    public static LoadedData Read(string path, IReadOnlyList<string> columns, CancellationToken cancel = default) =>
        InputFile.Read(path, stream => Read(stream, path, columns, cancel));

    public static LoadedData Read(
        Stream stream,
        string fileName,
        IReadOnlyList<string> columns,
        CancellationToken cancel = default
    )
    {
        var start = new byte[Math.Min(stream.Length, 16)];
        stream.ReadExactly(start);
        if (!start.AsSpan().StartsWith("PAR1"u8))
        {
            throw new DataException(
                610,
                $"file {fileName} is not a Parquet file",
                InputFile.CommandFor(start) is { } command
                    ? $"read it with {command}"
                    : "if it is text, read it with import delimited"
            );
        }
        try
        {
            return Task.Run(() => ReadAsync(stream, fileName, columns, cancel), cancel).GetAwaiter().GetResult();
        }
        catch (Exception fault) when (fault is not (DataException or OperationCanceledException or OutOfMemoryException))
        {
            // The library reports a damaged file with whatever exception its parsing happens to meet.
            throw new DataException(
                612,
                $"file {fileName} is damaged or uses a part of Parquet that cannot be read: {fault.Message}"
            );
        }
    }

    private static async Task<LoadedData> ReadAsync(
        Stream stream,
        string fileName,
        IReadOnlyList<string> columns,
        CancellationToken cancel
    )
    {
        var options = new ParquetOptions { UseDateOnlyTypeForDates = true, TreatByteArrayAsString = true };
        await using var file = await ParquetReader.CreateAsync(stream, options, leaveStreamOpen: true, cancel);
        var rows = file.RowGroups.Sum(group => group.RowCount);
        if (rows != file.Metadata?.NumRows || rows is < 0 or > Dataset.MaxRows)
        {
            throw new DataException(
                612,
                $"file {fileName} is damaged: its footer claims {file.Metadata?.NumRows:N0} rows, and its row groups {rows:N0}"
            );
        }
        var fields = file.Schema.Fields;
        var names = HeaderNames.From([.. fields.Select(field => field.Name)], NameCase.Preserve, i => $"v{i + 1}");
        var chosen =
            columns.Count == 0
                ? Enumerable.Range(0, names.Length)
                : columns
                    .Distinct()
                    .Select(column =>
                        Array.IndexOf(names, column) is var i and >= 0
                            ? i
                            : throw new DataException(111, $"column {column} not found in {fileName}")
                    );
        var (data, notes) = (new Dataset((int)rows), new List<string>());
        foreach (var i in chosen)
        {
            cancel.ThrowIfCancellationRequested();
            if (
                fields[i] is DataField { IsArray: false } field
                && await new ParquetColumn(file, field, data.RowCount, notes).ReadAsync(names[i]) is { } variable
            )
            {
                data.Add(variable).Label = names[i] == field.Name ? "" : field.Name;
            }
            else
            {
                notes.Add(
                    $"column {fields[i].Name} was left out: a variable cannot hold lists, structures or values of its type"
                );
            }
        }
        return new(data, notes);
    }
}
