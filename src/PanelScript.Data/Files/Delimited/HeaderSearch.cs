using static PanelScript.Data.DelimitedLayout;

namespace PanelScript.Data;

/// <summary>Finds the row of names among a file's first records, and says so wherever it had to guess.</summary>
internal sealed class HeaderSearch(List<string[]> records, string delimiter, DelimitedOptions options, List<string> notes)
{
    private const int MaxTitleRows = 30;

    /// <summary>-1 if there is none.</summary>
    /// <param name="start">The first record that is not empty.</param>
    public int Find(int start)
    {
        if (start == records.Count)
            return -1;
        for (var row = start + 1; row < Math.Min(records.Count, start + MaxTitleRows + 1); row++)
        {
            if (!FollowsTitles(start, row))
                continue;
            var title = string.Join(delimiter, records[start][..Extent(records[start])]);
            notes.Add($"the names are in row {row + 1}; the text above them was skipped: \"{StorageType.Truncate(title, 60)}\"");
            return row;
        }
        if (HasWordAboveNumbers(start) || RepeatsGivenNames(start))
            return start;
        var isInRange = options.RowRange.First <= start + 1;
        if (options.GivenNames.Count == 0 && AreDistinctWords(start, allowsYears: false))
        {
            if (isInRange && records.Count > start + 1)
                notes.Add($"row {start + 1} was taken for the names; if it holds data, add varnames(nonames)");
            return start;
        }
        if (isInRange)
        {
            var outcome = options.GivenNames.Count > 0 ? "and was read as such" : "so the variables are v1, v2, ...";
            notes.Add($"row {start + 1} looks like data, {outcome}; if it holds names, add varnames({start + 1})");
        }
        return -1;
    }

    private static bool IsNumber(string cell) =>
        NumberStyle.IsNumberInAnyStyle(cell) || NumberCell.Parse(cell, out _).HasFlag(CellTraits.Number);

    private static bool IsWord(string cell) =>
        NumberCell.Parse(cell, out _) == CellTraits.Text && !NumberStyle.IsNumberInAnyStyle(cell);

    /// <summary>Titles are much narrower than the table, or are set off from it by an empty row.</summary>
    private bool FollowsTitles(int start, int row)
    {
        var (above, width) = (records[start..row], Extent(records[row]));
        var below = records[(row + 1)..].FindAll(record => Extent(record) > 0);
        var widest = above.Max(Extent);
        if (widest > width || 2 * below.Count(record => record.Length >= width) <= below.Count)
            return false;
        var isSetOff = Extent(above[^1]) == 0;
        if (widest == width)
            return isSetOff
                && HasWordAboveNumbers(row)
                && AreDistinctWords(row, allowsYears: false)
                && !above.Exists(IsOfTheTable);
        return (isSetOff || widest <= Math.Max(Math.Max(width / 2, width - 2), 2))
            && 2 * below.Count(record => Extent(record) > widest) >= below.Count
            && (HasWordAboveNumbers(row) || AreDistinctWords(row, allowsYears: true));

        bool IsOfTheTable(string[] record) => record.Any(IsNumber) || record.SequenceEqual(records[row]);
    }

    private IEnumerable<string> Below(int row, int column) =>
        records.Skip(row + 1).Where(record => column < record.Length).Select(record => record[column]);

    private bool HasWordAboveNumbers(int row)
    {
        for (var column = 0; column < records[row].Length; column++)
        {
            if (IsWord(records[row][column]) && Below(row, column).Count(IsNumber) > Below(row, column).Count(IsWord))
                return true;
        }
        return false;
    }

    private bool RepeatsGivenNames(int row) =>
        options.GivenNames.Count > 0
        && HeaderNames
            .From(records[row], NameCase.Lower, _ => "_")
            .Take(options.GivenNames.Count)
            .SequenceEqual(options.GivenNames, StringComparer.OrdinalIgnoreCase);

    /// <summary>Words that do not recur below them. A table with a column for each year has years among them.</summary>
    private bool AreDistinctWords(int row, bool allowsYears)
    {
        var cells = records[row][..Extent(records[row])];
        static bool IsYear(string cell) => cell is ['1' or '2', _, _, _] && cell.All(char.IsAsciiDigit);
        bool IsName(string cell, int column) =>
            IsWord(cell)
                ? cell.Any(char.IsLetter) && !Below(row, column).Contains(cell)
                : allowsYears && IsYear(cell) && !Below(row, column).Any(IsYear);
        return cells.Any(IsWord)
            && cells.Distinct().Count() == cells.Length
            && cells.Index().All(cell => IsName(cell.Item, cell.Index));
    }
}
