using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>Pr(y = 1) = 1 - exp(-exp(index)). Data: the outcome, 0 or 1.</summary>
internal readonly struct CloglogDensity : IDensity
{
    // Below this index, ln Pr(y = 1) is the index itself to rounding.
    private const double FarLeft = -40;

    public static int DataColumns => 1;

    public static int Indexes => 1;

    public static bool HasStages => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Log<V>(Row<V> row, Jet<V> jet)
        where V : unmanaged, ILanes<V> => Stages.Log<CloglogDensity, V>(row, jet);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Begin<V>(Row<V> row, Jet<V> jet)
        where V : unmanaged, ILanes<V> => jet.Value = VectorMath.Exp(row.Index(0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Finish<V>(Row<V> row, Jet<V> jet, out V logRest)
        where V : unmanaged, ILanes<V>
    {
        var (index, hazard) = (row.Index(0), jet.Value);
        var failure = -VectorMath.ExpM1(-hazard, out var survival);
        var farLeft = index < FarLeft;
        var slope = V.Select(farLeft, 1.0, hazard * survival / failure);
        var failed = row.Data(0) > 0.0;
        jet.Slope(0) = V.Select(failed, slope, -hazard);
        jet.Curvature(0, 0) = V.Select(failed, slope * (1.0 - hazard - slope), -hazard);
        logRest = V.Select(failed, farLeft & index, -hazard);
        return V.Select(failed & ~farLeft, failure, 1.0);
    }
}
