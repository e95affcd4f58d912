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
    private readonly PosteriorSums<V> sums;
    private readonly int directions;

    /// <param name="law">Null for normal effects.</param>
    public QuadratureLoop(Batch<V> batch, EffectLaw<V>? law)
    {
        (this.batch, normal, sums) = (batch, new NormalLaw<V>(batch), new(batch));
        (own, directions) = (law ?? normal, batch.Layout.DirectionCount);
    }

    /// <summary>The posterior mean of a standardised effect, counted from 0, after <see cref="Integrate"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V PosteriorMean(int effect) => sums.Total[1 + effect] / *sums.Total;

    /// <summary>Returns each unit's log likelihood, and leaves its derivatives in the batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public V Integrate(Rule rule)
    {
        var law = rule.Placement == Placement.Pooled ? normal : own;
        var nodes = law.Lay(rule);
        var total = sums.Total;
        sums.Clear();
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
            var effects = sums.NextEffects;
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
            if (batch.Layout.Shapes > 0)
                law.Differentiate(effects, weight, sums.NextScore, sums.Outer);
            if (batch.KeepsRowSlopes)
                Strip.AddScaled(batch.RowSlopes, weight, batch.Jets + batch.Rows, batch.Rows);
            batch.Chain?.AddAcrossRows(batch.Layout.Directions, effects, weight, sums.Outer);
            sums.Add(weight);
        }
        if (rule.Placement == Placement.EqualSteps)
            rule.NoteUsed(used);
        Finish(rule, hasVariance: nodes > 1 || batch.Chain is not null || rule.Placement == Placement.MeanVariance);
        return reference + VectorMath.Log(*total * law.Volume);
    }

    private V Rescale(V reference, V logTerm)
    {
        var raised = V.Select(logTerm > reference, logTerm, reference);
        sums.Rescale(VectorMath.Exp(reference - raised));
        if (batch.KeepsRowSlopes)
            Strip.Scale(batch.RowSlopes, VectorMath.Exp(reference - raised), batch.RowSlopes, batch.Rows);
        return raised;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(Rule rule, bool hasVariance)
    {
        sums.Settle(withOuter: hasVariance);
        var normaliser = 1.0 / *sums.Total;
        Strip.Scale(batch.Score, normaliser, sums.Score, directions);
        if (batch.KeepsRowSlopes)
            Strip.Scale(batch.RowSlopes, normaliser, batch.RowSlopes, batch.Rows);
        var hessian = batch.Hessian;
        if (!hasVariance)
        {
            Strip.Fill<V>(hessian, 0.0, Triangle.Size(directions));
        }
        else
        {
            Strip.Scale(hessian, normaliser, sums.Outer, Triangle.Size(directions));
            for (var d = 0; d < directions; d++)
            {
                Strip.AddScaled(hessian + Triangle.Size(d), -batch.Score[d], batch.Score, d + 1);
            }
        }
        batch.AddCurvature(sums.Moments, normaliser);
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
