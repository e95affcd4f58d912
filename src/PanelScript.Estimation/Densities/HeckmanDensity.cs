using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// A normal outcome that is seen only when a probit selects it. Data: the outcome, and 1 where it is seen.
/// The indexes are the outcome's mean, the selection index, atanh ρ and ln σ.
/// </summary>
internal readonly struct HeckmanDensity : IDensity
{
    public static int DataColumns => 2;

    public static int Indexes => 4;

    /// <summary>
    /// With r the standardised residual, a seen row has ln φ(r) - ln σ + ln Φ(a), where a = z'γ cosh(atanh ρ) + r sinh(atanh ρ).
    /// An unseen row has ln Φ(-z'γ), which is the last term with cosh = -1 and all else 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Log<V>(Row<V> row, Jet<V> jet) where V : unmanaged, ILanes<V>
    {
        var seen = row.Data(1) > 0.0;
        var growth = VectorMath.Exp(row.Index(2));
        var cosh = V.Select(seen, (growth + (1.0 / growth)) * 0.5, -1.0);
        var sinh = V.Select(seen, (growth - (1.0 / growth)) * 0.5, 0.0);
        var precision = V.Select(seen, VectorMath.Exp(-row.Index(3)), 0.0);
        var r = (row.Data(0) - row.Index(0)) * precision;
        var a = V.Fma(row.Index(1), cosh, r * sinh);
        V onMean = -precision * sinh, onRho = V.Fma(row.Index(1), sinh, r * cosh), onSigma = -r * sinh;

        jet.Value = NormalLink.LogCdf(a, out var mills, out var bend) + V.Select(seen, VectorNormal.LogPdf(r) - row.Index(3), 0.0);
        jet.Slope(0) = V.Fma(mills, onMean, r * precision);
        jet.Slope(1) = mills * cosh;
        jet.Slope(2) = mills * onRho;
        jet.Slope(3) = V.Fma(mills, onSigma, V.Select(seen, (r * r) - 1.0, 0.0));
        jet.Curvature(0, 0) = (bend * onMean * onMean) - (precision * precision);
        jet.Curvature(1, 0) = bend * cosh * onMean;
        jet.Curvature(1, 1) = bend * cosh * cosh;
        jet.Curvature(2, 0) = (bend * onRho * onMean) - (mills * precision * cosh);
        jet.Curvature(2, 1) = (bend * onRho * cosh) + (mills * sinh);
        jet.Curvature(2, 2) = (bend * onRho * onRho) + V.Select(seen, mills * a, 0.0);
        jet.Curvature(3, 0) = (bend * onSigma * onMean) - (mills * onMean) - (r * precision * 2.0);
        jet.Curvature(3, 1) = bend * onSigma * cosh;
        jet.Curvature(3, 2) = (bend * onSigma * onRho) - (mills * r * cosh);
        jet.Curvature(3, 3) = (bend * onSigma * onSigma) - (mills * onSigma) - (r * r * 2.0);
    }
}
