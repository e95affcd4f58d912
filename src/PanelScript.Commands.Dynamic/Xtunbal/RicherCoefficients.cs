namespace PanelScript.Commands.Dynamic;

/// <summary>The lines of e(b) that describe the effects' distribution and the errors, on the scales that users read.</summary>
internal static class RicherCoefficients
{
    /// <summary>
    /// /athrho; each random slope's /sd(x) and its correlations; each mass point's /z1 and /p1, from the lowest.
    /// </summary>
    public static IEnumerable<Reported> Common(DynamicModel model, PanelFit fit)
    {
        static Reported Scalar(string name, Estimate estimate) =>
            new(CoefficientName.Scalar(name), estimate.Quantity, estimate.Status);
        var effects = model.Distribution;
        if (model.Autocorrelation is { } angle)
            yield return fit.Report(angle);
        if (effects.RandomSlopes.Count > 0)
        {
            var factor = Widest(effects, fit);
            string[] names = ["eta", .. effects.RandomSlopes.Select(k => model.Indexes[0].Slopes[k].Name.Name)];
            for (var slope = 1; slope < names.Length; slope++)
                yield return Scalar($"sd({names[slope]})", factor.Deviation(fit, slope));
            foreach (var (later, earlier) in factor.Pairs)
                yield return Scalar($"corr({names[later]},{names[earlier]})", factor.Correlation(fit, later, earlier));
        }
        if (effects.MassPoints is null)
            yield break;
        var points = MassPointTable.Points(effects, fit);
        foreach (var (k, point) in points.Index())
            yield return Scalar($"z{k + 1}", point.Z);
        foreach (var (k, point) in points.Index())
            yield return Scalar($"p{k + 1}", point.Probability);
    }

    /// <summary>Each group's terms and log variance, for each index; then the correlations between a group's indexes.</summary>
    public static IEnumerable<Reported> OfEffects(DynamicModel model, PanelFit fit)
    {
        var deviations = new Dictionary<Parameter, Estimate>();
        var correlations = new List<Reported>();
        foreach (var (j, factor) in model.Distribution.Factors.Index())
        {
            var isNew = false;
            foreach (var (k, index) in model.Indexes.Index())
                isNew = deviations.TryAdd(index.Effects[j].Deviation, factor.Deviation(fit, k));
            if (!isNew || model.Indexes.Count == 1)
                continue;
            foreach (var (later, earlier) in factor.Pairs)
            {
                var (value, status) = factor.Correlation(fit, later, earlier);
                correlations.Add(new(new($"eta{j + 1}", CorrelationName(model.Indexes, later, earlier)), value, status));
            }
        }
        return model
            .EffectParameters.Select(p =>
                deviations.TryGetValue(p, out var deviation) && deviation is var (sigma, status)
                    ? new(p.Name, sigma.Value == 0 ? PanelFit.LogOfZero : (sigma * sigma).Log(), status)
                    : fit.Report(p)
            )
            .Concat(correlations);
    }

    public static string CorrelationName(IReadOnlyList<DynamicIndex> indexes, int later, int earlier) =>
        $"corr_{indexes[earlier].Equation}_{indexes[later].Equation}";

    /// <summary>
    /// Random slopes are the same in all groups, but only one whose effect varies shows their correlation with it.
    /// </summary>
    public static EffectFactor Widest(EffectDistribution effects, PanelFit fit) =>
        effects.Factors.MaxBy(factor => factor.Deviation(fit, 0).Quantity.Value)!;
}
