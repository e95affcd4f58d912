using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>Fits all groups jointly.</summary>
internal static class MaximumLikelihood
{
    public static PanelFit Fit(PanelLikelihood likelihood, FitStart start, FitOptions options)
    {
        var model = likelihood.Model;
        var maximum = Maximum.Find(likelihood, start.Theta, start.Design.Omitted, options);
        var optimum = maximum.Optimum;
        var information = new Arrowhead(optimum.At, start.Floors(maximum.AtBoundary));
        var covariance = information.Inverse();
        Meat? meat = null;
        if (options.Clusters is { } clusters)
        {
            var scores = new double[model.Units][];
            maximum.Scores(likelihood, scores);
            meat = clusters.Meat(model, scores);
        }
        return new(model, maximum.Theta, information, start.Design.Omitted, maximum.AtBoundary)
        {
            Covariance = meat is null ? covariance : covariance.Around(meat.Matrix),
            Clusters = meat?.Clusters,
            Groups = Groups(likelihood, optimum, start.Floors(maximum.AtBoundary)),
            Path = optimum.Path,
            Iterations = optimum.Path.Count,
            Integration = maximum.Integration,
            PosteriorMeans = likelihood.PosteriorMeans,
        };
    }

    /// <summary>
    /// Each group's likelihood. A search that failed is blamed on the groups that are furthest from their own optimum.
    /// </summary>
    private static GroupFit[] Groups(PanelLikelihood likelihood, Optimum optimum, double[] floors)
    {
        var (model, at) = (likelihood.Model, optimum.At);
        var (logLikelihoods, distances) = (new double[model.Groups.Count], new double[model.Groups.Count]);
        for (var s = 0; s < at.Parts.Length; s++)
        {
            logLikelihoods[likelihood.Strata[s].Group] += at.Parts[s].LogLikelihood;
        }
        if (!optimum.Converged)
        {
            var steps = new Arrowhead(at, floors, concave: true).SolveInParts(at.Gradient).Own;
            for (var group = 0; group < distances.Length; group++)
            {
                var (first, count) = (model.OwnStart(group), model.OwnCount(group));
                distances[group] = Linear.Dot(steps.AsSpan(first, count), at.Gradient.AsSpan(first, count));
            }
        }
        var furthest = distances.Max();
        return Array.ConvertAll(Rows.All(distances.Length), group => new GroupFit(
            logLikelihoods[group],
            distances[group] < 0.01 * furthest ? Stop.Converged : optimum.Stop
        ));
    }
}
