using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

internal static class NormalLaw
{
    public const int MostEffects = 3;
}

/// <summary>Independent standard normal effects, on a rule's nodes moved to where each unit's posterior lies.</summary>
internal sealed unsafe class NormalLaw<V>(Batch<V> batch) : EffectLaw<V>
    where V : unmanaged, ILanes<V>
{
    private readonly NodePlacement<V> place = new(batch, Math.Min(batch.Layout.Effects, NormalLaw.MostEffects));
    private Rule rule = Rule.Pooled;

    public override V Volume => place.Volume();

    public override int Lay(Rule rule)
    {
        this.rule = rule;
        if (rule.Placement == Placement.Mode)
            place.AtMode(rule.ModeTolerance);
        else if (rule.Placement == Placement.EqualSteps)
            place.InSteps(rule);
        else if (rule.Placement == Placement.MeanVariance)
            place.AtMean(rule);
        else
            place.AtPrior();
        return rule.Nodes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override V Visit(int node, V* effects)
    {
        ref readonly var at = ref rule.Nodes[node];
        var logWeight = V.Fma(place.Move(at, effects), -0.5, at.LogWeight);
        if (rule.Placement != Placement.TwoStep)
            return logWeight;
        var rho = Math.Tanh(batch.Shapes[0]);
        return logWeight + V.Fma(effects[1] * effects[2], rho, 0.5 * Math.Log(1 - (rho * rho)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Differentiate(V* effects, V weight, V* score, V* triangle)
    {
        V slope = 0.0,
            bend = 0.0;
        if (rule.Placement == Placement.MeanVariance)
        {
            // With u = σz held fixed, σ moves the prior φ(u/σ)/σ and not the index.
            var precision = 1 / batch.Shapes[0];
            slope = V.Fma(effects[1], effects[1], -1.0) * precision;
            bend = V.Fma(effects[1] * -3.0, effects[1], 1.0) * (precision * precision);
        }
        else if (rule.Placement == Placement.TwoStep)
        {
            var rho = Math.Tanh(batch.Shapes[0]);
            var rest = 1 - (rho * rho);
            slope = V.Fma(effects[1] * effects[2], rest, -rho);
            bend = V.Fma(effects[1] * effects[2], -2 * rho * rest, -rest);
        }
        var first = batch.Layout.Directions.Length;
        Strip.Fill(score + first, slope, batch.Layout.Shapes);
        triangle[Triangle.Position(first, first)] += weight * bend;
    }
}
