namespace PanelScript.Estimation;

/// <summary>
/// A multinomial logit's probability averaged over a normal effect in each index, in equal steps within a sphere. The further
/// indexes are the effects' Cholesky factor, which is the same in all rows.
/// </summary>
internal sealed class JointlyIntegratedResponse(Response conditional, int effects)
    : AveragedResponse(conditional, Triangle.Size(effects))
{
    // These leave an error near 1e-7. The last bounds the work where an effect all but decides the outcome.
    private const double WidestStep = 1,
        WidestIndexStep = 1.1,
        Reach = 5.7,
        FinestStep = 0.12;

    public override void Evaluate(double[][] indexes, int count, double[] values, double[][] slopes)
    {
        var own = Conditional.Indexes;
        var (sum, z) = (new NodeSum(Conditional, effects, indexes, count, values, slopes), new double[effects]);
        double Loading(int effect, int normal) => effect < normal ? 0 : indexes[own + Triangle.Position(effect, normal)][0];

        // Only the differences between the indexes, and from the base's 0, move the probabilities. No step means no effect.
        var steps = Array.ConvertAll(Data.Rows.All(effects), normal =>
        {
            var column = Enumerable.Range(0, effects).Select(effect => Loading(effect, normal)).Append(0).ToArray();
            var range = column.Max() - column.Min();
            return range == 0 ? 0 : Math.Clamp(WidestIndexStep / range, FinestStep, WidestStep);
        });
        var total = 0.0;
        Visit(0, 1, Reach * Reach);

        // The outcomes' probabilities then add up to 1.
        for (var row = 0; row < count; row++)
        {
            values[row] /= total;
            foreach (var slope in slopes)
                slope[row] /= total;
        }

        void Visit(int normal, double weight, double room)
        {
            if (normal == effects)
            {
                Add(weight);
                return;
            }
            if (steps[normal] == 0)
            {
                z[normal] = 0;
                Visit(normal + 1, weight, room);
                return;
            }
            var side = (int)(Math.Sqrt(Math.Max(0, room)) / steps[normal]);
            for (var node = -side; node <= side; node++)
            {
                var square = Math.Pow(z[normal] = node * steps[normal], 2);
                Visit(normal + 1, weight * steps[normal] * Math.Exp((-square / 2) - VectorNormal.LogRootTwoPi), room - square);
            }
        }

        void Add(double weight)
        {
            for (var effect = 0; effect < effects; effect++)
            {
                var shift = 0.0;
                for (var normal = 0; normal <= effect; normal++)
                    shift += Loading(effect, normal) * z[normal];
                Array.Fill(sum.Indexes[effect], shift);
                Linear.AddScaled(sum.Indexes[effect], 1, indexes[effect]);
            }
            sum.Add(weight);
            total += weight;
            for (var effect = 0; effect < effects; effect++)
            {
                for (var normal = 0; normal <= effect; normal++)
                    Linear.AddScaled(
                        slopes[own + Triangle.Position(effect, normal)],
                        weight * z[normal],
                        sum.Slopes[effect].AsSpan(0, count)
                    );
            }
        }
    }
}
