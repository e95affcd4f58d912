namespace PanelScript.Kernels;

/// <summary>Makes symbols. Each is simplified as it is made, and made only once, which shares common subexpressions.</summary>
internal sealed class SymbolGraph
{
    private readonly Dictionary<(Operation, double, Symbol?, Symbol?, Symbol?), Symbol> known = [];

    public Symbol Constant(double value) =>
        Shared(Operation.Constant, [], double.IsFinite(value) ? value + 0.0 : double.NaN, Stage.Constant);

    public Symbol Input(int slot, Stage stage) => Shared(Operation.Input, [], slot, stage);

    public Symbol Apply(Operation operation, params Symbol[] arguments)
    {
        if (Array.TrueForAll(arguments, argument => argument.IsConstant))
        {
            return Constant(
                ScalarValues.Of(operation, arguments[0].Number, arguments[arguments.Length / 2].Number, arguments[^1].Number)
            );
        }

        // One order for the operands makes a*b and b*a the same symbol: what changes least comes first.
        if (
            operation is Operation.Add or Operation.Multiply
            && arguments is [var a, var b]
            && (a.Stage, a.Id).CompareTo((b.Stage, b.Id)) > 0
        )
        {
            arguments = [b, a];
        }
        return Simplification.Of(operation, arguments)
            ?? Shared(operation, arguments, 0, arguments.Max(argument => argument.Stage));
    }

    private Symbol Shared(Operation operation, Symbol[] arguments, double number, Stage stage)
    {
        var key = (
            operation,
            number,
            arguments.ElementAtOrDefault(0),
            arguments.ElementAtOrDefault(1),
            arguments.ElementAtOrDefault(2)
        );
        return known.TryGetValue(key, out var symbol)
            ? symbol
            : known[key] = new(this, known.Count, operation, arguments, number, stage);
    }
}
