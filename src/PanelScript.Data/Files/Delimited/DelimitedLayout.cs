namespace PanelScript.Data;

/// <summary>Where a delimited file's table is: its delimiter, its header and its first row of data.</summary>
internal sealed class DelimitedLayout
{
    private const int SampleLines = 100;
    private const int MaxTitleRows = 30;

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
        var header = options.HeaderRow - 1 ?? FindHeader(start, options, notes);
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

    private int FindHeader(int start, DelimitedOptions options, List<string> notes)
    {
        if (start == records.Count)
        {
            return -1;
        }
        var width = MostCommon(records[start..].ConvertAll(Extent).FindAll(extent => extent > 0));
        var full = records.FindIndex(start, record => Extent(record) >= width);
        var titleWidth = Math.Max(width / 2, width - 2);
        if (
            full > start
            && full <= start + MaxTitleRows
            && records[start..full].TrueForAll(record => Extent(record) <= Math.Max(titleWidth, 2))
            && IsHeader(full)
        )
        {
            var title = string.Join(Delimiter, records[start][..Extent(records[start])]);
            notes.Add($"the names are in row {full + 1}; the text above them was skipped: \"{StorageType.Truncate(title, 60)}\"");
            return full;
        }
        if (IsHeader(start))
        {
            return start;
        }
        if (options.RowRange.First <= start + 1)
        {
            notes.Add(
                $"row {start + 1} looks like data, so the variables are v1, v2, ...; "
                    + $"if it holds names, add varnames({start + 1})"
            );
        }
        return -1;
    }

    /// <summary>Names are words above numbers or, where no column has numbers, distinct words that do not recur below.</summary>
    private bool IsHeader(int row)
    {
        var candidate = records[row];
        var allAreWords = true;
        for (var column = 0; column < Extent(candidate); column++)
        {
            var heading = candidate[column];
            var isWord = NumberCell.Parse(heading, out _) == CellTraits.Text && !NumberStyle.IsNumberInAnyStyle(heading);
            var (numbers, words, recurs) = (0, 0, false);
            foreach (var record in records[(row + 1)..].FindAll(record => column < record.Length))
            {
                var traits = NumberCell.Parse(record[column], out _);
                var isNumber =
                    traits.HasFlag(CellTraits.Number)
                    || (traits == CellTraits.Text && NumberStyle.IsNumberInAnyStyle(record[column]));
                numbers += isNumber ? 1 : 0;
                words += !isNumber && traits == CellTraits.Text ? 1 : 0;
                recurs |= record[column] == heading;
            }
            if (isWord && numbers > words)
            {
                return true;
            }
            allAreWords &= isWord && !recurs && Array.IndexOf(candidate, heading) == column && heading.Any(char.IsLetter);
        }
        return allAreWords;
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
