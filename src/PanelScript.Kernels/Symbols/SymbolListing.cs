namespace PanelScript.Kernels;

/// <summary>Writes symbols as formulas for people to read. What is used more than once gets a line of its own.</summary>
internal static class SymbolListing
{
    private const int TallestLine = 6;

    public static List<string> Lines(IReadOnlyList<(string Label, Symbol Symbol)> results, IReadOnlyList<string> inputNames)
    {
        var order = Symbol.InOrder(results.Select(result => result.Symbol));
        var uses = order
            .SelectMany(symbol => symbol.Arguments)
            .Concat(results.Select(result => result.Symbol))
            .CountBy(s => s)
            .ToDictionary();
        var (written, lines) = (new Dictionary<Symbol, Expr>(), new List<string>());
        foreach (var symbol in order)
        {
            var expr = written[symbol] =
                symbol.Operation == Operation.Input
                    ? new NameExpr(inputNames[symbol.Slot])
                    : Written(symbol, Array.ConvertAll(symbol.Arguments, argument => written[argument]));
            if (symbol.IsLeaf || (uses[symbol] == 1 && expr.Height < TallestLine))
                continue;
            written[symbol] = new NameExpr($"_{lines.Count + 1}");
            lines.Add($"{written[symbol]} = {expr}");
        }
        return [.. lines, .. results.Select(result => $"{result.Label} = {written[result.Symbol]}")];
    }

    private static Expr Written(Symbol symbol, Expr[] arguments) =>
        symbol.Operation switch
        {
            Operation.Constant when double.IsNaN(symbol.Number) => new MissingExpr(0),
            Operation.Constant => symbol.Number < 0
                ? new UnaryExpr("-", new NumberExpr(-symbol.Number))
                : new NumberExpr(symbol.Number),
            Operation.Negate => new UnaryExpr("-", arguments[0]),
            Operation.Add => new BinaryExpr("+", arguments[0], arguments[1]),
            Operation.Subtract => new BinaryExpr("-", arguments[0], arguments[1]),
            Operation.Multiply => new BinaryExpr("*", arguments[0], arguments[1]),
            Operation.Divide => new BinaryExpr("/", arguments[0], arguments[1]),
            Operation.Power => new BinaryExpr("^", arguments[0], arguments[1]),
            Operation.Less => new BinaryExpr("<", arguments[0], arguments[1]),
            Operation.Equal => new BinaryExpr("==", arguments[0], arguments[1]),
            Operation.InvLogitTail => new CallExpr("invlogit", [new UnaryExpr("-", arguments[0])]),
            var function => new CallExpr(function.ToString().ToLowerInvariant(), arguments),
        };
}
