namespace PanelScript.Syntax;

/// <summary>
/// The text of each part of <c>main [=exp] [if] [in] [weight] [using] [, options]</c>; null where it is absent.
/// </summary>
internal sealed class Clauses
{
    private Clauses() { }

    private enum Part
    {
        Main,
        Assignment,
        If,
        In,
        Using,
        Options,
    }

    public string Main { get; private set; } = "";

    public string? Assignment { get; private set; }

    public string? If { get; private set; }

    public string? In { get; private set; }

    public WeightClause? Weight { get; private set; }

    /// <summary>As typed, with its quotes; it may name several files.</summary>
    public string? Using { get; private set; }

    public string Options { get; private set; } = "";

    /// <summary>The parts may come in any order, and a second comma ends the options.</summary>
    /// <param name="assignment">Whether a lone = starts an expression; otherwise it stays in <see cref="Main"/>.</param>
    public static Clauses Split(string text, bool assignment = false)
    {
        var clauses = new Clauses();
        var (part, start) = (Part.Main, 0);
        for (var i = 0; i < text.Length;)
        {
            var end = Lexical.ContinuesName(text[i]) ? Lexical.EndOfName(text, i) : Lexical.EndOfUnit(text, i);
            Part? next =
                text[i] == ',' ? (part == Part.Options ? Part.Main : Part.Options)
                : part == Part.Options ? null
                : assignment && part == Part.Main && text[i] == '=' && clauses.Assignment is null ? Part.Assignment
                : KeywordAt(text, i, end);
            if (text[i] == '[' && WeightClause.TryParse(text[(i + 1)..(end - 1)]) is { } weight)
            {
                clauses.Weight = clauses.Weight is null ? weight : throw new SyntaxException("only one weight is allowed");
                next = part == Part.Options ? Part.Options : Part.Main;
            }
            else if (text[i] == '[' && text.AsSpan(i + 1, end - i - 2).IsWhiteSpace())
            {
                next = part == Part.Options ? Part.Options : Part.Main; // programs pass on [`weight'`exp'] even when it is empty
            }
            if (next is { } following)
            {
                clauses.Store(part, text[start..i].Trim());
                (part, start) = (following, end);
            }
            i = end;
        }
        clauses.Store(part, text[start..].Trim());
        return clauses;
    }

    private static Part? KeywordAt(string text, int start, int end)
    {
        if (start > 0 && !(char.IsWhiteSpace(text[start - 1]) || text[start - 1] is ')' or ']' or '"' or '\'' or ','))
            return null;
        var next = end < text.Length ? text[end] : ' ';
        return text.AsSpan(start, end - start) switch
        {
            "if" when next is not ('.' or '/' or '\\' or '*') => Part.If,
            "in" when char.IsWhiteSpace(next) => Part.In,
            "using" when char.IsWhiteSpace(next) || next is '"' or '`' => Part.Using,
            _ => null,
        };
    }

    private void Store(Part part, string text)
    {
        switch (part)
        {
            case Part.Main:
                Main = Join(Main, text);
                break;
            case Part.Options:
                Options = Join(Options, text);
                break;
            case Part.Assignment:
                Assignment = Once(Assignment, "=");
                break;
            case Part.If:
                If = Once(If, "if");
                break;
            case Part.In:
                In = Once(In, "in");
                break;
            default:
                Using = Once(Using, "using");
                break;
        }

        string Once(string? earlier, string keyword) =>
            earlier is not null ? throw new SyntaxException($"invalid syntax: {keyword} appears twice")
            : text.Length == 0 ? throw new SyntaxException($"invalid syntax: nothing follows {keyword}")
            : text;
    }

    private static string Join(string earlier, string text) =>
        earlier.Length == 0 ? text
        : text.Length == 0 ? earlier
        : $"{earlier} {text}";
}
