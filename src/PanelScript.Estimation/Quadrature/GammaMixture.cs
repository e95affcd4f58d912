using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// Integrates a gamma effect of mean 1 and variance α out of Poisson counts, in closed form. The shape parameter is √α,
/// so that α = 0, the pooled Poisson, is an ordinary point.
/// </summary>
internal sealed unsafe class GammaMixture<V>(Batch<V> batch)
    where V : unmanaged, ILanes<V>
{
    private readonly AlignedBuffer<V> meanSums = new(batch.Layout.DirectionCount);

    /// <summary>The posterior mean of the effect that multiplies the Poisson mean, after <see cref="Integrate"/>.</summary>
    public V PosteriorMean { get; private set; }

    /// <summary>Returns each unit's log likelihood, and leaves its derivatives in the batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public V Integrate()
    {
        V one = 1.0;
        var pooled = batch.Conditional(&one);
        var expected = -Strip.Sum(batch.Curvatures, batch.Rows);
        var count = Strip.Sum(batch.Counts, batch.Rows);
        var (deviation, alpha) = (batch.Shapes[0], batch.Shapes[0] * batch.Shapes[0]);
        V mixing = default,
            slope = default,
            bend = default;
        for (var lane = 0; lane < V.Count; lane++)
        {
            var term = GammaMixingTerm.At(alpha, ((double*)&count)[lane], ((double*)&expected)[lane]);
            ((double*)&mixing)[lane] = term.Value;
            ((double*)&slope)[lane] = term.Slope;
            ((double*)&bend)[lane] = term.Curvature;
        }

        // The conditional score is linear in the effect, so its posterior mean and variance are all that is needed.
        var shrink = 1.0 / V.Fma(expected, alpha, 1.0);
        var mean = V.Fma(count, alpha, 1.0) * shrink;
        var variance = mean * shrink * alpha;
        var slopes = batch.Layout.Directions.Length;
        var sums = meanSums.Start;
        for (var d = 0; d < slopes; d++)
        {
            batch.Score[d] = batch.Slope(batch.Jets + batch.Rows, batch.Layout.Directions[d]);
            sums[d] = batch.Slope(batch.Curvatures, batch.Layout.Directions[d]);
        }
        Strip.AddScaled(batch.Score, mean - 1.0, sums, slopes);
        for (var d = 0; d < slopes; d++)
        {
            Strip.Scale(batch.Hessian + Triangle.Size(d), variance * sums[d], sums, d + 1);
        }
        batch.AddCurvature(batch.Curvatures, mean);
        Strip.Scale(batch.Hessian + Triangle.Size(slopes), (count - expected) * shrink * shrink * (2 * deviation), sums, slopes);
        batch.Score[slopes] = slope * (2 * deviation);
        batch.Hessian[Triangle.Position(slopes, slopes)] = V.Fma(bend, 4 * alpha, slope * 2.0);
        for (var row = 0; batch.KeepsRowSlopes && row < batch.Rows; row++)
            batch.RowSlopes[row] = V.Fma(mean - 1.0, batch.Curvatures[row], batch.Jets[batch.Rows + row]);
        PosteriorMean = mean;
        return pooled + expected + mixing;
    }
}
