namespace PanelScript.Syntax;

/// <summary>A node of an expression. Scalar and matrix expressions share one tree.</summary>
internal abstract record Expr
{
    /// <summary>Where the node starts in the text that was parsed.</summary>
    public int Offset { get; init; }

    public int Height { get; private init; } = 1;

    protected Expr() { }

    /// <summary>Bounds the tree's height, so that whatever walks it may recurse.</summary>
    protected Expr(IEnumerable<Expr?> children)
    {
        foreach (var child in children)
            Height = Math.Max(Height, (child?.Height ?? 0) + 1);
        if (Height > SyntaxLimits.ExpressionHeight)
            throw new SyntaxException(
                $"expression too long: it chains more than {SyntaxLimits.ExpressionHeight:N0} operators",
                130
            );
    }

    /// <summary>This node and all below it.</summary>
    public IEnumerable<Expr> Descendants()
    {
        var pending = new Stack<Expr>([this]);
        while (pending.TryPop(out var node))
        {
            yield return node;
            IEnumerable<Expr> children = node switch
            {
                UnaryExpr unary => [unary.Operand],
                BinaryExpr binary => [binary.Left, binary.Right],
                CallExpr call => call.Arguments,
                SubscriptExpr subscript => [subscript.Target, .. subscript.Indexes],
                RangeExpr range => range.To is null ? [range.From] : [range.From, range.To],
                _ => [],
            };
            foreach (var child in children.Reverse())
                pending.Push(child);
        }
    }

    public sealed override string ToString() => ExpressionPrinter.Print(this);
}

internal sealed record NumberExpr(double Value) : Expr;

/// <param name="Letter">0 for the plain dot, 1 to 26 for .a to .z.</param>
internal sealed record MissingExpr(int Letter) : Expr;

internal sealed record StringExpr(string Value) : Expr;

/// <summary>A variable, scalar or matrix, or a system value such as _n.</summary>
internal sealed record NameExpr(string Name) : Expr;

/// <summary>A name under time-series or factor operators: L.x, 2.race, 1.south#c.year.</summary>
internal sealed record TermExpr(string Text) : Expr;

/// <summary>_b[name] or _se[name]. An equation, however it was written, is in the name as <c>eq:name</c>.</summary>
internal sealed record CoefficientExpr(string Name, bool StandardError) : Expr;

/// <param name="Class">r, e, s or c.</param>
internal sealed record StoredResultExpr(char Class, string Name) : Expr;

/// <param name="Operator">- or !, or ' for a transpose.</param>
internal sealed record UnaryExpr(string Operator, Expr Operand) : Expr([Operand]);

/// <param name="Operator">As typed, except that ~= is given as !=. The matrix operators are , \ and #.</param>
internal sealed record BinaryExpr(string Operator, Expr Left, Expr Right) : Expr([Left, Right]);

internal sealed record CallExpr(string Function, IReadOnlyList<Expr> Arguments) : Expr(Arguments);

/// <summary>x[_n-1] or A[1,2].</summary>
internal sealed record SubscriptExpr(Expr Target, IReadOnlyList<Expr> Indexes) : Expr([Target, .. Indexes]);

/// <summary>A matrix subscript 2..4, or 2... where <paramref name="To"/> is null.</summary>
internal sealed record RangeExpr(Expr From, Expr? To) : Expr([From, To]);
