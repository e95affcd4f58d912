using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>Whether the selection variable shows only its sign (type 2), or its value where it is positive (type 3).</summary>
internal interface ISelectionRule
{
    static abstract bool IsCensored { get; }
}

internal readonly struct BinarySelection : ISelectionRule
{
    public static bool IsCensored => false;
}

internal readonly struct CensoredSelection : ISelectionRule
{
    public static bool IsCensored => true;
}

/// <summary>
/// A normal outcome that is seen only where a second variable is positive (Raymond et
/// al. 2007, eq. 12 and 13). Data: the outcome,
/// and that variable. The indexes are the outcome's mean, the selection index, atanh ρ, ln
/// σ, and for type 3 the selection error's ln σ.
/// </summary>
internal readonly struct SelectionDensity<TRule> : IDensity
    where TRule : struct, ISelectionRule
{
    public static int DataColumns => 2;

    public static int Indexes => TRule.IsCensored ? 5 : 4;

    public static int Hoisted => TRule.IsCensored ? 5 : 3;

    /// <summary>An unseen row is a seen one with cosh = -1, and with sinh and the outcome's precision 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Hoist<V>(Row<V> row)
        where V : unmanaged, ILanes<V>
    {
        var seen = row.Data(1) > 0.0;
        var growth = VectorMath.Exp(row.Index(2));
        var cosh = (growth + (1.0 / growth)) * 0.5;
        row.Hoisted(0) = V.Select(seen, cosh, -1.0);
        row.Hoisted(1) = V.Select(seen, cosh - (1.0 / growth), 0.0);
        row.Hoisted(2) = V.Select(seen, VectorMath.Exp(-row.Index(3)), 0.0);
        if (TRule.IsCensored)
        {
            row.Hoisted(3) = VectorMath.Exp(-row.Index(4));
            row.Hoisted(4) = VectorMath.LogOfPositive(cosh) - row.Index(4);
        }
    }

    /// <summary>
    /// With r the outcome's standardised residual, and e the selection index (for type 3, less
    /// its variable, and standardised), a seen row
    /// has ln φ(r) - ln σ + f(a), where a = e cosh + r sinh. f is ln Φ, or for type 3 ln φ with its Jacobian.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Log<V>(Row<V> row, Jet<V> jet)
        where V : unmanaged, ILanes<V>
    {
        var seen = row.Data(1) > 0.0;
        V cosh = row.Hoisted(0),
            sinh = row.Hoisted(1),
            precision = row.Hoisted(2),
            scale = TRule.IsCensored ? row.Hoisted(3) : 1.0;
        var r = (row.Data(0) - row.Index(0)) * precision;
        var e = TRule.IsCensored ? (row.Index(1) - row.Data(1)) * scale : row.Index(1);
        var a = V.Fma(e, cosh, r * sinh);
        var value = NormalLink.LogCdf(a, out var slope, out var bend);
        if (TRule.IsCensored)
        {
            value = V.Select(seen, VectorNormal.LogPdf(a) + row.Hoisted(4), value);
            slope = V.Select(seen, -a, slope);
            bend = V.Select(seen, -1.0, bend);
        }

        V onMean = -precision * sinh,
            onSelection = cosh * scale,
            onRho = V.Fma(e, sinh, r * cosh),
            onSigma = -r * sinh;
        jet.Value = value + V.Select(seen, VectorNormal.LogPdf(r) - row.Index(3), 0.0);
        jet.Slope(0) = V.Fma(slope, onMean, r * precision);
        jet.Slope(1) = slope * onSelection;
        jet.Slope(2) = slope * onRho;
        jet.Slope(3) = V.Fma(slope, onSigma, V.Select(seen, (r * r) - 1.0, 0.0));
        jet.Curvature(0, 0) = (bend * onMean * onMean) - (precision * precision);
        jet.Curvature(1, 0) = bend * onSelection * onMean;
        jet.Curvature(1, 1) = bend * onSelection * onSelection;
        jet.Curvature(2, 0) = (bend * onRho * onMean) - (slope * precision * cosh);
        jet.Curvature(2, 1) = (bend * onRho * onSelection) + (slope * sinh * scale);
        jet.Curvature(2, 2) = (bend * onRho * onRho) + V.Select(seen, slope * a, 0.0);
        jet.Curvature(3, 0) = (bend * onSigma * onMean) - (slope * onMean) - (r * precision * 2.0);
        jet.Curvature(3, 1) = bend * onSigma * onSelection;
        jet.Curvature(3, 2) = (bend * onSigma * onRho) - (slope * r * cosh);
        jet.Curvature(3, 3) = (bend * onSigma * onSigma) - (slope * onSigma) - (r * r * 2.0);
        if (!TRule.IsCensored)
            return;

        V onScale = -e * cosh,
            rho = sinh / cosh;
        jet.Slope(2) += rho;
        jet.Slope(4) = V.Fma(slope, onScale, V.Select(seen, -1.0, 0.0));
        jet.Curvature(2, 2) += V.Select(seen, 1.0 - (rho * rho), 0.0);
        jet.Curvature(4, 0) = bend * onScale * onMean;
        jet.Curvature(4, 1) = ((bend * onScale) - slope) * onSelection;
        jet.Curvature(4, 2) = (bend * onScale * onRho) - (slope * e * sinh);
        jet.Curvature(4, 3) = bend * onScale * onSigma;
        jet.Curvature(4, 4) = ((bend * onScale) - slope) * onScale;
    }
}
