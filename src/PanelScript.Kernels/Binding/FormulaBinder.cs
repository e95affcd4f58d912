using System.Runtime.CompilerServices;

namespace PanelScript.Kernels;

/// <summary>Turns a parsed expression into symbols.</summary>
/// <param name="resolve">Gives the symbol of a name, or of any other part that the caller takes over; null for the rest.</param>
internal sealed class FormulaBinder(SymbolGraph graph, Func<Expr, Symbol?> resolve)
{
    public Symbol Bind(Expr expr)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return resolve(expr)
            ?? expr switch
            {
                NumberExpr number => graph.Constant(number.Value),
                MissingExpr => graph.Constant(double.NaN),
                NameExpr { Name: "_pi" } or StoredResultExpr { Class: 'c', Name: "pi" } => graph.Constant(Math.PI),
                UnaryExpr { Operator: "-" } unary => -Bind(unary.Operand),
                UnaryExpr { Operator: "!" } unary => Bind(unary.Operand).IsZero(),
                BinaryExpr binary => Combine(binary.Operator, Bind(binary.Left), Bind(binary.Right)),
                CallExpr call => Call(call),
                _ => throw new SyntaxException(
                    $"{expr} cannot be used in a formula",
                    hint: "put a column in a variable, and a fixed number in a macro"
                ),
            };
    }

    private static Symbol Combine(string symbol, Symbol a, Symbol b) =>
        symbol switch
        {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" => a / b,
            "^" => a.Then(Operation.Power, b),
            "<" => a.IsBelow(b),
            ">" => b.IsBelow(a),
            "<=" => 1 - b.IsBelow(a),
            ">=" => 1 - a.IsBelow(b),
            "==" => a.Then(Operation.Equal, b),
            "!=" => 1 - a.Then(Operation.Equal, b),
            "&" => (a.IsZero() + b.IsZero()).IsZero(),
            "|" => 1 - (a.IsZero() * b.IsZero()),
            _ => throw new SyntaxException($"the operator {symbol} cannot be used in a formula"),
        };

    private Symbol Call(CallExpr call)
    {
        if (!FormulaFunctions.All.TryGetValue(call.Function, out var function))
        {
            var smooth = FormulaFunctions.All.Where(entry => !entry.Value.IsStep).Select(entry => entry.Key);
            throw new SyntaxException(
                $"{call.Function}() is not a function that a formula can differentiate",
                133,
                $"those are {string.Join(' ', smooth)}"
            );
        }
        if (call.Arguments.Count < function.Fewest || call.Arguments.Count > function.Most)
        {
            var count = function.Fewest == function.Most ? $"{function.Most}" : $"{function.Fewest} to {function.Most}";
            throw new SyntaxException(
                $"in a formula, {call.Function}() takes {count} argument{(function.Most == 1 ? "" : "s")}: {call}"
            );
        }
        Symbol[] arguments = [.. call.Arguments.Select(Bind)];
        return function.IsStep && Array.Exists(arguments, argument => argument.Stage > Stage.Data)
            ? throw new SyntaxException(
                $"{call.Function}() has no derivative, and {call} depends on what is estimated",
                hint: "apply it to data only"
            )
            : function.Build(arguments);
    }
}
