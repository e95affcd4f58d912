using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// Integrates the normal effects out of a batch of units: the one quadrature loop, for every density and rule.
/// The score is the posterior mean of the conditional score, and the Hessian is the posterior mean of the conditional Hessian
/// plus the posterior variance of the score (Louis, 1982), so one pass over the nodes gives both.
/// </summary>
internal sealed unsafe class QuadratureLoop<V>
    where V : unmanaged, ILanes<V>
{
    // Weights are kept relative to the first node's; they are rescaled before they could overflow.
    private const double RescaleAbove = 200;
    private const double NegligibleWeight = 1e-14,
        NegligibleLogPrior = -36;

    private readonly Batch<V> batch;
    private readonly AlignedBuffer<V> scratch;
    private readonly int directions,
        products;

    // The weighted sums lie together, from total to the end of moments.
    private readonly V* nodeScore,
        total,
        effectSum,
        shapeCurvature,
        scoreSum,
        outerSum,
        moments;

    public QuadratureLoop(Batch<V> batch)
    {
        this.batch = batch;
        directions = batch.Layout.DirectionCount;
        products = Triangle.Size(batch.Layout.Effects + 1);
        scratch = new(
            3 + (2 * directions) + Triangle.Size(directions) + ((long)products * batch.Density.Curvatures * batch.MostRows)
        );
        nodeScore = scratch.Start;
        total = nodeScore + directions;
        effectSum = total + 1;
        shapeCurvature = effectSum + 1;
        scoreSum = shapeCurvature + 1;
        outerSum = scoreSum + directions;
        moments = outerSum + Triangle.Size(directions);
    }

    /// <summary>The posterior mean of the first standard normal effect, after <see cref="Integrate"/>.</summary>
    public V PosteriorMean => *effectSum / *total;

    private int SumCount => (int)(moments - total) + (products * batch.Density.Curvatures * batch.Rows);

    /// <summary>Returns each unit's log likelihood, and leaves its derivatives in the batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public V Integrate(Rule rule)
    {
        var place =
            rule.Placement == Placement.Mode ? Adaptation.AtMode(batch)
            : rule.Placement == Placement.EqualSteps ? Adaptation.InSteps(batch, rule.Step)
            : rule.Placement == Placement.MeanVariance ? Adaptation.AtMean(batch, rule.Nodes)
            : NodePlacement<V>.Prior;
        Strip.Fill<V>(total, 0.0, SumCount);
        if (batch.KeepsRowSlopes)
            Strip.Fill<V>(batch.RowSlopes, 0.0, batch.Rows);
        V reference = 0.0;
        var nodes = rule.Nodes;

        // From the mode of one effect, nodes go outwards on alternate sides. A side's bit is set once it has no mass left.
        var (outwards, spent, used) = (
            rule.Placement is Placement.Mode or Placement.EqualSteps && batch.Layout.Effects == 1,
            0,
            0
        );
        for (var q = 0; q < nodes.Length && spent != 3; q++)
        {
            var side = 1 << (q & 1);
            if ((spent & side) != 0)
                continue;
            used++;
            var second = V.Fma(place.Scale22, nodes[q].Second, place.Centre2);
            var first = V.Fma(place.Scale11, nodes[q].First, V.Fma(place.Scale12, nodes[q].Second, place.Centre1));
            var logPrior = V.Fma(V.Fma(first, first, second * second), -0.5, nodes[q].LogWeight);
            var shape = ShapeTerm(rule.Placement, first, second, out var shapeSlope, out var shapeBend);
            var logTerm = batch.Conditional(first, second) + logPrior + shape;
            if (q == 0)
            {
                reference = logTerm;
            }
            else if (V.Any(logTerm - reference > RescaleAbove))
            {
                reference = Rescale(reference, logTerm);
            }

            // A density may overflow at a node that the prior rules out; anywhere else, the failure must show.
            var weight = VectorMath.Exp(logTerm - reference);
            weight = V.Select(V.Equal(weight, weight) | (logPrior > NegligibleLogPrior), weight, 0.0);
            if (!V.Any(~(weight < *total * NegligibleWeight)))
            {
                spent |= outwards ? side : 0;
                continue;
            }
            if (V.Any(V.Equal(weight, 0.0)))
            {
                batch.KeepJets(weight > 0.0);
            }
            batch.SumSlopes(batch.Jets + batch.Rows, first, second, nodeScore);
            if (batch.Layout.HasShape)
            {
                nodeScore[directions - 1] = shapeSlope;
                *shapeCurvature = V.Fma(weight, shapeBend, *shapeCurvature);
            }
            Accumulate(weight, first, second);
            if (batch.KeepsRowSlopes)
                Strip.AddScaled(batch.RowSlopes, weight, batch.Jets + batch.Rows, batch.Rows);
            batch.Gaps?.AddCovariance(outerSum, weight, first, second);
        }
        if (rule.Placement == Placement.EqualSteps)
            rule.NoteUsed(used);
        Finish(rule);
        return reference + VectorMath.Log(*total * V.Abs(place.Scale11) * place.Scale22);
    }

    /// <summary>What the shape parameter adds to a node's log weight, with its two derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V ShapeTerm(Placement placement, V first, V second, out V slope, out V bend)
    {
        slope = bend = 0.0;
        if (placement == Placement.MeanVariance)
        {
            // With u = σz held fixed, σ moves the prior φ(u/σ)/σ and not the index.
            var precision = 1 / batch.Shape;
            slope = V.Fma(first, first, -1.0) * precision;
            bend = V.Fma(first * -3.0, first, 1.0) * (precision * precision);
        }
        else if (placement == Placement.TwoStep)
        {
            var rho = Math.Tanh(batch.Shape);
            var rest = 1 - (rho * rho);
            slope = V.Fma(first * second, rest, -rho);
            bend = V.Fma(first * second, -2 * rho * rest, -rest);
            return V.Fma(first * second, rho, 0.5 * Math.Log(rest));
        }
        return 0.0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(V weight, V first, V second)
    {
        *total += weight;
        *effectSum = V.Fma(weight, first, *effectSum);
        var outer = outerSum;
        for (var d = 0; d < directions; outer += ++d)
        {
            var weighted = weight * nodeScore[d];
            scoreSum[d] += weighted;
            Strip.AddScaled(outer, weighted, nodeScore, d + 1);
        }
        var count = batch.Density.Curvatures * batch.Rows;
        var curvatures = batch.Curvatures;
        for (var product = 0; product < products; product++)
        {
            // In triangular order: 1; z1, z1²; z2, z2 z1, z2².
            var left = product == 0 ? weight : weight * (product < 3 ? first : second);
            var factor =
                product is 2 or 4 ? left * first
                : product == 5 ? left * second
                : left;
            Strip.AddScaled(moments + (product * count), factor, curvatures, count);
        }
    }

    private V Rescale(V reference, V logTerm)
    {
        var raised = V.Select(logTerm > reference, logTerm, reference);
        Strip.Scale(total, VectorMath.Exp(reference - raised), total, SumCount);
        if (batch.KeepsRowSlopes)
            Strip.Scale(batch.RowSlopes, VectorMath.Exp(reference - raised), batch.RowSlopes, batch.Rows);
        return raised;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(Rule rule)
    {
        var normaliser = 1.0 / *total;
        Strip.Scale(batch.Score, normaliser, scoreSum, directions);
        if (batch.KeepsRowSlopes)
            Strip.Scale(batch.RowSlopes, normaliser, batch.RowSlopes, batch.Rows);
        var hessian = batch.Hessian;
        if (rule.Nodes.Length == 1 && batch.Gaps is null)
        {
            Strip.Fill<V>(hessian, 0.0, Triangle.Size(directions));
        }
        else
        {
            Strip.Scale(hessian, normaliser, outerSum, Triangle.Size(directions));
            for (var d = 0; d < directions; d++)
            {
                Strip.AddScaled(hessian + Triangle.Size(d), -batch.Score[d], batch.Score, d + 1);
            }
        }
        batch.AddCurvature(moments, normaliser);
        if (batch.Layout.HasShape)
        {
            hessian[Triangle.Size(directions) - 1] += *shapeCurvature * normaliser;
        }
        if (rule.Placement == Placement.MeanVariance)
        {
            ForgetLoadings();
        }
    }

    /// <summary>Under Stata's rule the shape direction carries σ's derivatives, so the loading's must not count again.</summary>
    private void ForgetLoadings()
    {
        for (var d = 0; d < batch.Layout.Directions.Length; d++)
        {
            if (batch.Layout.Directions[d].Effect == 0)
            {
                continue;
            }
            batch.Score[d] = default;
            for (var other = 0; other < directions; other++)
            {
                batch.Hessian[Triangle.Position(d, other)] = default;
            }
        }
    }
}
