namespace PanelScript.Commands.Models;

/// <summary>The parts of e() that maximum-likelihood estimators share.</summary>
internal static class LikelihoodResults
{
    /// <summary>Stores a fit with Wald's test of its slopes.</summary>
    public static void Store(
        this EstimationRun run,
        string outcome,
        string title,
        LikelihoodFit fit,
        string? testedEquation = null
    )
    {
        foreach (var (iteration, value) in run.Call.Has(EstimatorOptions.Log) ? fit.Path.Index() : [])
            run.Workspace.Output.Line($"{$"Iteration {iteration + 1}:",-15}log likelihood = {Numbers.General(value, 10),10}");
        run.Store(outcome, title, fit.Coefficients, fit.Covariance, fit.Clusters);
        var e = run.Results;
        (e["ll"], e["ic"], e["converged"], e["rc"]) = (
            fit.LogLikelihood,
            fit.Path.Count,
            fit.Converged ? 1 : 0,
            fit.Converged ? 0 : 430
        );
        e["k_eq"] = fit
            .Coefficients.DistinctBy(known => StandardModel.IsScalar(known.Name) ? known.Name.ToString() : known.Name.Equation)
            .Count();
        e.StoreModelTest(run.SlopeTest(testedEquation), "Wald");
        if (fit.Integration is not { } integration)
            return;
        (e["n_quad"], e.Macros["intmethod"]) = (integration.MostPoints, "adaptive");
        if (integration.ReplacesFixedRule)
            run.Note("the quadrature rule does not settle on these data, so a finer, checked rule was used");
        (e["quad_ll"], e["quad_b"]) = (integration.LogLikelihoodError, integration.CoefficientError);
    }

    public static void StoreModelTest(this EstimationResults e, ChiSquaredTest test, string kind) =>
        (e["df_m"], e["chi2"], e["p"], e.Macros["chi2type"]) = (test.DegreesOfFreedom, test.Statistic, test.P, kind);

    /// <summary>
    /// Given the likelihood without slopes, the model's test is by likelihood ratio, unless the errors are robust.
    /// </summary>
    public static void StoreNullModel(this EstimationRun run, double logLikelihood, bool pseudoRSquared = true)
    {
        var e = run.Results;
        e["ll_0"] = logLikelihood;
        if (pseudoRSquared)
            e["r2_p"] = e["df_m"] == 0 ? 0 : 1 - (e["ll"] / logLikelihood);
        var slopes = e.Estimates() is var all
            ? all.Names.Where((name, k) => all.Statuses[k] == Status.Estimated && StandardModel.IsSlope(name))
            : [];
        if (!run.Vce.IsSandwich)
            e.StoreModelTest(new(Math.Max(0, 2 * (e["ll"] - logLikelihood)), slopes.Count()), "LR");
    }

    /// <summary>The likelihood-ratio test against the model without the effect, or without selection.</summary>
    public static void StoreComparison(this EstimationResults e, double logLikelihood)
    {
        var statistic = 2 * (e["ll"] - logLikelihood);
        (e["ll_c"], e["chi2_c"], e.Macros["chi2_ct"]) = (logLikelihood, statistic < 1e-7 ? 0 : statistic, "LR");
    }

    /// <summary>For a command that Stata carries out through another, whose name is then e(cmd).</summary>
    public static void StoreAs(this EstimationResults e, string command) =>
        (e.Macros["cmd2"], e.Macros["cmd"]) = (e.Macros["cmd"], command);

    /// <summary>The options for a model that is fitted only for its likelihood.</summary>
    public static FitOptions ForComparison(this FitOptions options) =>
        options with
        {
            Clusters = null,
            From = null,
            MostIterations = Newton.DefaultIterations,
            Tolerance = 1e-9,
        };
}
