using PanelScript.Interpreter;

namespace PanelScript.Cli;

/// <summary>The part of the data that browse shows on one screen.</summary>
internal sealed class DataPage(DataView view)
{
    private const int Gap = 2,
        WidestText = 40,
        OtherLines = 3;

    private int _top,
        _left;

    /// <summary>Moves as a key asks, on a screen of so many lines.</summary>
    public void Move(ConsoleKeyInfo key, int height)
    {
        var page = RowsOn(height);
        (_top, _left) = (key.Key, key.KeyChar) switch
        {
            (ConsoleKey.DownArrow or ConsoleKey.Enter, _) or (_, 'j') => (_top + 1, _left),
            (ConsoleKey.UpArrow, _) or (_, 'k') => (_top - 1, _left),
            (ConsoleKey.RightArrow, _) or (_, 'l') => (_top, _left + 1),
            (ConsoleKey.LeftArrow, _) or (_, 'h') => (_top, _left - 1),
            (ConsoleKey.PageDown, _) or (_, ' ') => (_top + page, _left),
            (ConsoleKey.PageUp, _) or (_, 'b') => (_top - page, _left),
            (ConsoleKey.Home, _) or (_, 'g') => (0, _left),
            (ConsoleKey.End, _) or (_, 'G') => (view.Rows.Count, _left),
            _ => (_top, _left),
        };
        _top = Math.Clamp(_top, 0, Math.Max(0, view.Rows.Count - page));
        _left = Math.Clamp(_left, 0, view.Series.Count - 1);
    }

    /// <summary>The names, a rule, the rows, and a line that says where they are. A number is never cut.</summary>
    public string[] Lines(int width, int height)
    {
        var indexes = Enumerable.Range(_top, Math.Min(RowsOn(height), view.Rows.Count - _top)).ToArray();
        List<string[]> cells = [["", .. indexes.Select(index => $"{view.Rows[index] + 1}.")]];
        List<Column> columns = [Column.Right($"{view.Rows[^1] + 1}.".Length)];
        for (var j = _left; j < view.Series.Count; j++)
        {
            string[] texts = [view.Series[j].Name, .. indexes.Select(index => Printable(view.Cell(index, j)))];
            var needed = Gap + texts.Max(text => text.Length);
            if (j > _left && columns.Sum(column => column.Width) + needed > width)
                break;
            cells.Add(texts);
            columns.Add(view.IsLeftAligned(j) ? Column.Left(needed, Gap) : Column.Right(needed));
        }

        var table = new TextTable(columns).Row(cells.ConvertAll(texts => texts[0])).Border();
        for (var i = 1; i <= indexes.Length; i++)
            table.Row(cells.ConvertAll(texts => texts[i]));
        var place =
            $"rows {_top + 1}-{_top + indexes.Length} of {view.Rows.Count}, "
            + $"variables {_left + 1}-{_left + cells.Count - 1} of {view.Series.Count}; q leaves, arrows and PgDn move";
        return [.. table.ToString().Split('\n')[..^1], TextTable.Cut(place, width)];
    }

    private static int RowsOn(int height) => Math.Max(1, height - OtherLines);

    /// <summary>A control character in the data must not steer the terminal.</summary>
    private static string Printable(string text) =>
        string.Concat(
            (text.Length > WidestText ? text[..(WidestText - 2)] + ".." : text).Select(c => char.IsControl(c) ? '?' : c)
        );
}
