using static PanelScript.Kernels.Operation;

namespace PanelScript.Kernels;

/// <summary>What a formula stands for, which decides the derivatives that its kernel gives.</summary>
internal enum FormulaKind
{
    LogLikelihood,

    /// <summary>It needs no curvature.</summary>
    Prediction,

    /// <summary>The kernel gives minus half its square, with the Gauss-Newton curvature.</summary>
    Residual,
}

/// <summary>
/// Symbolic derivatives. They go forwards, so that cond() chooses between derivatives, and an undefined branch does no
/// harm.
/// </summary>
internal static class Differentiation
{
    /// <summary>
    /// The value, its slopes in the first inputs, and the lower triangle of its curvature: the order of
    /// <see cref="Jet{V}"/>.
    /// </summary>
    public static List<Symbol> Jet(Symbol value, int indexes, FormulaKind kind)
    {
        List<Symbol> jet = [value, .. Enumerable.Range(0, indexes).Select(index => Of(value, index))];
        for (var larger = 0; kind != FormulaKind.Prediction && larger < indexes; larger++)
        {
            for (var smaller = 0; smaller <= larger; smaller++)
            {
                jet.Add(kind == FormulaKind.Residual ? -jet[1 + smaller] * jet[1 + larger] : Of(jet[1 + smaller], larger));
            }
        }
        return kind != FormulaKind.Residual
            ? jet
            : [-0.5 * (value * value), .. jet[1..(1 + indexes)].Select(slope => -value * slope), .. jet[(1 + indexes)..]];
    }

    public static Symbol Of(Symbol formula, int slot)
    {
        var (graph, slopes) = (formula.Graph, new Dictionary<Symbol, Symbol>());
        foreach (var symbol in Symbol.InOrder([formula]))
        {
            var inner = Array.ConvertAll(symbol.Arguments, argument => slopes[argument]);
            slopes[symbol] =
                symbol.Operation == Input && symbol.Slot == slot ? graph.Constant(1)
                : Array.TrueForAll(inner, slope => slope.Is(0)) ? graph.Constant(0)
                : ChainRule(symbol, symbol.Arguments, inner);
        }
        return slopes[formula];
    }

    private static Symbol ChainRule(Symbol f, Symbol[] x, Symbol[] d) =>
        f.Operation switch
        {
            Add => d[0] + d[1],
            Subtract => d[0] - d[1],
            Negate => -d[0],
            Multiply => (d[0] * x[1]) + (x[0] * d[1]),
            Divide => (d[0] - (f * d[1])) * (1 / x[1]),

            // 0^b is 0 for every positive b, although ln(0) is undefined.
            Power => ThroughRoot(x[0], d[0], x[1] * x[0].Then(Power, x[1] + -1))
                + (d[1] * x[0].IsZero().Choose(f.Graph.Constant(0), f * x[0].Then(Ln))),
            Sqrt => ThroughRoot(x[0], d[0], 0.5 / f),
            Cond => x[0].Choose(d[1], d[2]),
            Abs => x[0].IsNegative().Choose(-d[0], d[0]),
            Less or Equal or Floor => f.Graph.Constant(0),
            _ => Slope(f, x[0]) * d[0],
        };

    /// <summary>A root's infinite slope at 0 must not spoil a row in which its argument stays there, as b*0 does.</summary>
    private static Symbol ThroughRoot(Symbol x, Symbol inner, Symbol slope) =>
        (inner.IsZero() * x.IsZero()).Choose(x.Graph.Constant(0), slope * inner);

    private static Symbol Slope(Symbol f, Symbol x) =>
        f.Operation switch
        {
            Exp => f,
            ExpM1 => x.Then(Exp),
            Ln => 1 / x,
            Ln1P => 1 / (x + 1),

            // 1 - tanh² would cancel to 0 in the tails.
            Tanh => 4 * ((2 * x).Then(InvLogit) * (2 * x).Then(InvLogitTail)),
            Normal => x.Then(NormalDen),
            NormalDen => -x * f,
            LnNormal => x.Then(InvMills),
            InvMills => -f * (f + x),
            Softplus => x.Then(InvLogit),
            InvLogit => f * x.Then(InvLogitTail),
            InvLogitTail => -f * x.Then(InvLogit),
            LnGamma => x.Then(Digamma),
            Digamma => x.Then(Trigamma),
            _ => throw new InvalidOperationException($"{f.Operation} arises only in a second derivative"),
        };
}
