using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>A count whose mean is exp(index). Data: the count, and the log of its factorial.</summary>
internal readonly struct PoissonDensity : IDensity
{
    public static int DataColumns => 2;

    public static int Indexes => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Log<V>(Row<V> row, Jet<V> jet)
        where V : unmanaged, ILanes<V>
    {
        var count = row.Data(0);
        var mean = VectorMath.Exp(row.Index(0));
        jet.Value = V.Fma(count, row.Index(0), -row.Data(1)) - mean;
        jet.Slope(0) = count - mean;
        jet.Curvature(0, 0) = -mean;
    }
}
