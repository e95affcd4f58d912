namespace PanelScript.Estimation;

/// <summary>The random part of a dynamic model's unit effects, and how a prediction is averaged over it.</summary>
/// <param name="Factors">For each group: the effect of each index, and then each random slope.</param>
/// <param name="RandomSlopes">The places of the regressors that have them.</param>
internal sealed record EffectDistribution(
    Outcome Outcome,
    IReadOnlyList<EffectFactor> Factors,
    IReadOnlyList<int> RandomSlopes,
    MassPoints? MassPoints
)
{
    /// <summary>One normal or gamma effect in one index, as in the papers.</summary>
    public bool IsPlain => Factors[0].Count == 1 && MassPoints is null;

    /// <summary>In the order of the search; none if the effect is not discrete.</summary>
    public Mass[] Masses(PanelFit fit) => MassPoints?.Moments(p => fit[p]).Points ?? [];

    /// <summary>The posterior mean of the random part of an index's effect, for a unit of some group.</summary>
    public Func<int, double> PosteriorMean(PanelFit fit, int group, int index)
    {
        var loadings = Factors[group].Loadings(index).ToArray();
        var weights = MassPoints is null
            ? Array.ConvertAll(loadings, entry => (Place: entry.Normal, fit[entry.Loading].Value))
            : [.. Masses(fit).Select((mass, point) => (point, fit[loadings[0].Loading].Value * mass.Z.Value))];
        return unit => weights.Sum(weight => weight.Value * fit.Units.Posterior[weight.Place][unit]);
    }

    /// <summary>A statistic averaged over one group's effects; null if the family has no such statistic.</summary>
    /// <param name="regressors">Those that have coefficients.</param>
    public Formula? Averaged(
        Statistic statistic,
        IReadOnlyList<PredictorTerm> terms,
        IReadOnlyList<Regressor> regressors,
        int group,
        PanelFit fit
    )
    {
        var factor = Factors[group];
        if (IsPlain)
            return Outcome.Predict(statistic, terms, factor.Deviation(fit, 0).Quantity, fit);
        if (Outcome.Predict(statistic, terms, 0, fit) is not var (given, givenTerms))
            return null;
        if (given == Response.Identity)
            return new(given, givenTerms);

        // Every loading, or every point and probability, is a further index.
        var next = given.Indexes;
        IEnumerable<PredictorTerm> further = MassPoints is not null
            ? Masses(fit).SelectMany((mass, k) => new PredictorTerm[]
                {
                    new(next + (2 * k), fit[factor.Parameters.Single()] * mass.Z),
                    new(next + (2 * k) + 1, mass.Probability),
                })
            : Enumerable.Range(0, factor.Count).SelectMany(factor.Loadings, (k, entry) =>
                RandomSlopes.Count == 0
                    ? new PredictorTerm(next + Triangle.Position(k, entry.Normal), fit[entry.Loading])
                    : new(next + entry.Normal, fit[entry.Loading], k == 0 ? null : regressors[RandomSlopes[k - 1]]));
        Response Mean(Response response) =>
            MassPoints is not null ? new MixtureResponse(response, MassPoints.Count)
            : RandomSlopes.Count > 0 ? new IntegratedResponse(response, factor.Count)
            : new JointlyIntegratedResponse(response, factor.Count);

        // A mean given some event weighs each effect by that event's chance.
        var chance = statistic.Kind == StatisticKind.Truncated
            ? Outcome.Predict(statistic with { Kind = StatisticKind.Between }, terms, 0, fit)!.Response
            : null;
        return new(
            chance is null ? Mean(given) : new ProductResponse(Mean(new ProductResponse(given, chance, 1)), Mean(chance), -1),
            [.. givenTerms, .. further]
        );
    }
}
