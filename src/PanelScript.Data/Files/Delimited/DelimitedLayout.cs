namespace PanelScript.Data;

/// <summary>Where a delimited file's table is: its delimiter, its header and its first row of data.</summary>
internal sealed class DelimitedLayout
{
    private const int SampleLines = 100;

    private readonly List<string[]> records;

    public DelimitedLayout(DelimitedText text, List<string> notes)
    {
        var options = text.Options;
        var lines = text.FirstLines(SampleLines + Math.Min(options.HeaderRow ?? 0, 100_000));
        var declared =
            lines is [var first, ..] && first.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var mark, ..]
                ? $"{mark}"
                : null;
        var start = declared is null ? 0 : 1;
        Delimiter = options.Delimiters?[0] ?? declared ?? DetectDelimiter(text, lines);
        records = text.Records(lines, Delimiter);
        if (options.Delimiters is null && Delimiter != ",")
        {
            notes.Add(
                $"fields are separated by {Delimiter switch { "\t" => "tabs", ";" => "semicolons", _ => $"\"{Delimiter}\"" }}"
            );
        }

        while (start < records.Count && Extent(records[start]) == 0)
        {
            start++;
        }
        var header = options.HeaderRow - 1 ?? new HeaderSearch(records, Delimiter, options, notes).Find(start);
        if (header >= records.Count)
        {
            throw new DataException(198, $"varnames({header + 1}) is past the end of file {text.Name}");
        }
        Header = header < 0 ? [] : records[header];
        RowsBeforeData = Math.Max(header < 0 ? start : header + 1, options.RowRange.First - 1);
    }

    public string Delimiter { get; }

    /// <summary>Empty if the file has none.</summary>
    public string[] Header { get; }

    public int RowsBeforeData { get; }

    /// <summary>The first rows of data.</summary>
    public List<string[]> Sample => records[Math.Min(RowsBeforeData, records.Count)..];

    /// <summary>The number of fields up to the last that is not empty.</summary>
    public static int Extent(string[] record) => Array.FindLastIndex(record, field => field != "") + 1;

    /// <summary>
    /// The delimiter that splits the most lines into the same number of fields. A comma loses ties: it may mark decimals.
    /// </summary>
    private static string DetectDelimiter(DelimitedText text, List<string> lines)
    {
        var (best, bestScore) = (",", 0);
        foreach (var candidate in (string[])["\t", ";", ",", "|"])
        {
            if (!lines.Exists(line => line.Contains(candidate, StringComparison.Ordinal)))
            {
                continue;
            }
            var records = text.Records(lines, candidate).FindAll(record => Extent(record) > 0);
            var split = records.FindAll(record => record.Length > 1);
            var width = MostCommon(split.ConvertAll(record => record.Length));
            var score = split.FindAll(record => record.Length == width).Count;
            if (score > bestScore && (candidate == "," || 2 * split.Count > records.Count))
            {
                (best, bestScore) = (candidate, score);
            }
        }
        var isOneColumn =
            best == ","
            && lines is [var heading, _, ..]
            && !heading.Contains(',')
            && bestScore > 0
            && lines[1..].TrueForAll(line => line == "" || NumberStyle.IsNumberInAnyStyle(line));
        return isOneColumn ? ";" : best;
    }

    /// <summary>The larger wins a tie; 0 if there are none.</summary>
    private static int MostCommon(List<int> values)
    {
        var (best, bestCount) = (0, 0);
        foreach (var value in values)
        {
            var count = values.FindAll(other => other == value).Count;
            (best, bestCount) = count > bestCount || (count == bestCount && value > best) ? (value, count) : (best, bestCount);
        }
        return best;
    }
}
