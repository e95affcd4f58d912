using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>The log of the gamma function, with its two derivatives.</summary>
internal static class VectorGamma
{
    // From here on, the terms of Stirling's series that are kept leave an error below 1e-15.
    private const double Large = 10;

    /// <summary>ln Γ(x) for x above 0, and NaN otherwise.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static V Log<V>(V x, out V digamma, out V trigamma)
        where V : unmanaged, ILanes<V>
    {
        // Γ(x) = Γ(x + 10) / P, with P = x(x + 1)...(x + 9). Paired from both ends, P's
        // factors are u + k(9 - k) with u = x(x + 9).
        var small = x < Large;
        var u = x * (x + 9.0);
        V product = u,
            slope = 1.0,
            halfCurvature = 0.0;
        for (var k = 1; k < 5; k++)
        {
            var factor = u + (k * (9.0 - k));
            halfCurvature = V.Fma(halfCurvature, factor, slope);
            slope = V.Fma(slope, factor, product);
            product *= factor;
        }
        var (inverse, uSlope) = (1.0 / product, V.Fma(x, 2.0, 9.0));
        var logSlope = slope * inverse * uSlope;
        var logCurvature = (V.Fma(halfCurvature * uSlope, uSlope, slope) * inverse * 2.0) - (logSlope * logSlope);

        var value = Stirling(V.Select(x > 0.0, V.Select(small, x + Large, x), double.NaN), out digamma, out trigamma);
        digamma -= V.Select(small, logSlope, 0.0);
        trigamma -= V.Select(small, logCurvature, 0.0);
        return value - VectorMath.LogOfPositive(V.Select(small, product, 1.0));
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static V Stirling<V>(V z, out V digamma, out V trigamma)
        where V : unmanaged, ILanes<V>
    {
        var (log, r) = (VectorMath.LogOfPositive(z), 1.0 / z);
        var w = r * r;
        digamma =
            log - (r * 0.5) - (w * Series(w, 1.0 / 12, -1.0 / 120, 1.0 / 252, -1.0 / 240, 1.0 / 132, -691.0 / 32760, 1.0 / 12));
        trigamma = r + (w * V.Fma(r, Series(w, 1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6), 0.5));
        var correction = r * Series(w, 1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360, 1.0 / 156);
        return V.Fma(z - 0.5, log, correction + VectorNormal.LogRootTwoPi - z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Series<V>(V w, double c0, double c1, double c2, double c3, double c4, double c5, double c6)
        where V : unmanaged, ILanes<V> => V.Fma(V.Fma(V.Fma(V.Fma(V.Fma(V.Fma(c6, w, c5), w, c4), w, c3), w, c2), w, c1), w, c0);
}
