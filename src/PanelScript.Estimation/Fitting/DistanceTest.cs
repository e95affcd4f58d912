namespace PanelScript.Estimation;

/// <summary>Tests that the groups share the common coefficients, by the distance that remains at the combined estimate.</summary>
internal static class DistanceTest
{
    // With fewer clusters for each parameter of a group, its sandwich is too small and too noisy: at 4, a true model fails half
    // the time.
    private const int ClustersPerParameter = 20;

    /// <summary>
    /// How many clusters each group needs for the robust test; null if all have enough, or errors are not robust.
    /// </summary>
    public static int? ClustersNeeded(PanelModel model, GroupEstimate[] groups, Clusters? clusters)
    {
        if (clusters is null)
            return null;
        double Count(int[] units) =>
            model.FrequencyWeights && (clusters.Keys is null || clusters.AreUnits) ? units.Sum(unit => model.Weights![unit])
            : clusters.Keys is null ? units.Length
            : units.Select(unit => clusters.Keys[unit]).Distinct().Count();
        var needs = Array.ConvertAll(groups, group =>
            group.Factor.CommonRank == 0 ? 0 : ClustersPerParameter * group.Factor.Pivots.Count(pivot => pivot > 0)
        );
        return needs.Where((needed, j) => Count(model.Groups[j].Units) < needed).Any() ? needs.Max() : null;
    }

    public static ChiSquaredTest Of(
        PanelModel model,
        GroupEstimate[] groups,
        double[] combined,
        Arrowhead information,
        Clusters? clusters
    )
    {
        var common = combined.Length;
        var gaps = Array.ConvertAll(groups, group => Linear.Plus(group.Values.AsSpan(0, common), -1, combined));
        var pulls = groups.Select((group, j) => group.Factor.Profiled.Times(gaps[j])).ToArray();
        var degrees = groups.Sum(group => group.Factor.CommonRank) - information.CommonRank;
        if (clusters is null || degrees <= 0)
        {
            return new(degrees <= 0 ? 0 : pulls.Select((pull, j) => Linear.Dot(pull, gaps[j])).Sum(), Math.Max(0, degrees));
        }

        if (ClustersNeeded(model, groups, clusters) is not null)
        {
            return new(double.NaN, degrees);
        }

        // With S_j a group's profiled information and e its units' efficient scores, S_j (β_j - β) = Σ_j e - S_j S⁻¹ Σ e.
        var (groupOf, members) = (model.GroupOfEachUnit(), new int[model.Units]);
        foreach (var group in model.Groups)
        {
            for (var member = 0; member < group.Units.Length; member++)
            {
                members[group.Units[member]] = member;
            }
        }
        void Score(int unit, Action<int, double> add)
        {
            var score = groups[groupOf[unit]].EfficientScore(members[unit]);
            for (var c = 0; c < common; c++)
            {
                add((groupOf[unit] * common) + c, score[c]);
            }
        }
        var size = groups.Length * common;
        var meat = clusters.Meat(size, model.Units, Score, model.Weights, model.FrequencyWeights).Matrix;
        var inverse = information.Inverse();
        var residuals = new Quantity[size];
        var floors = new double[size];
        for (var at = 0; at < size; at++)
        {
            var (group, c) = (groups[at / common], at % common);
            var gradient = new double[size];
            for (var other = 0; other < size; other++)
            {
                gradient[other] = (other == at ? 1 : 0) - Linear.Dot(group.Factor.Profiled.Row(c), inverse.Row(other % common));
            }
            residuals[at] = Quantity.WithGradient(pulls[at / common][c], gradient);
            floors[at] = group.Factor.Pivots[c] > 0 ? 1e-8 * meat[at, at] : double.PositiveInfinity;
        }
        var factor = new Ldl(Quantity.Covariance(residuals, meat), floors);

        // Too few clusters leave the covariance short of rank, and then there is no test.
        return new(
            factor.Rank < degrees ? double.NaN : factor.Quadratic(Array.ConvertAll(residuals, residual => residual.Value)),
            degrees
        );
    }
}
