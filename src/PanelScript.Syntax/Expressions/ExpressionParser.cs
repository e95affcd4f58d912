using Superpower;
using static PanelScript.Syntax.Terminals;

namespace PanelScript.Syntax;

/// <summary>The expression grammar, from the tightest rule to the loosest, named as in grammar/panelscript.ebnf.</summary>
internal static class ExpressionParser
{
    private static readonly TextParser<Expr> Inner = Nested(() => Disjunction!);
    private static readonly TextParser<Lexeme> Comma = Symbol(",");
    private static readonly TextParser<Lexeme> Close = Symbol(")");
    private static readonly TextParser<Lexeme> Not = Token("'!'", (text, at) => IsNot(text, at) ? at + 1 : at);

    private static readonly TextParser<Expr> Call =
        from name in Token("a function", ExpressionTokens.Function)
        from arguments in Inner.ManyDelimitedBy(Comma)
        from close in Close
        select (Expr)new CallExpr(name.Text[..^1], arguments) { Offset = name.Offset };

    private static readonly TextParser<Expr> Parenthesized = Enclosed("(", Close).Or(Enclosed("[", Symbol("]")));

    private static readonly TextParser<Expr> Primary = Token("a value", ExpressionTokens.Coefficient)
        .Select(Coefficient)
        .Or(Leaf(ExpressionTokens.StoredResult, text => new StoredResultExpr(text[0], text[2..^1].Trim())))
        .Or(Leaf(ExpressionTokens.Term, text => new TermExpr(text)))
        .Or(Leaf(ExpressionTokens.Number, text => Lexical.TryNumber(text, out var x) ? new NumberExpr(x) : new MissingExpr(0)))
        .Or(Leaf(ExpressionTokens.Missing, text => new MissingExpr(text.Length == 1 ? 0 : text[1] - 'a' + 1)))
        .Or(Leaf(ExpressionTokens.Quoted, text => new StringExpr(Lexical.Unquote(text))))
        .Or(Leaf(ExpressionTokens.DateLiteral, DateLiteral))
        .Or(Call)
        .Or(Leaf(ExpressionTokens.Name, text => new NameExpr(text)))
        .Or(Parenthesized);

    private static readonly TextParser<Expr> Index = Inner.Then(from =>
        Symbol("...")
            .Select(_ => (Expr)new RangeExpr(from, null))
            .Or(Symbol("..").IgnoreThen(Inner).Select(to => (Expr)new RangeExpr(from, to)))
            .OptionalOrDefault(from)
    );

    private static readonly TextParser<Func<Expr, Expr>> Subscript =
        from open in Token("'['", ExpressionTokens.SubscriptOpener)
        from indexes in Index.AtLeastOnceDelimitedBy(Comma)
        from close in Symbol("]")
        select new Func<Expr, Expr>(target => new SubscriptExpr(target, indexes) { Offset = target.Offset });

    private static readonly TextParser<Func<Expr, Expr>> Transpose = Symbol("'")
        .Select(_ => new Func<Expr, Expr>(matrix => new UnaryExpr("'", matrix) { Offset = matrix.Offset }));

    private static readonly TextParser<Func<Expr, Expr>[]> Suffixes = Subscript.Or(Transpose).Many();

    private static readonly TextParser<Expr> Postfix = Primary.SelectMany(_ => Suffixes, ApplySuffixes);

    // ! binds tighter than ^, and ^ tighter than a leading minus; an exponent may have a sign of its own.
    private static readonly TextParser<Expr> Negation = Prefixed(Not, Nested(() => Exponent!)).Or(Postfix);
    private static readonly TextParser<Expr> Exponent = Prefixed(Symbol("-", "+"), Nested(() => Exponent!)).Or(Negation);
    private static readonly TextParser<Expr> Power = Chain(Symbol("^"), Exponent);
    private static readonly TextParser<Expr> Signed = Prefixed(Symbol("-", "+"), Nested(() => Signed!)).Or(Power);
    private static readonly TextParser<Expr> Product = Chain(Symbol("*", "/", "#").Or(ImpliedProduct), Signed);
    private static readonly TextParser<Expr> Sum = Chain(Symbol("+", "-"), Product);
    private static readonly TextParser<Expr> Comparison = Chain(Symbol("==", "!=", "~=", ">=", "<=", ">", "<"), Sum);
    private static readonly TextParser<Expr> Conjunction = Chain(Symbol("&"), Comparison);
    private static readonly TextParser<Expr> Disjunction = Chain(Symbol("|"), Conjunction);
    private static readonly TextParser<Expr> RowJoin = Chain(Symbol("\\"), Chain(Comma, Disjunction));

    public static Expr Parse(string text) => ParseAll(Disjunction, "expression", text.Trim());

    /// <summary>An expression in which , and \ join matrices even outside parentheses.</summary>
    public static Expr ParseMatrix(string text) => ParseAll(RowJoin, "expression", text.Trim());

    /// <summary>The longest expression that starts at <paramref name="at"/>, which is moved past it.</summary>
    public static Expr ParseFrom(string text, ref int at) => ParsePart(Disjunction, "expression", text, ref at);

    /// <summary>X'X means X'*X.</summary>
    private static TextParser<Lexeme> ImpliedProduct =>
        input =>
        {
            var (text, at) = (input.Source!, input.Position.Absolute);
            return
                at > 0
                && at < text.Length
                && text[at - 1] == '\''
                && text[Math.Max(at - 2, 0)] != '"'
                && Lexical.StartsName(text[at])
                ? Superpower.Model.Result.Value(new Lexeme("*", at), input, input)
                : Superpower.Model.Result.Empty<Lexeme>(input);
        };

    private static TextParser<Expr> Enclosed(string open, TextParser<Lexeme> close) =>
        Symbol(open).IgnoreThen(Nested(() => RowJoin!)).Then(inner => close.Value(inner));

    private static bool IsNot(string text, int at) => text[at] is '!' or '~' && !text.AsSpan(at + 1).StartsWith("=");

    private static TextParser<Expr> Leaf(Scanner scan, Func<string, Expr> build) =>
        Token("a value", scan).Select(token => build(token.Text) with { Offset = token.Offset });

    private static TextParser<Expr> Chain(TextParser<Lexeme> symbol, TextParser<Expr> operand) =>
        Superpower.Parse.Chain(symbol, operand, (op, left, right) =>
            new BinaryExpr(op.Text == "~=" ? "!=" : op.Text, left, right) { Offset = left.Offset }
        );

    private static TextParser<Expr> Prefixed(TextParser<Lexeme> symbol, TextParser<Expr> operand) =>
        symbol.SelectMany(
            _ => operand,
            (op, value) => op.Text == "+" ? value : new UnaryExpr(op.Text == "-" ? "-" : "!", value) { Offset = op.Offset }
        );

    private static Expr ApplySuffixes(Expr target, Func<Expr, Expr>[] suffixes)
    {
        foreach (var suffix in suffixes)
            target = suffix(target);
        return target;
    }

    private static CallExpr DateLiteral(string text) =>
        new(
            text[..text.IndexOf('(')],
            [.. text[(text.IndexOf('(') + 1)..^1].Split(',').Select(date => new StringExpr(Lexical.Unquote(date)))]
        );

    private static Expr Coefficient(Lexeme token)
    {
        var (text, equation) = (token.Text, "");
        if (text[0] == '[')
        {
            var end = Lexical.EndOfUnit(text, 0);
            (equation, text) = (text[1..(end - 1)].Trim() + ":", text[end..].TrimStart());
        }
        var name = text.EndsWith(']') ? text[(text.IndexOf('[') + 1)..^1].Trim() : text;
        return new CoefficientExpr(equation + name, text.StartsWith("_se[", StringComparison.Ordinal)) { Offset = token.Offset };
    }
}
