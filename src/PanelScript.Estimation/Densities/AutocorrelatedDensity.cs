using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// A probit or ordered probit with one more index, the inverse hyperbolic tangent of the errors' autocorrelation. A row alone
/// does not depend on it; <see cref="ErrorFilter{V}"/> reads it.
/// </summary>
internal readonly struct AutocorrelatedDensity<T> : IDensity
    where T : struct, IDensity
{
    public static int DataColumns => T.DataColumns;

    public static int Indexes => T.Indexes + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Log<V>(Row<V> row, Jet<V> jet)
        where V : unmanaged, ILanes<V>
    {
        T.Log(row, jet);
        jet.Slope(T.Indexes) = 0.0;
        for (var index = 0; index <= T.Indexes; index++)
            jet.Curvature(T.Indexes, index) = 0.0;
    }
}
