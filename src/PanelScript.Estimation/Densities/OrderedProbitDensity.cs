using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// The ordered probit. Data: -1 for the lowest category, 1 for the highest, otherwise 0. Index 0 is x'b less the cut point
/// below the category (above it, for the lowest), and index 1 is the distance between the category's two cut points.
/// </summary>
internal readonly struct OrderedProbitDensity : IDensity
{
    public static int DataColumns => 1;

    public static int Indexes => 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Log<V>(Row<V> row, Jet<V> jet)
        where V : unmanaged, ILanes<V>
    {
        var position = row.Data(0);
        var index = row.Index(0);
        var inner = V.Equal(position, 0.0);
        var width = V.Select(inner, row.Index(1), 0.0);

        // F(high) - F(low) is taken in the lower tail, mirrored if need be, where the two do not cancel.
        var mirrored = (position < 0.0) | (inner & (index + index > width));
        var high = V.Select(mirrored, width - index, index);
        var logHigh = LogCdf(high, out var millsHigh, out var bendHigh);
        var logLow = LogCdf(high - width, out var millsLow, out var bendLow);
        var ratio = V.Select(inner, VectorMath.Exp(logLow - logHigh), 0.0);
        var gain = 1.0 / (1.0 - ratio);

        var slopeHigh = millsHigh * gain;
        var slopeLow = -millsLow * ratio * gain;
        var curveHigh = (bendHigh * gain) - (ratio * slopeHigh * slopeHigh);
        var curveLow = (-V.Fma(millsLow, millsLow, bendLow) * ratio * gain) - (slopeLow * slopeLow);
        var cross = -slopeHigh * slopeLow;
        var curveWidth = V.Select(mirrored, curveHigh, curveLow);

        jet.Value = logHigh + VectorMath.Log(1.0 - ratio);
        jet.Slope(0) = V.Select(mirrored, -(slopeHigh + slopeLow), slopeHigh + slopeLow);
        jet.Slope(1) = V.Select(inner, V.Select(mirrored, slopeHigh, -slopeLow), 0.0);
        jet.Curvature(0, 0) = curveHigh + cross + cross + curveLow;
        jet.Curvature(1, 0) = V.Select(inner, -(curveWidth + cross), 0.0);
        jet.Curvature(1, 1) = V.Select(inner, curveWidth, 0.0);
    }

    // Two inlined copies would exhaust the JIT's budget, and leave every vector operation after them a call.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static V LogCdf<V>(V x, out V slope, out V curvature)
        where V : unmanaged, ILanes<V> => NormalLink.LogCdf(x, out slope, out curvature);
}
