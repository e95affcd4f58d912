namespace PanelScript.Data;

/// <summary>A way to write numbers: the decimal mark, and the characters that may separate thousands.</summary>
internal sealed record NumberStyle(char DecimalMark, string GroupMarks)
{
    private const string Spaces = " \u00A0\u202F\u2009'\u2019";

    public static NumberStyle Point { get; } = new('.', "," + Spaces);

    public static NumberStyle Comma { get; } = new(',', "." + Spaces);

    /// <summary>The style that the options ask for; null if they leave it open.</summary>
    public static NumberStyle? From(DelimitedOptions options) =>
        (options.DecimalSeparator, options.GroupSeparator) switch
        {
            (null, null) => null,
            (var mark, { } group) => new(mark ?? (group == '.' ? ',' : '.'), group == ' ' ? Spaces : $"{group}"),
            ({ } mark, null) => mark == '.' ? Point : Comma with { DecimalMark = mark },
        };

    public static bool IsNumberInAnyStyle(string cell) =>
        (Point.Parse(cell, out _) | Comma.Parse(cell, out _)).HasFlag(CellTraits.Number);

    public CellTraits Parse(string cell, out double value)
    {
        value = Missing.Value;
        var text = cell.Trim().Replace('\u2212', '-');
        if (!text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return NumberCell.Parse(text, out value);
        }
        var mark = text.IndexOf(DecimalMark);
        var (whole, fraction) = mark < 0 ? (text, "") : (text[..mark], text[(mark + 1)..]);
        if (whole.AsSpan().IndexOfAny(GroupMarks) is var first and >= 0)
        {
            var groups = whole.Split(whole[first]);
            if (!AreThousands(groups))
            {
                return CellTraits.Text;
            }
            whole = string.Concat(groups);
        }
        return whole.Contains('.') ? CellTraits.Text : NumberCell.Parse(mark < 0 ? whole : $"{whole}.{fraction}", out value);
    }

    /// <summary>Threes, as in 1,234,567, or India's twos before the last three, as in 12,34,567.</summary>
    private static bool AreThousands(string[] groups) =>
        groups[0].TrimStart('-', '+') is [>= '1' and <= '9', ..] and { Length: <= 3 }
        && groups[^1].Length == 3
        && (groups[1..^1].All(group => group.Length == 3) || groups[1..^1].All(group => group.Length == 2));
}
