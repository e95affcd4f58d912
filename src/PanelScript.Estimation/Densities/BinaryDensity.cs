using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>Probit or logit. Data: the outcome, 0 or 1.</summary>
internal readonly struct BinaryDensity<TLink> : IDensity
    where TLink : struct, ILink
{
    public static int DataColumns => 1;

    public static int Indexes => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Log<V>(Row<V> row, Jet<V> jet)
        where V : unmanaged, ILanes<V>
    {
        var sign = V.Fma(row.Data(0), 2.0, -1.0);
        jet.Value = TLink.LogCdf(sign * row.Index(0), out var slope, out var curvature);
        jet.Slope(0) = sign * slope;
        jet.Curvature(0, 0) = curvature;
    }
}
