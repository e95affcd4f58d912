using System.Runtime.CompilerServices;
using static PanelScript.Kernels.Operation;

namespace PanelScript.Kernels;

/// <summary>Rewrites the spellings that overflow or cancel in the tails, such as ln(normal(x)), into ones that do not.</summary>
internal static class Stabilisation
{
    // How far into a sum or a product to look for a sign.
    private const int Depth = 8;

    /// <summary>The result is in a graph of its own, which the later passes may add to.</summary>
    public static Symbol Of(Symbol formula)
    {
        var (graph, copies) = (new SymbolGraph(), new Dictionary<Symbol, Symbol>());
        foreach (var symbol in Symbol.InOrder([formula]))
        {
            copies[symbol] = symbol.Operation switch
            {
                Constant => graph.Constant(symbol.Number),
                Input => graph.Input(symbol.Slot, symbol.Stage),
                _ => Rewritten(graph.Apply(symbol.Operation, Array.ConvertAll(symbol.Arguments, argument => copies[argument]))),
            };
        }
        return copies[formula];
    }

    private static Symbol Rewritten(Symbol symbol) =>
        symbol switch
        {
            (Ln, [var x]) => Log(x),
            (Ln1P, [var x]) => Log(Rewritten(x + 1)),
            (Subtract, [var one, (Normal, [var x])]) when one.Is(1) => (-x).Then(Normal),
            (Subtract, [var one, (InvLogit, [var x])]) when one.Is(1) => (-x).Then(InvLogit),
            (Subtract, [var one, (Exp, [var x])]) when one.Is(1) => -x.Then(ExpM1),
            (Subtract, [(Exp, [var x]), var one]) when one.Is(1) => x.Then(ExpM1),
            (Add, [var one, (ExpM1, [var x])]) when one.Is(1) => x.Then(Exp),
            (Divide, [(Exp, [var x]), (Add, [var one, (Exp, [var y])])]) when one.Is(1) && x == y => x.Then(InvLogit),
            (Divide, [var a, (Add, [var one, (Exp, [var x])])]) when one.Is(1) => a * (-x).Then(InvLogit),
            (Divide, [(NormalDen, [var x]), (Normal, [var y])]) when x == y || -x == y => y.Then(InvMills),

            // Lanes compute both branches, so one call on the chosen argument is half the work.
            (Cond, [var condition, ( >= Exp and var f, [var a]), (var g, [var b])]) when f == g => condition.Choose(a, b).Then(f),
            _ => symbol,
        };

    private static Symbol Log(Symbol symbol)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return symbol switch
        {
            (Exp, [var x]) => x,
            (Normal, [var x]) => x.Then(LnNormal),
            (NormalDen, [var x]) => FormulaFunctions.LogNormalDensity(x),
            (InvLogit, [var x]) => -(-x).Then(Softplus),
            (Sqrt, [var x]) => 0.5 * Log(x),
            (Cond, [var condition, var a, var b]) => Rewritten(condition.Choose(Log(a), Log(b))),
            (Multiply, [var a, var b]) when IsPositive(a) || IsPositive(b) => Log(a) + Log(b),
            (Divide, [var a, var b]) when IsPositive(a) || IsPositive(b) => Log(a) - Log(b),
            (Power, [var a, var b]) when IsPositive(a) => b * Log(a),
            (Add, [var a, var b]) when IsPositive(a) && IsPositive(b) => LogOfSum(Log(a), Log(b)),
            (Add, [var one, var x]) when one.Is(1) => x.Then(Ln1P),
            (Subtract, [var one, var x]) when one.Is(1) => (-x).Then(Ln1P),
            (Subtract, [(Normal, [var upper]), (Normal, [var lower])]) => LogOfInterval(lower, upper),
            _ => symbol.Then(Ln),
        };
    }

    /// <summary>ln(e^a + e^b).</summary>
    private static Symbol LogOfSum(Symbol a, Symbol b)
    {
        if (a.IsConstant)
            return a + (b - a).Then(Softplus);
        var (larger, smaller) = (a.IsBelow(b).Choose(b, a), a.IsBelow(b).Choose(a, b));
        return larger + (smaller - larger).Then(Softplus);
    }

    /// <summary>ln(Φ(upper) - Φ(lower)), mirrored into the lower tail, where Φ keeps its digits.</summary>
    private static Symbol LogOfInterval(Symbol lower, Symbol upper)
    {
        var asItIs = (lower + upper).IsNegative();
        var (near, far) = (asItIs.Choose(upper, -lower).Then(LnNormal), asItIs.Choose(lower, -upper).Then(LnNormal));
        return near + (-(far - near).Then(ExpM1)).Then(Ln);
    }

    private static bool IsPositive(Symbol symbol, int depth = Depth) =>
        symbol.Operation switch
        {
            Constant => symbol.Number > 0,
            Exp or Normal or NormalDen or InvLogit => true,
            Add or Multiply or Divide or Sqrt => depth > 0
                && Array.TrueForAll(symbol.Arguments, part => IsPositive(part, depth - 1)),
            Power => depth > 0 && IsPositive(symbol.Arguments[0], depth - 1),
            _ => false,
        };
}
