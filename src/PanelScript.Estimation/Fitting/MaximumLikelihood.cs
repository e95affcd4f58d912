using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>Fits all groups jointly.</summary>
internal static class MaximumLikelihood
{
    public static PanelFit Fit(PanelLikelihood likelihood, FitStart start, FitOptions options)
    {
        var model = likelihood.Model;
        var maximum = Restarts.Find(likelihood, start.Theta, start.Design.Omitted, options);
        var optimum = maximum.Optimum;
        var information = new Arrowhead(optimum.At, start.Floors(maximum.AtBoundary));
        var covariance = information.Inverse();
        (Meat? meat, Influence? influence) = (null, null);
        if (options.Clusters is { } clusters)
        {
            var scores = maximum.Scores(likelihood);
            (meat, influence) = (scores.Meat(clusters, model.Weights, model.FrequencyWeights), Influence.Of(scores, covariance));
        }
        return new(model, maximum.Theta, information, start.Design.Omitted, maximum.AtBoundary)
        {
            Covariance = meat is null ? covariance : covariance.Around(meat.Matrix),
            Clusters = meat?.Clusters,
            Influence = influence,
            Groups = Groups(likelihood, maximum, start.Floors(maximum.AtBoundary)),
            Path = optimum.Path,
            GainFromRestarts = maximum.GainFromRestarts,
            Rival = maximum.Rival,
            RowScores = options.WantsRowScores ? likelihood.RowScores(maximum.Theta, maximum.Rules) : null,
            Iterations = optimum.Path.Count,
            Integration = maximum.Integration,
            Units = likelihood.Units,
        };
    }

    /// <summary>
    /// Each group's likelihood. A search that failed is blamed on the groups that are furthest from their own optimum.
    /// </summary>
    private static GroupFit[] Groups(PanelLikelihood likelihood, Maximum maximum, double[] floors)
    {
        var (model, optimum, at) = (likelihood.Model, maximum.Optimum, maximum.Optimum.At);
        var logLikelihoods = new double[model.Groups.Count];
        for (var s = 0; s < at.Parts.Length; s++)
        {
            logLikelihoods[likelihood.Strata[s].Group] += at.Parts[s].LogLikelihood;
        }
        var distances = optimum.Converged ? new double[model.Groups.Count] : Maximum.OwnDistances(model, at, floors);
        var furthest = distances.Max();
        return Array.ConvertAll(Rows.All(distances.Length), group => new GroupFit(
            logLikelihoods[group],
            distances[group] < 0.01 * furthest ? Stop.Converged : optimum.Stop
        )
        {
            Levelled = maximum.IsLevelled(group),
        });
    }
}
