using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// Finds where each unit's posterior lies, and moves a rule's node x to centre + scale × x in each lane. A lane stops on its own,
/// so no unit's result depends on its neighbours.
/// </summary>
internal sealed unsafe class NodePlacement<V>
    where V : unmanaged, ILanes<V>
{
    private const int MostSteps = 200,
        Side = NormalLaw.MostEffects,
        Cells = Side * Side;

    private const double MomentTolerance = 1e-9;

    // A log-concave density gives a precision of 1 or more; this keeps the search going under any other.
    private const double LeastPrecision = 0.25;

    private readonly Batch<V> batch;
    private readonly int count;
    private readonly AlignedBuffer<V> scratch;

    // Matrices are stored by row. The scale is upper triangular; a factor holds L of L D L' below its diagonal, and D on it.
    private readonly V* centre,
        step,
        slope,
        newton,
        tried,
        scale,
        factor,
        bestFactor,
        channelBends;

    public NodePlacement(Batch<V> batch, int effects)
    {
        (this.batch, count) = (batch, effects);
        scratch = new((5 * Side) + 1 + (3 * Cells) + Triangle.Size(batch.Layout.Channels.Length));
        centre = scratch.Start;
        step = centre + Side;
        slope = step + Side;
        newton = slope + Side;
        tried = newton + Side;
        scale = tried + Side + 1;
        factor = scale + Cells;
        bestFactor = factor + Cells;
        channelBends = bestFactor + Cells;
        tried[0] = 1.0;
    }

    /// <summary>The scale's determinant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public V Volume() => V.Abs(scale[0] * scale[Side + 1] * scale[Cells - 1]);

    /// <summary>Writes a moved node from position 1 on, and returns its squared length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V Move(in QuadratureNode node, V* effects)
    {
        V squares = 0.0;
        for (var k = 0; k < count; k++)
        {
            var row = scale + (k * Side);
            var effect = effects[1 + k] = V.Fma(
                row[0],
                node.First,
                V.Fma(row[1], node.Second, V.Fma(row[2], node.Third, centre[k]))
            );
            squares = V.Fma(effect, effect, squares);
        }
        return squares;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AtPrior()
    {
        Strip.Fill<V>(centre, 0.0, Side);
        Strip.Fill<V>(scale, 0.0, Cells);
        scale[0] = scale[Side + 1] = scale[Cells - 1] = 1.0;
    }

    /// <summary>Newton's method for the mode, from the last one found, halving any step that goes downhill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AtMode(double tolerance)
    {
        AtPrior();
        var last = batch.LastPlacement;
        Strip.Shift<V>(step, last, 0.0, count);
        Strip.Shift<V>(bestFactor, scale, 0.0, count * Side);
        V height = double.NegativeInfinity;
        var searching = V.Equal(height, height);
        for (var steps = 0; steps < MostSteps && V.Any(searching); steps++)
        {
            for (var k = 0; k < count; k++)
                tried[1 + k] = centre[k] + step[k];
            var reached = batch.Conditional(tried) - (Strip.Dot(tried + 1, tried + 1, count) * 0.5);
            Differentiate();
            var decrement = Solve();
            var rose = searching & (reached > height - (V.Abs(height) * 1e-14)) & (decrement < double.MaxValue);
            height = V.Select(rose, reached, height);
            V shrink = V.Select(searching, 0.5, 1.0),
                length = 0.0;
            for (var k = 0; k < count; k++)
            {
                centre[k] = V.Select(rose, tried[1 + k], centre[k]);
                step[k] = V.Select(rose, newton[k], step[k] * shrink);
                length += V.Abs(step[k]);
                for (var at = k * Side; at <= (k * Side) + k; at++)
                    bestFactor[at] = V.Select(rose, factor[at], bestFactor[at]);
            }
            searching &= ~(rose & (decrement < tolerance)) & (length > 1e-13);
        }

        // The scale is the inverse of L' times that of the root of D.
        for (var k = 0; k < count; k++)
        {
            last[k] = centre[k] += step[k];
            scale[(k * Side) + k] = 1.0 / V.Sqrt(bestFactor[(k * Side) + k]);
            for (var row = k - 1; row >= 0; row--)
            {
                for (var m = row + 1; m <= k; m++)
                    scale[(row * Side) + k] -= bestFactor[(m * Side) + row] * scale[(m * Side) + k];
            }
        }
    }

    /// <summary>
    /// For one effect. The first step leads away from the prior's centre, which is the side of a lopsided posterior's long tail.
    /// </summary>
    public void InSteps(Rule rule)
    {
        AtMode(rule.ModeTolerance);
        V root = V.Sqrt(*scale),
            narrow = *scale * 6.0;
        *scale = V.Select(narrow < root, narrow, root) * V.Select(*centre < 0.0, -rule.Step, rule.Step);
    }

    /// <summary>
    /// For one effect: the posterior mean and deviation as the rule itself computes them, iterated to a fixed point.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AtMean(Rule rule)
    {
        AtMode(rule.ModeTolerance);
        var peak = Move(default, tried) * -0.5;
        peak += batch.Conditional(tried);
        var searching = V.Equal(peak, peak);
        for (var steps = 0; steps < MostSteps && V.Any(searching); steps++)
        {
            V total = 0.0,
                sum = 0.0,
                squares = 0.0;
            foreach (var node in rule.Nodes)
            {
                var logPrior = V.Fma(Move(node, tried), -0.5, node.LogWeight);
                var weight = VectorMath.Exp(batch.Conditional(tried) + logPrior - peak);
                total += weight;
                sum = V.Fma(weight, node.First, sum);
                squares = V.Fma(weight, node.First * node.First, squares);
            }
            var mean = sum / total;
            var deviation = V.Sqrt((squares / total) - (mean * mean));
            searching &= deviation > 0.0;
            *centre = V.Select(searching, V.Fma(*scale, mean, *centre), *centre);
            *scale = V.Select(searching, *scale * deviation, *scale);
            searching &= V.Abs(mean) + V.Abs(deviation - 1.0) > MomentTolerance;
        }
    }

    /// <summary>The log posterior's slope in the effects, and in the factor its precision, from the jets last computed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Differentiate()
    {
        var channels = batch.Layout.Channels;
        for (var k = 0; k < count; k++)
        {
            slope[k] = -tried[1 + k];
            Strip.Fill<V>(factor + (k * Side), 0.0, k);
            factor[(k * Side) + k] = 1.0;
        }
        for (var a = 0; a < channels.Length; a++)
        {
            Strip.AddScaled(slope, batch.Slope(batch.Jets + batch.Rows, channels[a]), batch.Loadings(a), count);
            for (var b = 0; b <= a; b++)
            {
                var strip = batch.Curvatures + (Triangle.Position(channels[a].Index, channels[b].Index) * batch.Rows);
                channelBends[Triangle.Position(a, b)] =
                    channels[a].Equation == channels[b].Equation ? batch.Bend(strip, channels[a], channels[b]) : 0.0;
            }
        }
        batch.Chain?.AddAcrossRows(channels, tried, 1.0, channelBends);
        for (var a = 0; a < channels.Length; a++)
        {
            for (var b = 0; b < channels.Length; b++)
            {
                for (var k = 0; k < count; k++)
                    Strip.AddScaled(
                        factor + (k * Side),
                        -channelBends[Triangle.Position(a, b)] * batch.Loadings(a)[k],
                        batch.Loadings(b),
                        k + 1
                    );
            }
        }
    }

    /// <summary>
    /// Factors the precision with its pivots bounded away from 0, finds Newton's step, and returns its decrement.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private V Solve()
    {
        Strip.Shift<V>(newton, slope, 0.0, count);
        for (var k = 0; k < count; k++)
        {
            var pivot = factor[(k * Side) + k];
            factor[(k * Side) + k] = pivot = V.Select(pivot < LeastPrecision, LeastPrecision, pivot);
            for (var row = count - 1; row > k; row--)
            {
                var below = factor[(row * Side) + k] / pivot;
                for (var m = k + 1; m <= row; m++)
                    factor[(row * Side) + m] -= below * factor[(m * Side) + k];
                factor[(row * Side) + k] = below;
                newton[row] -= below * newton[k];
            }
            newton[k] /= pivot;
        }
        for (var k = count - 2; k >= 0; k--)
        {
            for (var m = k + 1; m < count; m++)
                newton[k] -= factor[(m * Side) + k] * newton[m];
        }
        return Strip.Dot(newton, slope, count);
    }
}
