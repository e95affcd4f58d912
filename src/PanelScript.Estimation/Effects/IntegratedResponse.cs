namespace PanelScript.Estimation;

/// <summary>
/// A response averaged over normal effects in its index 0. The further indexes are its loadings on independent standard normals,
/// which add up to one normal whose deviation may differ by row. Equal steps converge geometrically here, and stay accurate
/// under a large σ, where Gauss-Hermite needs hundreds of points.
/// </summary>
internal sealed class IntegratedResponse(Response conditional, int normals = 1) : AveragedResponse(conditional, normals)
{
    // Steps in z, and in the index, that leave an error near 1e-9 for the complementary log-log, the roughest of the links.
    private const double WidestStep = 0.8,
        WidestIndexStep = 0.45;

    // A response that grows like exp(index) shifts the mass by σ.
    private const double Reach = 6.5,
        MostShift = 4;

    public override void Evaluate(double[][] indexes, int count, double[] values, double[][] slopes)
    {
        var (loadings, deviations, onDeviation) = (indexes[Conditional.Indexes..], new double[count], new double[count]);
        for (var row = 0; row < count; row++)
        {
            foreach (var loading in loadings)
                deviations[row] = double.Hypot(deviations[row], loading[row]);
        }
        var spread = deviations.Where(double.IsFinite).DefaultIfEmpty().Max() / Conditional.Scale;
        var step = Math.Min(WidestStep, WidestIndexStep / spread);
        var sum = new NodeSum(Conditional, 1, indexes, count, values, slopes);
        var side = (int)Math.Ceiling((Reach + Math.Min(spread, MostShift)) / step);
        for (var node = -side; node <= side; node++)
        {
            var z = node * step;
            var weight = step * Math.Exp((-z * z / 2) - VectorNormal.LogRootTwoPi);
            indexes[0].CopyTo(sum.Indexes[0], 0);
            Linear.AddScaled(sum.Indexes[0], z, deviations);
            sum.Add(weight);
            Linear.AddScaled(onDeviation, weight * z, sum.Slopes[0].AsSpan(0, count));
        }
        for (var k = 0; k < loadings.Length; k++)
        {
            for (var row = 0; row < count; row++)
                slopes[Conditional.Indexes + k][row] =
                    deviations[row] == 0 ? 0 : onDeviation[row] * loadings[k][row] / deviations[row];
        }
    }
}
