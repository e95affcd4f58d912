namespace PanelScript.Interpreter;

/// <summary>A parsed scalar expression in which some numbers, the slots, take new values each time it is evaluated.</summary>
internal sealed class ExpressionShape
{
    private readonly Expr _expr;
    private readonly Workspace _workspace;
    private readonly Func<Expr, Node?> _literalOf;
    private readonly int[] _offsets;
    private double[] _values = [];

    private ExpressionShape(Expr expr, int[] offsets, Workspace workspace) =>
        (_expr, _offsets, _workspace, _literalOf) = (expr, offsets, workspace, LiteralOf);

    /// <summary>
    /// Null where the digits at an offset are part of something else, such as a string, or stand where the binder reads
    /// the tree itself, as in a matrix expression.
    /// </summary>
    public static ExpressionShape? Of(Expr expr, int[] offsets, Workspace workspace)
    {
        var nodes = expr.Descendants().ToList();
        var readsTheTree = nodes.Exists(node =>
            node is SubscriptExpr { Target: not (NameExpr or StoredResultExpr) }
            || (node is CallExpr call && (call.Function == "return" || MatrixFunctions.ScalarTable.ContainsKey(call.Function)))
        );
        return !readsTheTree && Array.TrueForAll(offsets, at => nodes.Exists(node => node is NumberExpr && node.Offset == at))
            ? new(expr, offsets, workspace)
            : null;
    }

    /// <param name="values">One for each slot, in the order of the offsets.</param>
    public Value Evaluate(double[] values)
    {
        _values = values;
        var binder = new Binder(_workspace) { Override = _literalOf };
        return binder.Bind(_expr).ValueAt(0);
    }

    private ConstantNode? LiteralOf(Expr expr)
    {
        for (var slot = 0; slot < _offsets.Length && expr is NumberExpr; slot++)
        {
            if (_offsets[slot] == expr.Offset)
                return new(_values[slot]);
        }
        return null;
    }
}
