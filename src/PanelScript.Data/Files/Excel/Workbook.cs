using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace PanelScript.Data;

/// <summary>The cells of one sheet that hold something, by column and then by row.</summary>
internal sealed record SheetCells(string Name, Dictionary<int, List<(int Row, object Value)>> Columns, int ErrorCount)
{
    public CellAddress First => new(Columns.Values.Min(cells => cells[0].Row), Columns.Keys.Min());

    public CellAddress Last => new(Columns.Values.Max(cells => cells[^1].Row), Columns.Keys.Max());
}

/// <summary>Reads the cells of .xlsx and .xls files through ExcelDataReader.</summary>
internal static class Workbook
{
    public const long MaxUnpackedBytes = 2_000_000_000;
    public const long MaxCells = 200_000_000;

    /// <summary>Gives <paramref name="read"/> the file's sheets as names, each with a way to read a range of it.</summary>
    public static T Read<T>(
        Stream stream,
        string fileName,
        Func<IEnumerable<(string Name, Func<CellAddress, CellAddress, SheetCells> Cells)>, T> read,
        CancellationToken cancel = default
    )
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance); // old workbooks are in Windows code pages
        try
        {
            Check(stream, fileName);
            using var reader = ExcelReaderFactory.CreateReader(
                WorkbookRepair.WithSafeFormats(stream),
                new() { LeaveOpen = true }
            );
            return read(Sheets(reader, fileName, cancel));
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw new DataException(603, $"file {fileName} is protected by a password", "save a copy without one");
        }
        catch (Exception fault) when (fault is not (DataException or OperationCanceledException or OutOfMemoryException))
        {
            // The library reports a damaged file with whatever exception its parsing happens to meet.
            throw new DataException(612, $"file {fileName} is damaged or is not an Excel workbook: {fault.Message}");
        }
    }

    /// <summary>Refuses what is not a workbook, and a small archive that unpacks to something huge.</summary>
    public static void Check(Stream stream, string fileName)
    {
        var start = new byte[Math.Min(stream.Length, 16)];
        stream.ReadExactly(start);
        var command = InputFile.CommandFor(start);
        if (command != "import excel" && start is not [0x09, ..]) // 0x09 starts the oldest .xls files
        {
            throw new DataException(
                610,
                $"file {fileName} is not an Excel workbook",
                command is null ? "if it is text, read it with import delimited" : $"read it with {command}"
            );
        }
        if (start[0] == 'P')
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Sum(entry => (double)entry.Length) > MaxUnpackedBytes)
            {
                throw new DataException(
                    603,
                    $"file {fileName} unpacks to more than {MaxUnpackedBytes:N0} bytes",
                    "save the sheet as CSV"
                );
            }
        }
        stream.Position = 0;
    }

    private static IEnumerable<(string, Func<CellAddress, CellAddress, SheetCells>)> Sheets(
        IExcelDataReader reader,
        string fileName,
        CancellationToken cancel
    )
    {
        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            yield return (reader.Name, (first, last) => Cells(reader, fileName, first, last, cancel));
        }
    }

    private static SheetCells Cells(
        IExcelDataReader reader,
        string fileName,
        CellAddress first,
        CellAddress last,
        CancellationToken cancel
    )
    {
        var lastColumn = Math.Min(reader.FieldCount, last.Column);
        if ((long)(Math.Min(reader.RowCount, last.Row) - first.Row) * Math.Max(lastColumn - first.Column, 0) > MaxCells)
        {
            throw new DataException(
                603,
                $"sheet {reader.Name} of {fileName} spans more than {MaxCells:N0} cells",
                "choose the table with cellrange()"
            );
        }
        var (columns, errors) = (new Dictionary<int, List<(int, object)>>(), 0);
        for (var row = 1; row <= last.Row && reader.Read(); row++)
        {
            cancel.ThrowIfCancellationRequested();
            for (var column = first.Column; row >= first.Row && column <= lastColumn; column++)
            {
                if (reader.GetValue(column - 1) is { } value and not "")
                {
                    columns.TryAdd(column, []);
                    columns[column].Add((row, value));
                }
                errors += reader.GetCellError(column - 1) is null ? 0 : 1;
            }
        }
        return new(reader.Name, columns, errors);
    }
}
