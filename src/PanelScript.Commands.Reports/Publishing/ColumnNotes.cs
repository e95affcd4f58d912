using System.Globalization;
using System.Text.RegularExpressions;

namespace PanelScript.Commands.Reports;

/// <summary>Notes that say what the cells hold. One that is true of only some columns names them.</summary>
internal static partial class ColumnNotes
{
    public const string Exponentiated = "Exponentiated coefficients";

    public static string Text(string note, List<int> columns, int count) =>
        columns.Count == count
            ? note
            : $"{note} in column{(columns.Count > 1 ? "s" : "")} {string.Join(", ", columns.Select(k => $"({k})"))}";

    /// <summary>The notes of two tables that are set side by side.</summary>
    /// <param name="unwritten">True of the right table, but left out at the user's wish.</param>
    public static IEnumerable<TableCell> Joined(PublishedTable left, PublishedTable right, IEnumerable<TableCell> unwritten)
    {
        var (before, added) = (left.ColumnCount - 1, right.ColumnCount - 1);
        List<Note> first = [.. left.Notes.Select(cell => Read(cell, 0, before))];
        List<Note> written = [.. right.Notes.Select(cell => Read(cell, before, added))];
        List<Note> second = [.. written, .. unwritten.Select(cell => Read(cell, before, added))];
        var notes = first.DistinctBy(note => note.Cell.Text).ToList();
        foreach (var note in written.Where(note => !notes.Exists(seen => seen.Cell.Text == note.Cell.Text)))
        {
            var akin = note.Kind == "" || before == 0 ? -1 : notes.FindLastIndex(seen => seen.Kind == note.Kind);
            notes.Insert(akin < 0 ? notes.Count : akin + 1, note);
        }
        return notes.Select(note =>
        {
            // Columns that say nothing of their brackets or stars do not contradict a note on them.
            IEnumerable<int> Within(List<Note> side, int start, int count) =>
                note.Kind != "treatment" && !side.Exists(other => other.Kind == note.Kind)
                    ? Enumerable.Range(start + 1, count)
                    : side.Where(other => other.Cell.Text == note.Cell.Text).SelectMany(other => other.Columns);
            List<int> columns = [.. Within(first, 0, before).Union(Within(second, before, added))];
            return note.Kind == "" ? note.Cell : note.Cell with { Text = Text(note.Cell.Text, columns, before + added) };
        });
    }

    private static Note Read(TableCell cell, int start, int count)
    {
        var found = Explanation().Match(cell.Text).Groups;
        var kind = Array.Find(["treatment", "brackets", "stars"], name => found[name].Success);
        var columns = found["column"].Success
            ? found["column"].Captures.Select(column => int.Parse(column.Value, CultureInfo.InvariantCulture))
            : Enumerable.Range(1, count);
        return kind is null
            ? new(cell, "", [])
            : new(cell with { Text = found[kind].Value }, kind, [.. columns.Select(column => start + column)]);
    }

    [GeneratedRegex(
        @"^(?:(?<treatment>Exponentiated coefficients|Tests and intervals adjusted by mcompare\(\w+\))"
            + @"|(?<brackets>(?:Robust )?(?i:coefficients|standard errors|[tp]-\w+|confidence intervals|\w+ limits"
            + @"|standardised coefficients) in (?:parentheses|brackets))"
            + @"|(?<stars>(?:\S+ p<[\d.]+(?:, )?)+))(?: in columns? (?:\((?<column>\d{1,6})\)(?:, )?)+)?$"
    )]
    private static partial Regex Explanation();

    /// <param name="Kind">Empty for a note of the user's own, which is left as it is.</param>
    private sealed record Note(TableCell Cell, string Kind, List<int> Columns);
}
