using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// A count with mean μ and variance μ + αμ². Data: as for <see cref="PoissonDensity"/>. Index 0 is ln μ, and index 1 is ln α.
/// </summary>
internal readonly struct NegativeBinomialDensity : IDensity
{
    public static int DataColumns => 2;

    public static int Indexes => 2;

    /// <summary>1/α, then the gamma functions' part of the log density with its two derivatives in ln α.</summary>
    public static int Hoisted => 4;

    public static void Hoist<V>(Row<V> row)
        where V : unmanaged, ILanes<V>
    {
        var shape = VectorMath.Exp(-row.Index(1));
        var withCount = VectorGamma.Log(row.Data(0) + shape, out var digammaWith, out var trigammaWith);
        var alone = VectorGamma.Log(shape, out var digamma, out var trigamma);
        var slope = shape * (digamma - digammaWith);
        row.Hoisted(0) = shape;
        row.Hoisted(1) = withCount - alone - row.Data(1);
        row.Hoisted(2) = slope;
        row.Hoisted(3) = (shape * shape * (trigammaWith - trigamma)) - slope;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Log<V>(Row<V> row, Jet<V> jet)
        where V : unmanaged, ILanes<V>
    {
        var (count, shape, logOdds) = (row.Data(0), row.Hoisted(0), row.Index(0) + row.Index(1));
        var logFailure = LogisticLink.LogCdf(-logOdds, out var success, out var curvature);
        var trials = count + shape;
        var (slope, bend) = (count - (trials * success), trials * curvature);
        jet.Value = row.Hoisted(1) + (count * logOdds) + (trials * logFailure);
        jet.Slope(0) = slope;
        jet.Slope(1) = row.Hoisted(2) + slope - (shape * logFailure);
        jet.Curvature(0, 0) = bend;
        jet.Curvature(1, 0) = bend + (shape * success);
        jet.Curvature(1, 1) = row.Hoisted(3) + bend + (shape * (success + success + logFailure));
    }
}
