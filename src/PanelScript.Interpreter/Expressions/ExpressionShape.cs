namespace PanelScript.Interpreter;

/// <summary>A parsed scalar expression in which some numbers, the slots, take new values each time it is evaluated.</summary>
internal sealed class ExpressionShape
{
    private readonly Expr _expr;
    private readonly Workspace _workspace;
    private readonly int[] _offsets;
    private readonly List<NameNode> _names = [];
    private readonly Binder _plain;
    private readonly bool _isArithmetic;
    private double[] _values = [];
    private Node? _tree;

    private ExpressionShape(Expr expr, int[] offsets, bool isArithmetic, Workspace workspace) =>
        (_expr, _offsets, _isArithmetic, _workspace, _plain) = (expr, offsets, isArithmetic, workspace, new(workspace));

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
        var isArithmetic = nodes.TrueForAll(node =>
            node is NumberExpr or MissingExpr or NameExpr or UnaryExpr or BinaryExpr
            || (node is CallExpr call && FunctionTable.IsPure(call))
        );
        return !readsTheTree && Array.TrueForAll(offsets, at => nodes.Exists(node => node is NumberExpr && node.Offset == at))
            ? new(expr, offsets, isArithmetic, workspace)
            : null;
    }

    /// <param name="values">One for each slot, in the order of the offsets.</param>
    public Value Evaluate(double[] values)
    {
        _values = values;
        if (_tree is not null && TryReadNames())
            return _tree.ValueAt(0);

        var value = new Binder(_workspace) { Override = SlotOf }
            .Bind(_expr)
            .ValueAt(0);

        // Arithmetic depends on the workspace only through its names, so its nodes can be kept, now that they are known to bind.
        if (_isArithmetic && _tree is null)
            _tree = new Binder(_workspace) { Override = expr => SlotOf(expr) ?? (Node?)NameOf(expr) }.Bind(_expr);
        return value;
    }

    /// <summary>False if a name now stands for a string.</summary>
    private bool TryReadNames()
    {
        foreach (var name in _names)
        {
            if (_plain.Bind(name.Expr) is not NumberNode number)
                return false;
            name.Number = number.At(0);
        }
        return true;
    }

    private SlotNode? SlotOf(Expr expr) =>
        expr is NumberExpr && Array.IndexOf(_offsets, expr.Offset) is >= 0 and var slot ? new(this, slot) : null;

    private NameNode? NameOf(Expr expr)
    {
        if (expr is not NameExpr)
            return null;
        _names.Add(new(expr));
        return _names[^1];
    }

    private sealed class SlotNode(ExpressionShape shape, int slot) : NumberNode
    {
        public override double At(int row) => shape._values[slot];
    }

    private sealed class NameNode(Expr expr) : NumberNode
    {
        public Expr Expr => expr;

        public double Number { get; set; }

        public override double At(int row) => Number;
    }
}
