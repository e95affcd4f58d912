using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// A censored normal outcome. Data: the outcome, or its limit where it is censored; then
/// 1 at the lower limit, -1 at the upper one,
/// and 0 between. The indexes are those of <see cref="LinearDensity"/>.
/// </summary>
internal readonly struct TobitDensity : IDensity
{
    public static int DataColumns => 2;

    public static int Indexes => 2;

    public static int Hoisted => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Hoist<V>(Row<V> row)
        where V : unmanaged, ILanes<V> => LinearDensity.Hoist(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Log<V>(Row<V> row, Jet<V> jet)
        where V : unmanaged, ILanes<V>
    {
        var residual = LinearDensity.Residual(row);
        var side = row.Data(1);
        var seen = V.Equal(side, 0.0);
        var logTail = NormalLink.LogCdf(side * residual, out var slope, out var curvature);
        LinearDensity.Write(
            row,
            jet,
            residual,
            V.Select(seen, VectorNormal.LogPdf(residual), logTail),
            V.Select(seen, -residual, side * slope),
            V.Select(seen, -1.0, curvature),
            jacobian: V.Select(seen, -0.5, 0.0)
        );
    }
}
