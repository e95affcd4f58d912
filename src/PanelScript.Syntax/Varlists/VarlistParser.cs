using Superpower;
using static PanelScript.Syntax.Terminals;

namespace PanelScript.Syntax;

/// <summary>The varlist grammar, with time-series operators and factor variables.</summary>
internal static class VarlistParser
{
    private static readonly TextParser<Lexeme> Pattern = Token("a variable name", ScanPattern);

    private static readonly TextParser<VarlistItem> Names = Pattern.Then(first =>
        Symbol("-")
            .IgnoreThen(Pattern)
            .Select(last => (VarlistItem)new NameRange(first.Text, last.Text) { Offset = first.Offset })
            .OptionalOrDefault(new NamePattern(first.Text) { Offset = first.Offset })
    );

    private static readonly TextParser<VarlistItem> Group =
        from open in Symbol("(")
        from list in Nested(() => List!)
        from close in Symbol(")")
        select (VarlistItem)list;

    private static readonly TextParser<VarlistItem> Operated =
        from token in Token("a variable name", OperatorPrefix.Scan)
        from operand in Nested(() => Operand!)
        let prefix = new OperatorPrefix(token.Text[..^1])
        select (VarlistItem)new OperatedItem(prefix.Times, prefix.Factor, operand) { Offset = token.Offset };

    private static readonly TextParser<VarlistItem> Operand = Operated.Or(Names).Or(Group);

    private static readonly TextParser<VarlistItem> Interaction = Superpower.Parse.Chain(
        Symbol("##", "#"),
        Operand,
        (op, left, right) => new InteractionItem(left, right, op.Text == "##") { Offset = left.Offset }
    );

    private static readonly TextParser<Varlist> List = Interaction.Many().Select(items => new Varlist(items));

    public static Varlist Parse(string text) =>
        string.IsNullOrWhiteSpace(text) ? Varlist.Empty : ParseAll(List, "varlist", text.Trim());

    private static int ScanPattern(string text, int start)
    {
        if (char.IsDigit(text[start]))
            return start;
        var end = start;
        while (end < text.Length && (Lexical.ContinuesName(text[end]) || text[end] is '*' or '?' or '~'))
            end++;
        return end;
    }
}
