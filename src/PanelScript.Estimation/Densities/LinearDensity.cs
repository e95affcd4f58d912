using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>A normal outcome. Data: the outcome. Index 0 is its mean, and index 1 the log of its variance.</summary>
internal readonly struct LinearDensity : IDensity
{
    public static int DataColumns => 1;

    public static int Indexes => 2;

    public static int Hoisted => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Hoist<V>(Row<V> row)
        where V : unmanaged, ILanes<V> => row.Hoisted(0) = VectorMath.Exp(row.Index(1) * -0.5);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Log<V>(Row<V> row, Jet<V> jet)
        where V : unmanaged, ILanes<V>
    {
        var residual = Residual(row);
        Write(row, jet, residual, VectorNormal.LogPdf(residual), -residual, -1.0, jacobian: -0.5);
    }

    /// <summary>The outcome less its mean, in standard deviations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Residual<V>(Row<V> row)
        where V : unmanaged, ILanes<V> => (row.Data(0) - row.Index(0)) * row.Hoisted(0);

    /// <summary>The chain rule for f(residual) + jacobian * ln(variance), given f with its two derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write<V>(Row<V> row, Jet<V> jet, V residual, V value, V slope, V curvature, V jacobian)
        where V : unmanaged, ILanes<V>
    {
        var precision = row.Hoisted(0);
        var mixed = V.Fma(curvature, residual, slope) * 0.5;
        jet.Value = V.Fma(jacobian, row.Index(1), value);
        jet.Slope(0) = -slope * precision;
        jet.Slope(1) = V.Fma(slope * -0.5, residual, jacobian);
        jet.Curvature(0, 0) = curvature * precision * precision;
        jet.Curvature(1, 0) = mixed * precision;
        jet.Curvature(1, 1) = mixed * residual * 0.5;
    }
}
