using static PanelScript.Kernels.Operation;

namespace PanelScript.Kernels;

/// <summary>The C# for an operation. One call may give several results, as the normal's gives its density too.</summary>
/// <param name="Format">Its arguments come first, then the names of the results after the first.</param>
/// <param name="Size">About how many vector instructions it becomes.</param>
internal sealed record VectorCall(string Format, int Size, params Operation[] Results)
{
    private static readonly VectorCall[] All =
    [
        new("{0} + {1}", 1, Add),
        new("{0} - {1}", 1, Subtract),
        new("{0} * {1}", 1, Multiply),
        new("{0} / {1}", 1, Divide),
        new("-{0}", 1, Negate),
        new("VectorFunctions.Power({0}, {1})", 120, Power),
        new("VectorFunctions.Less({0}, {1})", 6, Less),
        new("VectorFunctions.Equal({0}, {1})", 8, Equal),
        new("VectorFunctions.Cond({0}, {1}, {2})", 4, Cond),
        new("V.Abs({0})", 1, Abs),
        new("V.Floor({0})", 1, Floor),
        new("V.Sqrt({0})", 1, Sqrt),
        new("VectorMath.Exp({0})", 35, Exp),
        new("VectorMath.ExpM1({0})", 60, ExpM1),
        new("VectorMath.Log({0})", 50, Ln),
        new("VectorMath.Log1P({0})", 60, Ln1P),
        new("VectorFunctions.Tanh({0})", 70, Tanh),
        new("VectorNormal.Cdf({0}, out V {1})", 85, Normal, NormalDen),
        new("VectorNormal.LogCdf({0}, out V {1})", 125, LnNormal, InvMills),
        new("VectorFunctions.Softplus({0}, out V {1}, out V {2})", 90, Softplus, InvLogit, InvLogitTail),
        new("VectorGamma.Log({0}, out V {1}, out V {2})", 3, LnGamma, Digamma, Trigamma),
    ];

    public static VectorCall For(Operation operation) => All.First(call => call.Results.Contains(operation));
}
