using System.Globalization;
using System.Runtime.CompilerServices;

namespace PanelScript.Syntax;

/// <summary>Names, quotes and brackets: the rules that every part of a command line shares.</summary>
internal static class Lexical
{
    public static bool StartsName(char c) => c == '_' || char.IsLetter(c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool ContinuesName(char c) =>
        char.IsAscii(c) ? char.IsAsciiLetterOrDigit(c) || c == '_' : char.IsLetterOrDigit(c);

    public static bool IsName(ReadOnlySpan<char> text) =>
        text.Length is > 0 and <= SyntaxLimits.NameLength && StartsName(text[0]) && EndOfName(text, 0) == text.Length;

    public static int EndOfName(ReadOnlySpan<char> text, int start)
    {
        while (start < text.Length && ContinuesName(text[start]))
            start++;
        return start;
    }

    public static int SkipSpaces(ReadOnlySpan<char> text, int start)
    {
        while (start < text.Length && char.IsWhiteSpace(text[start]))
            start++;
        return start;
    }

    /// <summary>The name that <paramref name="text"/> starts with (perhaps empty), and the trimmed rest.</summary>
    public static (string Name, string Tail) SplitName(string text)
    {
        var start = SkipSpaces(text, 0);
        var end = EndOfName(text, start);
        return (text[start..end], text.AsSpan(end).Trim().ToString());
    }

    public static bool StartsQuote(ReadOnlySpan<char> text, int at) =>
        at < text.Length && (text[at] == '"' || (text[at] == '`' && at + 1 < text.Length && text[at + 1] == '"'));

    /// <summary>The index just past the plain or compound quote that opens at <paramref name="start"/>; -1 if unclosed.</summary>
    public static int EndOfQuote(ReadOnlySpan<char> text, int start)
    {
        if (text[start] == '"')
        {
            var length = text[(start + 1)..].IndexOf('"');
            return length < 0 ? -1 : start + length + 2;
        }

        var depth = 0;
        for (var i = start; i + 1 < text.Length; i++)
        {
            if (text[i] == '`' && text[i + 1] == '"')
                (depth, i) = (depth + 1, i + 1);
            else if (text[i] == '"' && text[i + 1] == '\'' && --depth == 0)
                return i + 2;
        }
        return -1;
    }

    /// <summary>The index just past the quote, bracketed group or single character at <paramref name="start"/>.</summary>
    public static int EndOfUnit(ReadOnlySpan<char> text, int start)
    {
        var depth = 0;
        var i = start;
        do
        {
            if (i >= text.Length)
                throw new SyntaxException("too few ')' or ']'", 132);
            if (StartsQuote(text, i))
            {
                i = EndOfQuote(text, i);
                if (i < 0)
                    throw new SyntaxException("unmatched quote", 198);
                continue;
            }
            if (text[i] is '(' or '[')
                depth++;
            else if (text[i] is ')' or ']' && --depth < 0)
                throw new SyntaxException("too many ')' or ']'", 132);
            if (depth > SyntaxLimits.BracketDepth)
                throw new SyntaxException($"brackets are nested more than {SyntaxLimits.BracketDepth} deep", 130);
            i++;
        } while (depth > 0);
        return i;
    }

    /// <summary>The first <paramref name="wanted"/> outside quotes and brackets, or -1.</summary>
    public static int IndexOutside(ReadOnlySpan<char> text, char wanted)
    {
        for (var i = 0; i < text.Length; i = EndOfUnit(text, i))
        {
            if (text[i] == wanted)
                return i;
        }
        return -1;
    }

    /// <summary>The trimmed pieces between separators that stand outside quotes and brackets.</summary>
    public static List<string> SplitOutside(string text, char separator)
    {
        var pieces = new List<string>();
        var rest = text.AsSpan();
        for (int at; (at = IndexOutside(rest, separator)) >= 0; rest = rest[(at + 1)..])
            pieces.Add(rest[..at].Trim().ToString());
        pieces.Add(rest.Trim().ToString());
        return pieces;
    }

    /// <summary>Trims, and removes one pair of quotes if it encloses everything.</summary>
    public static string Unquote(string text)
    {
        text = text.Trim();
        if (!StartsQuote(text, 0) || EndOfQuote(text, 0) != text.Length)
            return text;
        return text[0] == '"' ? text[1..^1] : text[2..^2];
    }

    /// <summary>Encloses in quotes: compound ones where the text holds a quote itself.</summary>
    public static string Quote(string text) => text.Contains('"') ? $"`\"{text}\"'" : $"\"{text}\"";

    /// <summary>Words separated by spaces. Quotes bind, and are removed unless <paramref name="keepQuotes"/>.</summary>
    public static List<string> Words(string text, bool keepQuotes = false, bool bindBrackets = false)
    {
        var words = new List<string>();
        for (var start = SkipSpaces(text, 0); start < text.Length;)
        {
            var end = EndOfWord(text, start, bindBrackets);
            words.Add(keepQuotes ? text[start..end] : Unquote(text[start..end]));
            start = SkipSpaces(text, end);
        }
        return words;
    }

    public static int EndOfWord(string text, int start, bool bindBrackets = false)
    {
        if (StartsQuote(text, start) && EndOfQuote(text, start) is > 0 and var close)
            return close;
        var end = start;
        while (end < text.Length && !char.IsWhiteSpace(text[end]))
            end = bindBrackets ? EndOfUnit(text, end) : end + 1;
        return end;
    }

    /// <summary>Reads a finite number as Stata writes it, in any locale.</summary>
    public static bool TryNumber(ReadOnlySpan<char> text, out double value) =>
        TryShortDecimal(text, out value)
        || (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value));

    /// <summary>Up to 15 digits and their power of ten are exact doubles, so one division rounds correctly.</summary>
    private static bool TryShortDecimal(ReadOnlySpan<char> text, out double value)
    {
        var (digits, divisor, point) = (0L, 1.0, -1);
        value = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '.' && point < 0)
                point = i;
            else if (char.IsAsciiDigit(text[i]) && i < 15)
                (digits, divisor) = ((10 * digits) + text[i] - '0', point < 0 ? 1 : 10 * divisor);
            else
                return false;
        }
        value = digits / divisor;
        return text.Length > (point < 0 ? 0 : 1);
    }
}
