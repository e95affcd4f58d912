using ParquetSharp;
using ParquetSharp.Schema;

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
            return ReadColumns(stream, fileName, columns, cancel);
        }
        catch (Exception fault) when (fault is DllNotFoundException or TypeInitializationException)
        {
            throw Unavailable();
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

    public static DataException Unavailable() =>
        new(601, "Apache's Parquet library does not load on this system", "it needs Windows, macOS, or Linux with glibc");

    private static LoadedData ReadColumns(Stream stream, string fileName, IReadOnlyList<string> columns, CancellationToken cancel)
    {
        using var properties = ReaderProperties.GetDefaultReaderProperties();
        properties.EnablePageChecksumVerification();
        using var file = new ParquetFileReader(stream, properties, leaveOpen: true);
        var (footer, rows) = (file.FileMetaData, 0L);
        for (var g = 0; g < footer.NumRowGroups; g++)
        {
            using var group = file.RowGroup(g);
            rows += group.MetaData.NumRows;
        }
        if (rows != footer.NumRows || rows is < 0 or > Dataset.MaxRows)
        {
            throw new DataException(
                612,
                $"file {fileName} is damaged: its footer claims {footer.NumRows:N0} rows, and its row groups {rows:N0}"
            );
        }
        using var root = footer.Schema.GroupNode;
        var fields = root.Fields;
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
        var firstLeaf = new int[fields.Length];
        for (var i = 1; i < fields.Length; i++)
            firstLeaf[i] = firstLeaf[i - 1] + Leaves(fields[i - 1]);
        var (data, notes) = (new Dataset((int)rows), new List<string>());
        foreach (var i in chosen)
        {
            cancel.ThrowIfCancellationRequested();
            if (
                fields[i] is PrimitiveNode { Repetition: not Repetition.Repeated } field
                && new ParquetColumn(file, firstLeaf[i], data.RowCount, notes, cancel).Read(names[i]) is { } variable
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

    /// <summary>A list or a structure is stored as several columns.</summary>
    private static int Leaves(Node field) => field is GroupNode group ? group.Fields.Sum(Leaves) : 1;
}
