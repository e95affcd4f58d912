using System.Runtime.CompilerServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>The distribution function F of a probit or a logit, with its first three derivatives.</summary>
internal sealed class BinaryLink
{
    private readonly bool isNormal;

    private BinaryLink(bool isNormal) => this.isNormal = isNormal;

    public static BinaryLink Probit { get; } = new(true);

    public static BinaryLink Logit { get; } = new(false);

    public Density Density => isNormal ? BinaryFamily.Probit.Density : BinaryFamily.Logit.Density;

    /// <summary>At each index: the smaller of F and 1 - F, which keeps its precision, and the density.</summary>
    public (double[] Tails, double[] Densities) At(double[] index, Machine machine)
    {
        var (tails, densities) = (ColumnMemory.Allocate<double>(index.Length), ColumnMemory.Allocate<double>(index.Length));
        RowDerivatives.InBlocks(index.Length, machine, (first, count) =>
            Fill(index.AsSpan(first, count), tails.AsSpan(first), densities.AsSpan(first))
        );
        return (tails, densities);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Probability(double index, double tail) => index < 0 ? tail : 1 - tail;

    /// <summary>F'' and F''' as multiples of the density.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Second, double Third) Ratios(double index, double tail, double density)
    {
        if (isNormal)
            return (-index, (index * index) - 1);
        var second = Math.CopySign(1 - (2 * tail), -index);
        return (second, (second * second) - (2 * density));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Fill(ReadOnlySpan<double> index, Span<double> tails, Span<double> densities)
    {
        // Beyond this the tail would underflow, and the ratios built on it would be 0/0.
        var farthest = isNormal ? 30 : 500;
        var response = new DensityResponse(Density, [1]);
        var (input, values, slopes) = (Response.Strips(1), new double[Response.StripLength], Response.Strips(1));
        for (var start = 0; start < index.Length; start += Response.StripLength)
        {
            var (count, strip) = (Math.Min(Response.StripLength, index.Length - start), input[0]);
            for (var at = 0; at < count; at++)
                strip[at] = -double.MinNative(Math.Abs(index[start + at]), farthest);
            response.Evaluate(input, count, values, slopes);
            values.AsSpan(0, count).CopyTo(tails[start..]);
            slopes[0].AsSpan(0, count).CopyTo(densities[start..]);
        }
        return index.Length;
    }
}
