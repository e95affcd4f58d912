namespace PanelScript.Estimation;

/// <summary>
/// A response averaged over mass points in its index 0. The further indexes are each point's place and probability, which are the
/// same in all rows.
/// </summary>
internal sealed class MixtureResponse(Response conditional, int points) : AveragedResponse(conditional, 2 * points)
{
    public override void Evaluate(double[][] indexes, int count, double[] values, double[][] slopes)
    {
        var sum = new NodeSum(Conditional, 1, indexes, count, values, slopes);
        for (var place = Conditional.Indexes; place < Indexes; place += 2)
        {
            var probability = indexes[place + 1][0];
            Linear.Plus(indexes[0], 1, indexes[place]).CopyTo(sum.Indexes[0], 0);
            sum.Add(probability);
            Linear.AddScaled(slopes[place], probability, sum.Slopes[0].AsSpan(0, count));
            sum.Values.CopyTo(slopes[place + 1], 0);
        }
    }
}
