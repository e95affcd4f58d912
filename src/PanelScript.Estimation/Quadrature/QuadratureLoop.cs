using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// Integrates the effects out of a batch of units: the one quadrature loop, for every density, law and rule.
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
    private readonly EffectLaw<V> normal,
        own;
    private readonly AlignedBuffer<V> scratch;
    private readonly int directions;

    // The weighted sums lie together, from total to the end of moments.
    private readonly V* effects,
        nodeScore,
        total,
        scoreSum,
        outerSum,
        moments;

    /// <param name="law">Null for normal effects.</param>
    public QuadratureLoop(Batch<V> batch, EffectLaw<V>? law)
    {
        (this.batch, normal) = (batch, new NormalLaw<V>(batch));
        (own, directions) = (law ?? normal, batch.Layout.DirectionCount);
        var slots = 1 + Math.Max(1, batch.Layout.Effects);
        scratch = new(
            (2 * slots) + (2 * directions) + Triangle.Size(directions) + ((long)batch.Layout.Moments.Length * batch.MostRows)
        );
        effects = scratch.Start;
        nodeScore = effects + slots;
        total = nodeScore + directions;
        scoreSum = total + slots;
        outerSum = scoreSum + directions;
        moments = outerSum + Triangle.Size(directions);
        effects[0] = 1.0;
    }

    private int SumCount => (int)(moments - total) + (batch.Layout.Moments.Length * batch.Rows);

    /// <summary>The posterior mean of a standardised effect, counted from 0, after <see cref="Integrate"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V PosteriorMean(int effect) => total[1 + effect] / *total;

    /// <summary>Returns each unit's log likelihood, and leaves its derivatives in the batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public V Integrate(Rule rule)
    {
        var law = rule.Placement == Placement.Pooled ? normal : own;
        var nodes = law.Lay(rule);
        Strip.Fill<V>(effects + 1, 0.0, batch.Layout.Effects);
        Strip.Fill<V>(total, 0.0, SumCount);
        if (batch.KeepsRowSlopes)
            Strip.Fill<V>(batch.RowSlopes, 0.0, batch.Rows);
        V reference = 0.0;

        // From the mode of one effect, nodes go outwards on alternate sides. A side's bit is set once it has no mass left.
        var (outwards, spent, used) = (
            rule.Placement is Placement.Mode or Placement.EqualSteps && batch.Layout.Effects == 1,
            0,
            0
        );
        for (var q = 0; q < nodes && spent != 3; q++)
        {
            var side = 1 << (q & 1);
            if ((spent & side) != 0)
                continue;
            used++;
            var logPrior = law.Visit(q, effects);
            var logTerm = batch.Conditional(effects) + logPrior;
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
            batch.SumSlopes(batch.Jets + batch.Rows, effects, nodeScore);
            if (batch.Layout.Shapes > 0)
                law.Differentiate(effects, weight, nodeScore, outerSum);
            Accumulate(weight);
            if (batch.KeepsRowSlopes)
                Strip.AddScaled(batch.RowSlopes, weight, batch.Jets + batch.Rows, batch.Rows);
            batch.Chain?.AddAcrossRows(batch.Layout.Directions, effects, weight, outerSum);
        }
        if (rule.Placement == Placement.EqualSteps)
            rule.NoteUsed(used);
        Finish(rule, hasVariance: nodes > 1 || batch.Chain is not null || rule.Placement == Placement.MeanVariance);
        return reference + VectorMath.Log(*total * law.Volume);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(V weight)
    {
        Strip.AddScaled(total, weight, effects, 1 + batch.Layout.Effects);
        var outer = outerSum;
        for (var d = 0; d < directions; outer += ++d)
        {
            var weighted = weight * nodeScore[d];
            scoreSum[d] += weighted;
            Strip.AddScaled(outer, weighted, nodeScore, d + 1);
        }
        var rows = batch.Rows;
        var (needed, place) = (batch.Layout.Moments, 0);
        var curvatures = batch.Curvatures;
        foreach (var moment in needed)
        {
            var factor = weight * effects[moment.First] * effects[moment.Second];
            Strip.AddScaled(moments + (place++ * rows), factor, curvatures + (moment.Curvature * rows), rows);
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
    private void Finish(Rule rule, bool hasVariance)
    {
        var normaliser = 1.0 / *total;
        Strip.Scale(batch.Score, normaliser, scoreSum, directions);
        if (batch.KeepsRowSlopes)
            Strip.Scale(batch.RowSlopes, normaliser, batch.RowSlopes, batch.Rows);
        var hessian = batch.Hessian;
        if (!hasVariance)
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
