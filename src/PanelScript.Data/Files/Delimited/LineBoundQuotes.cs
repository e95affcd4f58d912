namespace PanelScript.Data;

/// <summary>
/// Text in which no quote binds past the end of its line. CsvHelper has no such mode, so a quote that opens a value and is not
/// closed on that line is hidden from it, and <see cref="RecordCursor"/> puts it back.
/// </summary>
internal sealed class LineBoundQuotes(TextReader text, char separator) : TextReader
{
    /// <summary>ASCII's record separator.</summary>
    public const char HiddenQuote = '\u001E';

    private ReadOnlyMemory<char> pending;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var filled = 0;
        while (filled < buffer.Length && HasMore())
        {
            var length = Math.Min(pending.Length, buffer.Length - filled);
            pending.Span[..length].CopyTo(buffer[filled..]);
            (pending, filled) = (pending[length..], filled + length);
        }
        return filled;
    }

    protected override void Dispose(bool disposing)
    {
        text.Dispose();
        base.Dispose(disposing);
    }

    private bool HasMore()
    {
        if (pending.IsEmpty && text.ReadLine() is { } line)
            pending = Bound((line + "\n").ToCharArray());
        return !pending.IsEmpty;
    }

    private char[] Bound(char[] line)
    {
        for (var (at, startsValue) = (0, true); at < line.Length; at++)
        {
            if (line[at] == '"' && startsValue)
            {
                if (ClosingQuote(line, at + 1) is >= 0 and var close)
                    at = close;
                else
                    line[at] = HiddenQuote;
            }
            startsValue = line[at] == separator || (startsValue && line[at] is ' ' or '\t');
        }
        return line;
    }

    private static int ClosingQuote(char[] line, int from)
    {
        var at = Array.IndexOf(line, '"', from);
        while (at >= 0 && line[at + 1] == '"')
            at = Array.IndexOf(line, '"', at + 2);
        return at;
    }
}
