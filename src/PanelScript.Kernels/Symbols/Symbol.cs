namespace PanelScript.Kernels;

/// <summary>A node of a formula. Equal subexpressions of one graph are the same object.</summary>
internal sealed class Symbol(SymbolGraph graph, int id, Operation operation, Symbol[] arguments, double number, Stage stage)
{
    public SymbolGraph Graph { get; } = graph;

    /// <summary>Higher than that of any argument.</summary>
    public int Id { get; } = id;

    public Operation Operation { get; } = operation;

    public Symbol[] Arguments { get; } = arguments;

    /// <summary>A constant's value.</summary>
    public double Number { get; } = number;

    /// <summary>An input's place among the formula's inputs.</summary>
    public int Slot => (int)Number;

    public Stage Stage { get; } = stage;

    public bool IsLeaf => Arguments.Length == 0;

    public bool IsConstant => Operation == Operation.Constant;

    public static Symbol operator +(Symbol a, Symbol b) => a.Graph.Apply(Operation.Add, a, b);

    public static Symbol operator -(Symbol a, Symbol b) => a.Graph.Apply(Operation.Subtract, a, b);

    public static Symbol operator *(Symbol a, Symbol b) => a.Graph.Apply(Operation.Multiply, a, b);

    public static Symbol operator /(Symbol a, Symbol b) => a.Graph.Apply(Operation.Divide, a, b);

    public static Symbol operator -(Symbol a) => a.Then(Operation.Negate);

    public static Symbol operator +(Symbol a, double b) => a + a.Graph.Constant(b);

    public static Symbol operator -(double a, Symbol b) => b.Graph.Constant(a) - b;

    public static Symbol operator *(double a, Symbol b) => b.Graph.Constant(a) * b;

    public static Symbol operator /(double a, Symbol b) => b.Graph.Constant(a) / b;

    /// <summary>Some symbols with all that they depend on, arguments first. Passes walk this list, so none recurses.</summary>
    public static List<Symbol> InOrder(IEnumerable<Symbol> roots, Predicate<Symbol>? stopsAt = null)
    {
        var (seen, pending) = (new HashSet<Symbol>(), new Stack<Symbol>(roots));
        while (pending.TryPop(out var symbol))
        {
            if (seen.Add(symbol) && stopsAt?.Invoke(symbol) != true)
                Array.ForEach(symbol.Arguments, pending.Push);
        }
        return [.. seen.OrderBy(symbol => symbol.Id)];
    }

    public void Deconstruct(out Operation operation, out Symbol[] arguments) => (operation, arguments) = (Operation, Arguments);

    public bool Is(double value) => IsConstant && Number == value;

    /// <summary>An operation with this as its first argument.</summary>
    public Symbol Then(Operation operation, params Symbol[] others) => Graph.Apply(operation, [this, .. others]);

    public Symbol IsBelow(Symbol other) => Then(Operation.Less, other);

    public Symbol IsNegative() => IsBelow(Graph.Constant(0));

    public Symbol IsZero() => Then(Operation.Equal, Graph.Constant(0));

    /// <summary>cond(), with this as the condition.</summary>
    public Symbol Choose(Symbol ifTrue, Symbol ifFalse) => Then(Operation.Cond, ifTrue, ifFalse);

    /// <summary>The slots of the inputs that it depends on.</summary>
    public HashSet<int> Inputs() =>
        [.. InOrder([this]).Where(symbol => symbol.Operation == Operation.Input).Select(input => input.Slot)];
}
