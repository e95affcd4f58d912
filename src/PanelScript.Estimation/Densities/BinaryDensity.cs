using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>Probit or logit. Data: the outcome, 0 or 1.</summary>
internal readonly struct BinaryDensity<TLink> : IDensity
    where TLink : struct, ILink
{
    public static int DataColumns => 1;

    public static int Indexes => 1;

    public static bool HasStages => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Log<V>(Row<V> row, Jet<V> jet)
        where V : unmanaged, ILanes<V> => Stages.Log<BinaryDensity<TLink>, V>(row, jet);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Begin<V>(Row<V> row, Jet<V> jet)
        where V : unmanaged, ILanes<V> => jet.Value = TLink.Tail(V.Abs(row.Index(0)), out jet.Slope(0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Finish<V>(Row<V> row, Jet<V> jet, out V logRest)
        where V : unmanaged, ILanes<V>
    {
        var sign = V.Fma(row.Data(0), 2.0, -1.0);
        var factor = TLink.CdfFactor(sign * row.Index(0), jet.Value, jet.Slope(0), out logRest, out var slope, out var curvature);
        jet.Slope(0) = sign * slope;
        jet.Curvature(0, 0) = curvature;
        return factor;
    }
}
