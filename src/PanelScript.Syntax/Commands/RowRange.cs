using System.Globalization;

namespace PanelScript.Syntax;

/// <summary>An <c>in</c> range. Rows count from 1, and negative ones from the end, so that l is -1.</summary>
internal sealed record RowRange(long First, long Last)
{
    public static RowRange Parse(string text) =>
        text.Split('/', StringSplitOptions.TrimEntries) switch
        {
            [var only] => new(Row(only), Row(only)),
            [var first, var last] => new(Row(first), Row(last)),
            _ => throw Invalid(text),
        };

    private static long Row(string text) =>
        text switch
        {
            "f" or "F" => 1,
            "l" or "L" => -1,
            _ => long.TryParse(text, CultureInfo.InvariantCulture, out var row) ? row : throw Invalid(text),
        };

    private static SyntaxException Invalid(string text) =>
        new($"'{text}' invalid observation number", hint: "write in 5, in 1/10 or in -5/l");
}
