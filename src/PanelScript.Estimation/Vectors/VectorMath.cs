using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// Elementary functions with no branch and no scalar fallback, which the runtime's own vector forms take for large arguments.
/// The polynomials are Chebyshev interpolants, computed to 50 digits.
/// </summary>
internal static class VectorMath
{
    private const double Ln2High = 6.93147180369123816490e-01,
        Ln2Low = 1.90821492927058770002e-10;
    private const double TwoTo52 = 4503599627370496.0;

    // Adding this rounds to a whole number, and leaves that number's biased exponent in the lowest bits.
    private const double RoundingShift = (1.5 * TwoTo52) + 1023;

    /// <summary>e^x; 0 below -708, and the largest finite power of e above 709.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Exp<V>(V x)
        where V : unmanaged, ILanes<V> => Exp(x, out _);

    /// <summary>e^x - 1, with full precision near 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V ExpM1<V>(V x)
        where V : unmanaged, ILanes<V> => ExpM1(x, out _);

    /// <summary>The same, with e^x at no further cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V ExpM1<V>(V x, out V exp)
        where V : unmanaged, ILanes<V>
    {
        exp = Exp(x, out var near0);
        return V.Select(V.Abs(x) < 0.34, near0, exp - 1.0);
    }

    /// <summary>ln x; minus infinity from 0 to 4e-308, and NaN below 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Log<V>(V x)
        where V : unmanaged, ILanes<V>
    {
        var special = V.Select(x < 0.0, double.NaN, V.Select(x < 1.0, double.NegativeInfinity, x));
        return V.Select((x >= 4e-308) & (x <= double.MaxValue), LogOfPositive(x), special);
    }

    /// <summary>ln(1 + x), with full precision near 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Log1P<V>(V x)
        where V : unmanaged, ILanes<V>
    {
        var sum = x + 1.0;
        return Log(sum) + V.Select(V.Abs(x) < 0.5, (x - (sum - 1.0)) / sum, 0.0);
    }

    /// <summary>ln x for x known to be a finite, normal, positive number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V LogOfPositive<V>(V x)
        where V : unmanaged, ILanes<V>
    {
        // x = 2^twos * mantissa, with the mantissa between 1/sqrt(2) and sqrt(2).
        var biased = V.ShiftOutOfExponent(x * 0.7071067811865476) | TwoTo52;
        var twos = biased - (TwoTo52 + 1022);
        var mantissa = x * V.ShiftIntoExponent((TwoTo52 + 1025) - twos) * 0.25;
        var ratio = (mantissa - 1.0) / (mantissa + 1.0);
        var w = ratio * ratio;
        var square = w * w;
        var even = V.Fma(0.14616449685043406, square, 0.18182889125261723);
        even = V.Fma(even, square, 0.28571428625975487);
        even = V.Fma(even, square, 0.666666666666667);
        var odd = V.Fma(0.15331721600556042, square, 0.2222221113479508);
        odd = V.Fma(odd, square, 0.39999999999899505);
        var logMantissa = ratio * V.Fma(V.Fma(odd, w, even), w, 2.0);
        return V.Fma(twos, Ln2High, V.Fma(twos, Ln2Low, logMantissa));
    }

    /// <param name="restM1">e^r - 1, where r is x less the nearest multiple of ln 2.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Exp<V>(V x, out V restM1)
        where V : unmanaged, ILanes<V>
    {
        var bounded = V.Select(x > 709.0, 709.0, x);
        var shifted = V.Fma(bounded, 1.4426950408889634, RoundingShift);
        var twos = shifted - RoundingShift;
        restM1 = ExpM1Near0(V.Fma(twos, -Ln2Low, V.Fma(twos, -Ln2High, bounded)));
        return V.Select(x < -708.0, 0.0, (restM1 + 1.0) * V.ShiftIntoExponent(shifted));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V ExpM1Near0<V>(V x)
        where V : unmanaged, ILanes<V>
    {
        var square = x * x;
        var even = V.Fma(2.7620075879983367e-07, square, 2.4801521322368692e-05);
        even = V.Fma(even, square, 0.0013888888917196719);
        even = V.Fma(even, square, 0.041666666666624164);
        even = V.Fma(even, square, 0.5000000000000001);
        var odd = V.Fma(2.5100375832561234e-08, square, 2.7557268480310024e-06);
        odd = V.Fma(odd, square, 0.00019841269863040545);
        odd = V.Fma(odd, square, 0.008333333333330065);
        odd = V.Fma(odd, square, 0.16666666666666669);
        return V.Fma(V.Fma(odd, x, even), square, x);
    }
}
