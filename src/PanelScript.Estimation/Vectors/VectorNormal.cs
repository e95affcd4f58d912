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
        where V : unmanaged, ILanes<V> => LogCdf(x, Pdf(x), Mills(V.Abs(x)), out slope);

    /// <summary>The same, given φ(x) and the Mills ratio at |x|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V LogCdf<V>(V x, V pdf, V mills, out V slope)
        where V : unmanaged, ILanes<V> => VectorMath.LogOfPositive(CdfFactor(x, pdf, mills, out var rest, out slope)) + rest;

    /// <summary>Φ(x) as a factor that is far from underflow, and the log of the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V CdfFactor<V>(V x, V pdf, V mills, out V logRest, out V slope)
        where V : unmanaged, ILanes<V>
    {
        var tail = pdf * mills;
        var lower = x < 0.0;

        // Below 0, Φ = φ * mills and φ stays in logs. Above, Φ = 1 - tail, and what that rounds away is added back.
        var factor = V.Select(lower, mills, 1.0 - tail);
        var reciprocal = 1.0 / factor;
        slope = V.Select(lower, reciprocal, pdf * reciprocal);
        logRest = V.Select(lower, LogPdf(x), (1.0 - factor - tail) * reciprocal);
        return factor;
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
        var fourth = square * square;

        // Four short chains, since the processor waits on one long chain far longer than it computes.
        var zero = V.Fma(1.2401133980442927e-08, fourth, 1.0518405364537404e-06);
        zero = V.Fma(zero, fourth, 4.1797125108612746e-05);
        zero = V.Fma(zero, fourth, -0.001999963221976319);
        zero = V.Fma(zero, fourth, 0.41364471572283257);
        zero = V.Fma(zero, fourth, 1.9280810471531566);
        var one = V.Fma(1.3515990755087705e-09, fourth, 9.084093631967981e-08);
        one = V.Fma(one, fourth, 9.972185047784481e-06);
        one = V.Fma(one, fourth, 0.001365858972460602);
        one = V.Fma(one, fourth, -0.17325473408858127);
        one = V.Fma(one, fourth, -1.6678665951889602);
        var two = V.Fma(-1.4317350442869585e-07, fourth, -6.911540871716396e-06);
        two = V.Fma(two, fourth, -0.00014882715858108018);
        two = V.Fma(two, fourth, 0.052125502566804774);
        two = V.Fma(two, fourth, 1.241547061574112);
        var three = V.Fma(-1.3040741682711164e-08, fourth, -8.312058543802341e-07);
        three = V.Fma(three, fourth, -0.0001247347706242904);
        three = V.Fma(three, fourth, -0.00750328279751953);
        three = V.Fma(three, fourth, -0.785911075546513);
        return V.Fma(V.Fma(three, square, one), u, V.Fma(two, square, zero)) * reciprocal;
    }
}
