namespace PanelScript.Interpreter;

/// <summary>Splits text as gettoken and tokenize do. Each separator is a token itself, except the space.</summary>
/// <param name="separators">The parsing characters.</param>
/// <param name="bindsBrackets">Nothing separates within parentheses or brackets.</param>
internal sealed class Tokenizer(string separators, bool bindsBrackets = false)
{
    /// <summary>The first token, with any quotes, and the text after it.</summary>
    public (string Token, string Tail) Next(string text)
    {
        var start = Lexical.SkipSpaces(text, 0);
        if (start == text.Length)
            return ("", "");
        var end = start;
        if (Lexical.StartsQuote(text, start) && Lexical.EndOfQuote(text, start) is > 0 and var close)
            end = close;
        else if (separators.Contains(text[start]))
            end += text.AsSpan(start).StartsWith("==") ? 2 : 1;
        else
        {
            while (end < text.Length && !separators.Contains(text[end]))
                end = bindsBrackets && text[end] is '(' or '[' ? Lexical.EndOfUnit(text, end) : end + 1;
        }
        return (text[start..end], text[end..]);
    }

    public List<string> All(string text)
    {
        var tokens = new List<string>();
        for (var (token, tail) = Next(text); token != ""; (token, tail) = Next(tail))
            tokens.Add(Lexical.Unquote(token));
        return tokens;
    }
}
