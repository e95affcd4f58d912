using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>The standard normal distribution, accurate far into both tails because it is built on the Mills ratio.</summary>
internal static class VectorNormal
{
    public const double LogRootTwoPi = 0.9189385332046728;

    /// <summary>The density φ(x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Pdf<V>(V x)
        where V : unmanaged, ILanes<V> => VectorMath.Exp(LogPdf(x));

    /// <summary>ln φ(x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V LogPdf<V>(V x)
        where V : unmanaged, ILanes<V> => V.Fma(x * -0.5, x, -LogRootTwoPi);

    /// <summary>Φ(x), with φ(x) from the same exponential.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Cdf<V>(V x, out V pdf)
        where V : unmanaged, ILanes<V>
    {
        pdf = Pdf(x);
        var tail = pdf * Mills(V.Abs(x));
        return V.Select(x < 0.0, tail, 1.0 - tail);
    }

    /// <summary>ln Φ(x), with its slope, the inverse Mills ratio φ(x)/Φ(x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V LogCdf<V>(V x, out V slope)
        where V : unmanaged, ILanes<V>
    {
        var logPdf = LogPdf(x);
        var pdf = VectorMath.Exp(logPdf);
        var mills = Mills(V.Abs(x));
        var tail = pdf * mills;
        var lower = x < 0.0;

        // Below 0, Φ = φ * mills and φ stays in logs. Above, Φ = 1 - tail, and what that rounds away is added back.
        var factor = V.Select(lower, mills, 1.0 - tail);
        var reciprocal = 1.0 / factor;
        slope = V.Select(lower, reciprocal, pdf * reciprocal);
        return VectorMath.LogOfPositive(factor) + V.Select(lower, logPdf, (1.0 - factor - tail) * reciprocal);
    }

    /// <summary>
    /// Φ(-t)/φ(t) for t ≥ 0: a Chebyshev interpolant in (t - 5)/(t + 5), which maps the half line onto [-1, 1).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Mills<V>(V t)
        where V : unmanaged, ILanes<V>
    {
        var reciprocal = 1.0 / (t + 5.0);
        var u = V.Fma(reciprocal, -10.0, 1.0);
        var square = u * u;
        var even = V.Fma(1.2401133980442927e-08, square, -1.4317350442869585e-07);
        even = V.Fma(even, square, 1.0518405364537404e-06);
        even = V.Fma(even, square, -6.911540871716396e-06);
        even = V.Fma(even, square, 4.1797125108612746e-05);
        even = V.Fma(even, square, -0.00014882715858108018);
        even = V.Fma(even, square, -0.001999963221976319);
        even = V.Fma(even, square, 0.052125502566804774);
        even = V.Fma(even, square, 0.41364471572283257);
        even = V.Fma(even, square, 1.241547061574112);
        even = V.Fma(even, square, 1.9280810471531566);
        var odd = V.Fma(1.3515990755087705e-09, square, -1.3040741682711164e-08);
        odd = V.Fma(odd, square, 9.084093631967981e-08);
        odd = V.Fma(odd, square, -8.312058543802341e-07);
        odd = V.Fma(odd, square, 9.972185047784481e-06);
        odd = V.Fma(odd, square, -0.0001247347706242904);
        odd = V.Fma(odd, square, 0.001365858972460602);
        odd = V.Fma(odd, square, -0.00750328279751953);
        odd = V.Fma(odd, square, -0.17325473408858127);
        odd = V.Fma(odd, square, -0.785911075546513);
        odd = V.Fma(odd, square, -1.6678665951889602);
        return V.Fma(odd, u, even) * reciprocal;
    }
}
