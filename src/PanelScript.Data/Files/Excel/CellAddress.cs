using System.Text.RegularExpressions;

namespace PanelScript.Data;

/// <summary>A cell of a worksheet, such as B7. Rows and columns count from 1.</summary>
internal readonly partial record struct CellAddress(int Row, int Column)
{
    public static CellAddress First => new(1, 1);

    public static CellAddress Last => new(1_048_576, 16_384);

    /// <summary>A row or column that the text leaves out is taken from <paramref name="fallback"/>.</summary>
    public static CellAddress Parse(string text, CellAddress fallback)
    {
        var match = Pattern().Match(text.Trim().ToUpperInvariant());
        var (letters, digits) = (match.Groups[1].Value, match.Groups[2].Value);
        var cell = new CellAddress(
            int.TryParse(digits, out var row) ? row : fallback.Row,
            letters == "" ? fallback.Column : letters.Aggregate(0, (column, letter) => (column * 26) + letter - 'A' + 1)
        );
        return match.Success && cell.Row <= Last.Row && cell.Column <= Last.Column
            ? cell
            : throw new DataException(198, $"{text} is not a cell", "cells are named like B7");
    }

    public static string Letters(int column) => column == 0 ? "" : Letters((column - 1) / 26) + (char)('A' + ((column - 1) % 26));

    public override string ToString() => $"{Letters(Column)}{Row}";

    [GeneratedRegex(@"^\$?([A-Z]{0,3})\$?([1-9][0-9]{0,6})?$")]
    private static partial Regex Pattern();
}
