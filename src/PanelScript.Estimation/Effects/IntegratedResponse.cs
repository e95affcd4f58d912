namespace PanelScript.Estimation;

/// <summary>
/// A response averaged over a normal effect in its index 0. The effect's deviation is one more index, after the others.
/// Equal steps converge geometrically here, and stay accurate under a large σ, where Gauss-Hermite needs hundreds of points.
/// </summary>
internal sealed class IntegratedResponse(Response conditional) : Response(conditional.Indexes + 1)
{
    // Steps in z, and in the index, that leave an error near 1e-9 for the complementary log-log, the roughest of the links.
    private const double WidestStep = 0.8,
        WidestIndexStep = 0.45;

    // A response that grows like exp(index) shifts the mass by σ.
    private const double Reach = 6.5,
        MostShift = 4;

    public override void Evaluate(double[][] indexes, int count, double[] values, double[][] slopes)
    {
        var deviation = indexes[^1][0];
        var spread = Math.Abs(deviation) / conditional.Scale;
        var step = Math.Min(WidestStep, WidestIndexStep / spread);
        var (shifted, nodeValues, nodeSlopes) = (indexes[..^1], new double[StripLength], Strips(conditional.Indexes));
        shifted[0] = new double[StripLength];
        Array.Clear(values);
        Array.ForEach(slopes, Array.Clear);
        var side = (int)Math.Ceiling((Reach + Math.Min(spread, MostShift)) / step);
        for (var node = -side; node <= side; node++)
        {
            var z = node * step;
            var weight = step * Math.Exp((-z * z / 2) - VectorNormal.LogRootTwoPi);
            for (var row = 0; row < count; row++)
                shifted[0][row] = indexes[0][row] + (deviation * z);
            conditional.Evaluate(shifted, count, nodeValues, nodeSlopes);
            Linear.AddScaled(values, weight, nodeValues.AsSpan(0, count));
            Linear.AddScaled(slopes[^1], weight * z, nodeSlopes[0].AsSpan(0, count));
            for (var m = 0; m < nodeSlopes.Length; m++)
                Linear.AddScaled(slopes[m], weight, nodeSlopes[m].AsSpan(0, count));
        }
    }
}
