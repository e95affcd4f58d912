using Superpower;
using static PanelScript.Syntax.Terminals;

namespace PanelScript.Syntax;

/// <summary>
/// An option as typed. <paramref name="Argument"/> is the trimmed text in its parentheses, or null without them.
/// </summary>
internal sealed record OptionItem(string Name, string? Argument)
{
    public override string ToString() => Argument is null ? Name : $"{Name}({Argument})";
}

internal static class OptionParser
{
    private static readonly TextParser<OptionItem[]> Options = (
        from name in Token("an option", (text, at) => Lexical.EndOfName(text, at))
        from argument in Token("'('", (text, at) => text[at] == '(' ? Lexical.EndOfUnit(text, at) : at).AsNullableOptional()
        select new OptionItem(name.Text, argument?.Text[1..^1].Trim())
    ).Many();

    public static IReadOnlyList<OptionItem> Parse(string text) => ParseAll(Options, "options", text.Trim());

    private static TextParser<Lexeme?> AsNullableOptional(this TextParser<Lexeme> parser) =>
        parser.Select(token => (Lexeme?)token).OptionalOrDefault();
}
