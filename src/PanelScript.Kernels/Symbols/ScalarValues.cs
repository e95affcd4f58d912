using System.Runtime.CompilerServices;
using static PanelScript.Kernels.Operation;

namespace PanelScript.Kernels;

/// <summary>
/// Computes what is needed only once: constants, and columns that depend on the data alone. NaN stands for undefined.
/// </summary>
internal static class ScalarValues
{
    /// <summary>An operation's value; it ignores the arguments that it does not have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Of(Operation operation, double a, double b, double c) =>
        operation switch
        {
            Add => a + b,
            Subtract => a - b,
            Multiply => a * b,
            Divide => a / b,
            Negate => -a,
            Power => Math.Pow(a, b),
            Less => a < b || (double.IsNaN(b) && !double.IsNaN(a)) ? 1 : 0,
            Equal => a.Equals(b) ? 1 : 0,
            Cond => a != 0 ? b : c,
            Abs => Math.Abs(a),
            Floor => Math.Floor(a),
            Sqrt => Math.Sqrt(a),
            Exp => Math.Exp(a),
            Ln => Math.Log(a),
            Tanh => Math.Tanh(a),
            _ => Lanes128.Sum(Special(operation, a) * 0.5),
        };

    /// <summary>Each symbol's values by row of the data, given those of the inputs by slot. Rows not listed hold 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[][] Columns(IReadOnlyList<Symbol> symbols, Func<int, double[]> input, int[] rows, int rowCount)
    {
        var columns = new Dictionary<Symbol, double[]>();
        foreach (var symbol in Symbol.InOrder(symbols))
        {
            var column = columns[symbol] = new double[rowCount];
            if (symbol.IsConstant)
            {
                Array.Fill(column, symbol.Number);
            }
            else if (symbol.IsLeaf)
            {
                var values = input(symbol.Slot);
                foreach (var row in rows)
                    column[row] = Observed.Is(values[row]) ? values[row] : double.NaN;
            }
            else
            {
                var arguments = symbol.Arguments;
                var (a, b, c) = (columns[arguments[0]], columns[arguments[arguments.Length / 2]], columns[arguments[^1]]);
                foreach (var row in rows)
                {
                    var value = Of(symbol.Operation, a[row], b[row], c[row]);
                    column[row] = double.IsFinite(value) ? value : double.NaN;
                }
            }
        }
        return [.. symbols.Select(symbol => columns[symbol])];
    }

    private static Lanes128 Special(Operation operation, Lanes128 x)
    {
        switch (operation)
        {
            case ExpM1:
                return VectorMath.ExpM1(x);
            case Ln1P:
                return VectorMath.Log1P(x);
            case Normal:
                return VectorNormal.Cdf(x, out _);
            case NormalDen:
                return VectorNormal.Pdf(x);
            case LnNormal or InvMills:
                var logCdf = VectorNormal.LogCdf(x, out var mills);
                return operation == LnNormal ? logCdf : mills;
            case Softplus or InvLogit or InvLogitTail:
                var softplus = VectorFunctions.Softplus(x, out var probability, out var complement);
                return operation == Softplus ? softplus
                    : operation == InvLogit ? probability
                    : complement;
            default:
                var logGamma = VectorGamma.Log(x, out var digamma, out var trigamma);
                return operation == LnGamma ? logGamma
                    : operation == Digamma ? digamma
                    : trigamma;
        }
    }
}
