using System.Text;

namespace PanelScript.Syntax;

/// <summary>Substitutes macros from the inside out. A macro's contents are expanded in turn, unless in macval().</summary>
internal sealed class MacroExpander(IMacroSource source)
{
    private const int CompoundQuote = -1;

    public string Expand(string text) => Expand(text, 0);

    private string Expand(string text, int depth)
    {
        if (text.AsSpan().IndexOfAny('`', '$') < 0)
            return text;
        if (depth > SyntaxLimits.MacroDepth)
            throw new SyntaxException(
                $"macros are nested more than {SyntaxLimits.MacroDepth} deep",
                920,
                "does one refer to itself?"
            );

        if (OnlyReference(text) is ( >= 0 and var opens, var closes))
        {
            var value = Expand(source.Local(text[(opens + 1)..closes]), depth + 1);
            return (long)text.Length + value.Length <= SyntaxLimits.TextLength
                ? string.Concat(text.AsSpan(0, opens), value, text.AsSpan(closes + 1))
                : throw TooLong();
        }

        var result = new StringBuilder(text.Length + 16);
        var open = new Stack<int>(); // where each unclosed ` stands in the result
        for (var i = 0; i < text.Length; i++)
        {
            var (c, next) = (text[i], i + 1 < text.Length ? text[i + 1] : '\0');
            if (c == '\\' && (next == '$' || (next == '`' && !Lexical.StartsQuote(text, i + 1))))
            {
                result.Append(text[++i]);
            }
            else if (c == '\\' && next == '\\' && i + 2 < text.Length && text[i + 2] is '`' or '$')
            {
                result.Append(text[++i]);
            }
            else if (c == '`')
            {
                open.Push(next == '"' ? CompoundQuote : result.Length);
                result.Append(c);
            }
            else if (c == '\'' && open.TryPeek(out var start) && start != CompoundQuote)
            {
                var reference = result.ToString(open.Pop() + 1, result.Length - start - 1);
                result.Length = start;
                result.Append(Local(reference, depth));
            }
            else if (c == '$' && (next == '{' || Lexical.StartsName(next) || (next == '`' && !Lexical.StartsQuote(text, i + 1))))
            {
                i = AppendGlobal(text, i + 1, result, depth) - 1;
            }
            else
            {
                if (c == '\'' && open.Count > 0 && text[i - 1] == '"')
                    open.Pop();
                result.Append(c);
            }

            if (result.Length > SyntaxLimits.TextLength)
                throw TooLong();
        }
        return result.ToString();
    }

    /// <summary>The quotes of a line's one plain local, which is what most lines in a loop have; -1 for any other line.</summary>
    private static (int Opens, int Closes) OnlyReference(ReadOnlySpan<char> text)
    {
        var opens = text.IndexOfAny('`', '$', '\\');
        var closes = text[opens] == '`' ? Lexical.EndOfName(text, opens + 1) : text.Length;
        return closes < text.Length && text[closes] == '\'' && !text[closes..].ContainsAny('`', '$') ? (opens, closes) : (-1, -1);
    }

    private static SyntaxException TooLong() =>
        new($"macro substitution gives more than {SyntaxLimits.TextLength:N0} characters", 920);

    private string Local(string reference, int depth)
    {
        var name = reference.Trim();
        if (Lexical.EndOfName(name, 0) == name.Length)
            return Expand(source.Local(name), depth + 1);
        return name.StartsWith("macval(", StringComparison.Ordinal) && name.EndsWith(')')
            ? source.Local(name[7..^1].Trim())
            : source.Inline(name);
    }

    /// <summary>Expands the global whose name starts at <paramref name="start"/>, and returns where it ends.</summary>
    private int AppendGlobal(string text, int start, StringBuilder result, int depth)
    {
        if (text[start] == '{')
        {
            var close = EndOfPair(text, start, '{', '}');
            if (close < 0)
                result.Append('$');
            else
                result.Append(Expand(source.Global(Expand(text[(start + 1)..(close - 1)], depth + 1).Trim()), depth + 1));
            return close < 0 ? start : close;
        }

        // Locals go first, so $x`i' is the global x1.
        var end = Lexical.EndOfName(text, start);
        while (
            end < text.Length
            && text[end] == '`'
            && !Lexical.StartsQuote(text, end)
            && EndOfPair(text, end, '`', '\'') is > 0 and var after
        )
            end = Lexical.EndOfName(text, after);
        var word = Expand(text[start..end], depth + 1);
        var length = word.Length > 0 && Lexical.StartsName(word[0]) ? Lexical.EndOfName(word, 0) : 0;
        result.Append(length == 0 ? "$" : Expand(source.Global(word[..length]), depth + 1)).Append(word.AsSpan(length));
        return end;
    }

    private static int EndOfPair(string text, int start, char opener, char closer)
    {
        var depth = 0;
        for (var i = start; i < text.Length; i++)
        {
            if (text[i] == opener)
                depth++;
            else if (text[i] == closer && --depth == 0)
                return i + 1;
        }
        return -1;
    }
}
