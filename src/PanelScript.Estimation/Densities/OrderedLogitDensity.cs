using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// The ordered logit, with the data and indexes of <see cref="OrderedProbitDensity"/>. Under the logistic distribution,
/// F(x) - F(x - w) = F(x) F(w - x) (1 - e^-w): nothing cancels, and the last factor is the same at every node.
/// </summary>
internal readonly struct OrderedLogitDensity : IDensity
{
    public static int DataColumns => 1;

    public static int Indexes => 2;

    public static int Hoisted => 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Hoist<V>(Row<V> row)
        where V : unmanaged, ILanes<V>
    {
        var inner = V.Equal(row.Data(0), 0.0);
        var share = -VectorMath.ExpM1(-row.Index(1));
        row.Hoisted(0) = V.Select(inner, VectorMath.Log(share), 0.0);
        row.Hoisted(1) = V.Select(inner, (1.0 - share) / share, 0.0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Log<V>(Row<V> row, Jet<V> jet)
        where V : unmanaged, ILanes<V>
    {
        // Whether the latent outcome is above one cut point, and whether it is below one.
        V isAbove = row.Data(0) >= 0.0,
            isBelow = row.Data(0) <= 0.0;
        var inner = isAbove & isBelow;
        var above = isAbove & LogisticLink.LogCdf(row.Index(0), out var aboveSlope, out var aboveBend);
        var below = isBelow & LogisticLink.LogCdf((inner & row.Index(1)) - row.Index(0), out var belowSlope, out var belowBend);
        var widening = row.Hoisted(1);

        jet.Value = above + below + row.Hoisted(0);
        jet.Slope(0) = (isAbove & aboveSlope) - (isBelow & belowSlope);
        jet.Slope(1) = (inner & belowSlope) + widening;
        jet.Curvature(0, 0) = (isAbove & aboveBend) + (isBelow & belowBend);
        jet.Curvature(1, 0) = inner & -belowBend;
        jet.Curvature(1, 1) = (inner & belowBend) - V.Fma(widening, widening, widening);
    }
}
