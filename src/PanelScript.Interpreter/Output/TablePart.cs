namespace PanelScript.Interpreter;

/// <summary>The columns of a <see cref="TextTable"/> that are shown together: those before the stub's end, and a run.</summary>
internal readonly record struct TablePart(int Stub, int First, int End)
{
    public bool Has(int column) => column < Stub || (column >= First && column < End);

    public int Width(int[] widths) => widths[..Stub].Sum() + widths[First..End].Sum();

    /// <summary>
    /// This part's share of a line that ignores the columns. A title or a note is shown once, and a heading between rows in
    /// every part. Of a line that is laid out over the columns, each word goes to the part in which it ends.
    /// </summary>
    public string? Cut(string line, int[] widths, bool isAbove, bool isBelow)
    {
        var (isFirst, isLast) = (First == Stub, End == widths.Length);
        if (isFirst && isLast)
            return line;
        if (!IsLaidOut(line))
            return (isBelow ? isLast : isFirst || !isAbove) ? line.TrimStart() : null;

        var (stub, from) = (widths[..Stub].Sum(), widths[..First].Sum());
        var (start, end) = (StartOfWord(line, from), isLast ? line.Length : StartOfWord(line, widths[..End].Sum()));
        var labels = line[..StartOfWord(line, stub)];
        return start >= end ? labels : labels.PadRight(Math.Max(0, stub - (from - start))) + line[start..end];
    }

    /// <summary>A remark in parentheses is a sentence, although it stands at the right.</summary>
    private static bool IsLaidOut(string line) =>
        line.Contains(" |", StringComparison.Ordinal)
        || IsRule(line)
        || (line is [' ', ' ', ' ', ..] && line.TrimStart() is not ['(', ..]);

    private static bool IsRule(string line) => line != "" && line.AsSpan().IndexOfAnyExcept("-+") < 0;

    private static int StartOfWord(string line, int at)
    {
        if (at >= line.Length || IsRule(line))
            return Math.Min(at, line.Length);
        while (at > 0 && line[at] != ' ' && line[at - 1] is not (' ' or '|'))
            at--;
        return at;
    }
}
