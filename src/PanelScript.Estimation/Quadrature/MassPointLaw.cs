using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// A discrete effect. Each point has an effect of its own, which is 1 at its node and 0 at the others, so that its place is an
/// ordinary coefficient. The law's parameters are the log odds of each point after the first.
/// </summary>
internal sealed unsafe class MassPointLaw<V>(Batch<V> batch) : EffectLaw<V>
    where V : unmanaged, ILanes<V>
{
    private readonly double[] probabilities = new double[batch.Layout.Effects],
        logs = new double[batch.Layout.Effects];
    private double[] logOdds = [];

    public override int Lay(Rule rule)
    {
        if (!batch.Shapes.SequenceEqual(logOdds))
        {
            logOdds = batch.Shapes.ToArray();
            var logTotal = Math.Log(1 + logOdds.Sum(Math.Exp));
            for (var point = 0; point < logs.Length; point++)
                probabilities[point] = Math.Exp(logs[point] = (point == 0 ? 0 : logOdds[point - 1]) - logTotal);
        }
        return logs.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override V Visit(int node, V* effects)
    {
        Strip.Fill<V>(effects + 1, 0.0, logs.Length);
        effects[1 + node] = 1.0;
        return logs[node];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Differentiate(V* effects, V weight, V* score, V* triangle)
    {
        var before = batch.Layout.Directions.Length - 1;
        for (var a = 1; a < probabilities.Length; a++)
        {
            score[before + a] = effects[1 + a] - probabilities[a];
            for (var b = 1; b <= a; b++)
                triangle[Triangle.Position(before + a, before + b)] +=
                    weight * (probabilities[a] * (probabilities[b] - (a == b ? 1 : 0)));
        }
    }
}
