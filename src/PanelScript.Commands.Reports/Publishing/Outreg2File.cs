using System.Text;

namespace PanelScript.Commands.Reports;

/// <summary>
/// outreg2 adds columns to a table from call to call and from run to run. The table so far is its tab-separated text file.
/// Where that shows labels, a second file beside it has the name behind each.
/// </summary>
internal static class Outreg2File
{
    public const string Corner = "VARIABLES";

    public static void Write(PublishedTable table, string path)
    {
        AtomicFile.Write(path, replace: true, stream => stream.Write(Encoding.UTF8.GetBytes(Text(table))));
        var names = string.Concat(table.Body.Select(row => $"{row[0].Name}\t{OnOneLine(row[0].Text)}\n"));
        if (table.Body.Exists(row => row[0].Name != row[0].Text))
            AtomicFile.Write(NamesFile(path), replace: true, stream => stream.Write(Encoding.UTF8.GetBytes(names)));
        else
            File.Delete(NamesFile(path));
    }

    private static string NamesFile(string path) => path + ".names";

    private static string OnOneLine(string text) => text.ReplaceLineEndings(" ").Replace('\t', ' ');

    /// <summary>Rows that were edited since keep their labels for names, so that none is taken for another.</summary>
    private static void ReadNames(List<TableCell[]> body, string path)
    {
        var lines = File.Exists(path) ? Array.ConvertAll(File.ReadAllLines(path), line => line.Split('\t')) : [];
        foreach (var (row, line) in lines.Length == body.Count ? body.Zip(lines) : [])
        {
            if (line is [var name, var label] && label == row[0].Text)
                row[0] = row[0] with { Name = name };
        }
    }

    private static string Text(PublishedTable table)
    {
        var width = table.ColumnCount;
        string Line(TableCell[] row) =>
            string.Join(
                '\t',
                Enumerable
                    .Range(0, width)
                    .Select(k => k < row.Length ? OnOneLine(row[k].Text + row[k].Stars) : "")
            );
        string?[] lines =
        [
            table.Title,
            .. table.Head.Select(Line),
            Line([]),
            .. table.Body.Select(Line),
            Line([]),
            .. table.Foot.Select(Line),
            .. table.Notes.Select(note => note.Text),
        ];
        return string.Concat(lines.OfType<string>().Select(line => line + "\n"));
    }

    public static PublishedTable Read(string path)
    {
        var lines = File.ReadAllLines(path);
        if (!lines.Any(line => line.StartsWith(Corner + "\t", StringComparison.Ordinal)))
            throw new ScriptError(610, $"file {path} is not a table from outreg2", "add the replace option to overwrite it");
        var (table, section) = (new PublishedTable(), 0);
        foreach (var line in lines)
        {
            if (!line.Contains('\t') && section == 0)
                table.Title = line;
            else if (!line.Contains('\t'))
                table.Notes.Add(TableCell.Typed(line));
            else if (line.Trim() == "")
                section++;
            else
                (
                    section == 0 ? table.Head
                    : section == 1 ? table.Body
                    : table.Foot
                ).Add([.. line.Split('\t').Select(Cell)]);
        }
        ReadNames(table.Body, NamesFile(path));
        return table;
    }

    /// <summary>The columns of both, with rows matched by their names.</summary>
    /// <param name="unwritten">The notes that nonotes left out of the right table.</param>
    public static PublishedTable Joined(PublishedTable left, PublishedTable right, IEnumerable<TableCell> unwritten)
    {
        var table = new PublishedTable { Title = right.Title ?? left.Title };
        var widths = (left.ColumnCount, right.ColumnCount);
        table.Head.Add([
            TableCell.Blank,
            .. Enumerable.Range(1, widths.Item1 + widths.Item2 - 2).Select(k => new TableCell($"({k})")),
        ]);
        table.Head.AddRange(Joined([.. left.Head.Skip(1)], [.. right.Head.Skip(1)], widths));
        table.Body.AddRange(Joined(left.Body, right.Body, widths));
        table.Foot.AddRange(Joined(left.Foot, right.Foot, widths));
        table.Notes.AddRange(ColumnNotes.Joined(left, right, unwritten));
        return table;
    }

    private static IEnumerable<TableCell[]> Joined(List<TableCell[]> left, List<TableCell[]> right, (int Left, int Right) widths)
    {
        var (first, second) = (Keyed(left), Keyed(right));
        return first
            .Keys.Union(second.Keys)
            .GroupBy(key => (key.Name, key.Repeat))
            .OrderBy(lines => (lines.Key.Name.StartsWith('/'), lines.Key.Name == "Constant"))
            .SelectMany(lines => lines)
            .Select(key =>
                (TableCell[])
                    [
                        (first.GetValueOrDefault(key) ?? second[key])[0],
                        .. Values(first.GetValueOrDefault(key), widths.Left),
                        .. Values(second.GetValueOrDefault(key), widths.Right),
                    ]
            );
    }

    private static IEnumerable<TableCell> Values(TableCell[]? row, int width) =>
        Enumerable.Range(1, width - 1).Select(k => row?.ElementAtOrDefault(k) ?? TableCell.Blank);

    /// <summary>A row without a label belongs to the one above it.</summary>
    private static OrderedDictionary<(string Name, int Repeat, int Line), TableCell[]> Keyed(List<TableCell[]> rows)
    {
        var keyed = new OrderedDictionary<(string Name, int Repeat, int Line), TableCell[]>();
        var key = (Name: "", Repeat: 0, Line: 0);
        foreach (var row in rows)
        {
            key =
                row[0].Text == ""
                    ? key with
                    {
                        Line = key.Line + 1,
                    }
                    : (row[0].Name, keyed.Keys.Count(seen => seen.Name == row[0].Name && seen.Line == 0), 0);
            keyed[key] = row;
        }
        return keyed;
    }

    private static TableCell Cell(string text, int column)
    {
        var number = text.TrimEnd('*', '+');
        return column > 0 && number.Any(char.IsAsciiDigit) && number.All(c => char.IsAsciiDigit(c) || "()[].,-+e ".Contains(c))
            ? new(number, CellKind.Number) { Stars = text[number.Length..] }
            : new(text);
    }
}
