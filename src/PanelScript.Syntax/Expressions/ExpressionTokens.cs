namespace PanelScript.Syntax;

/// <summary>Scanners for the tokens of expressions. Each returns the token's end, or its start if there is none.</summary>
internal static class ExpressionTokens
{
    public static int Number(string text, int start)
    {
        var end = Digits(text, start);
        var whole = end > start;
        if (At(text, end) == '.' && At(text, end + 1) != '.') // 1..3 is a range
        {
            var fraction = Digits(text, end + 1);
            if (whole || fraction > end + 1)
                end = fraction;
        }
        if (end == start || At(text, end) is not ('e' or 'E'))
            return end;
        var exponent = At(text, end + 1) is '+' or '-' ? end + 2 : end + 1;
        return Digits(text, exponent) > exponent ? Digits(text, exponent) : end;
    }

    public static int Missing(string text, int start)
    {
        if (text[start] != '.')
            return start;
        return char.IsAsciiLetterLower(At(text, start + 1)) && !Lexical.ContinuesName(At(text, start + 2))
            ? start + 2
            : start + 1;
    }

    public static int Name(string text, int start) => Lexical.StartsName(text[start]) ? Lexical.EndOfName(text, start) : start;

    /// <summary>A name directly followed by an opening parenthesis, which is included.</summary>
    public static int Function(string text, int start)
    {
        var end = Name(text, start);
        return end > start && At(text, end) == '(' ? end + 1 : start;
    }

    /// <summary>td(1jan2020) and its kin, whose arguments are text without quotes.</summary>
    public static int DateLiteral(string text, int start)
    {
        var open = Function(text, start) - 1;
        return
            open > start
            && text.AsSpan(start, open - start)
                is "td"
                    or "tw"
                    or "tm"
                    or "tq"
                    or "th"
                    or "tc"
                    or "tC"
                    or "d"
                    or "w"
                    or "m"
                    or "q"
                    or "h"
                    or "tin"
                    or "twithin"
            ? Lexical.EndOfUnit(text, open)
            : start;
    }

    /// <summary>
    /// After a space, a bracket that a name follows directly is the equation of the next item: display x [eq]name.
    /// </summary>
    public static int SubscriptOpener(string text, int start) =>
        text[start] == '['
        && (!char.IsWhiteSpace(text[start - 1]) || !Lexical.ContinuesName(At(text, Lexical.EndOfUnit(text, start))))
            ? start + 1
            : start;

    public static int Quoted(string text, int start)
    {
        if (!Lexical.StartsQuote(text, start))
            return start;
        return Lexical.EndOfQuote(text, start) is > 0 and var end ? end : throw new SyntaxException("unmatched quote");
    }

    /// <summary>Names with dotted operators, perhaps joined by #, or by @ as after mean.</summary>
    public static int Term(string text, int start)
    {
        var (end, dotted) = (Lexical.EndOfName(text, start), false);
        while (end > start && At(text, end) is '.' or '#' or '@')
        {
            var next = At(text, end + 1);
            if (text[end] == '.' ? !Lexical.StartsName(next) : !Lexical.ContinuesName(next))
                break;
            dotted |= text[end] == '.';
            end = Lexical.EndOfName(text, end + 1);
        }
        return dotted && Number(text, start) < end ? end : start;
    }

    public static int StoredResult(string text, int start)
    {
        if (text[start] is not ('r' or 'e' or 's' or 'c') || At(text, start + 1) != '(')
            return start;
        var name = Lexical.SkipSpaces(text, start + 2);
        var close = Lexical.SkipSpaces(text, Lexical.EndOfName(text, name));
        return close > name && At(text, close) == ')' ? close + 1 : start;
    }

    /// <summary>_b[...], _se[...] or _coef[...], perhaps after [equation]; or [equation]name.</summary>
    public static int Coefficient(string text, int start)
    {
        var name = text[start] == '[' ? Lexical.SkipSpaces(text, Lexical.EndOfUnit(text, start)) : start;
        var end = Lexical.EndOfName(text, name);
        if (At(text, end) == '[' && text.AsSpan(name, end - name) is "_b" or "_se" or "_coef")
            return Lexical.EndOfUnit(text, end);
        return name > start && end > name ? Math.Max(end, Term(text, name)) : start;
    }

    private static int Digits(string text, int start)
    {
        while (char.IsAsciiDigit(At(text, start)))
            start++;
        return start;
    }

    private static char At(string text, int index) => index < text.Length ? text[index] : '\0';
}
