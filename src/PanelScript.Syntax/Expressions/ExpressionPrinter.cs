using System.Globalization;

namespace PanelScript.Syntax;

/// <summary>Writes an expression so that it parses back to the same tree, with no more parentheses than that needs.</summary>
internal static class ExpressionPrinter
{
    private const int Argument = 3,
        Sign = 8,
        Not = 10,
        Atom = 11;

    public static string Print(Expr expr) => Print(expr, Argument);

    private static string Print(Expr expr, int context)
    {
        var text = expr switch
        {
            NumberExpr number => number.Value.ToString("R", CultureInfo.InvariantCulture).ToLowerInvariant(),
            MissingExpr missing => missing.Letter == 0 ? "." : $".{(char)('a' + missing.Letter - 1)}",
            StringExpr literal => Lexical.Quote(literal.Value),
            NameExpr name => name.Name,
            TermExpr term => term.Text,
            CoefficientExpr coefficient => $"{(coefficient.StandardError ? "_se" : "_b")}[{coefficient.Name}]",
            StoredResultExpr result => $"{result.Class}({result.Name})",
            UnaryExpr { Operator: "'" } transpose => Print(transpose.Operand, Atom) + "'",
            UnaryExpr unary => unary.Operator + Print(unary.Operand, Precedence(unary)),
            BinaryExpr binary =>
                $"{Print(binary.Left, Precedence(binary))} {binary.Operator} {Print(binary.Right, Precedence(binary) + 1)}",
            CallExpr call => $"{call.Function}({string.Join(", ", call.Arguments.Select(item => Print(item)))})",
            SubscriptExpr subscript =>
                $"{Print(subscript.Target, Atom)}[{string.Join(", ", subscript.Indexes.Select(item => Print(item)))}]",
            RangeExpr range => range.To is null ? $"{Print(range.From)} ..." : $"{Print(range.From)} .. {Print(range.To)}",
            _ => throw new ArgumentException($"unknown node {expr.GetType().Name}", nameof(expr)),
        };
        return Precedence(expr) < context ? $"({text})" : text;
    }

    private static int Precedence(Expr expr) =>
        expr switch
        {
            BinaryExpr binary => binary.Operator switch
            {
                "\\" => 1,
                "," => 2,
                "|" => 3,
                "&" => 4,
                "+" or "-" => 6,
                "*" or "/" or "#" => 7,
                "^" => 9,
                _ => 5,
            },
            UnaryExpr { Operator: "-" } => Sign,
            UnaryExpr { Operator: "!" } => Not,
            _ => Atom,
        };
}
