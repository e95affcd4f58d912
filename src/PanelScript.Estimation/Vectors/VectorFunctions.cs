using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// What formulas need beyond <see cref="VectorMath"/>. NaN is Stata's missing value: above every number, and true.
/// </summary>
internal static class VectorFunctions
{
    /// <summary>1 where a is below b, and 0 elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Less<V>(V a, V b)
        where V : unmanaged, ILanes<V> => ~(a >= b) & V.Equal(a, a) & 1.0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Equal<V>(V a, V b)
        where V : unmanaged, ILanes<V> => (V.Equal(a, b) | ~(V.Equal(a, a) | V.Equal(b, b))) & 1.0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Cond<V>(V condition, V ifTrue, V ifFalse)
        where V : unmanaged, ILanes<V> => V.Select(V.Equal(condition, 0.0), ifFalse, ifTrue);

    /// <summary>ln(1 + e^x), with invlogit(x) and invlogit(-x) from the same exponential.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Softplus<V>(V x, out V probability, out V complement)
        where V : unmanaged, ILanes<V>
    {
        var odds = VectorMath.Exp(-V.Abs(x));
        var sum = odds + 1.0;
        var likelier = 1.0 / sum;
        var negative = x < 0.0;
        probability = V.Select(negative, odds * likelier, likelier);
        complement = V.Select(negative, likelier, odds * likelier);

        // The last term restores what 1 + odds rounded away.
        return V.Select(negative, 0.0, x) + VectorMath.LogOfPositive(sum) + ((odds - (sum - 1.0)) * likelier);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Tanh<V>(V x)
        where V : unmanaged, ILanes<V>
    {
        var gap = VectorMath.ExpM1(V.Abs(x) * -2.0);
        return V.Select(x < 0.0, gap, -gap) / (gap + 2.0);
    }

    /// <summary>x^y. A negative x needs a whole y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Power<V>(V x, V y)
        where V : unmanaged, ILanes<V>
    {
        var exponent = V.Select(V.Equal(y, 0.0), 0.0, y * VectorMath.Log(V.Abs(x)));
        var size = V.Select(exponent > 709.0, double.NaN, VectorMath.Exp(exponent));
        var half = y * 0.5;
        var signed = V.Select(V.Equal(V.Floor(half), half), size, V.Select(V.Equal(V.Floor(y), y), -size, double.NaN));
        return V.Select(x < 0.0, signed, size);
    }
}
