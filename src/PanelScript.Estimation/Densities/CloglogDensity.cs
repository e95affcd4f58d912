using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>Pr(y = 1) = 1 - exp(-exp(index)). Data: the outcome, 0 or 1.</summary>
internal readonly struct CloglogDensity : IDensity
{
    // Below this index, ln Pr(y = 1) is the index itself to rounding.
    private const double FarLeft = -40;

    public static int DataColumns => 1;

    public static int Indexes => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Log<V>(Row<V> row, Jet<V> jet)
        where V : unmanaged, ILanes<V>
    {
        var index = row.Index(0);
        var hazard = VectorMath.Exp(index);
        var survival = VectorMath.Exp(-hazard);
        var failure = -VectorMath.ExpM1(-hazard);
        var farLeft = index < FarLeft;
        var slope = V.Select(farLeft, 1.0, hazard * survival / failure);
        var failed = row.Data(0) > 0.0;
        jet.Value = V.Select(failed, V.Select(farLeft, index, VectorMath.LogOfPositive(failure)), -hazard);
        jet.Slope(0) = V.Select(failed, slope, -hazard);
        jet.Curvature(0, 0) = V.Select(failed, slope * (1.0 - hazard - slope), -hazard);
    }
}
