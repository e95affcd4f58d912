namespace PanelScript.Commands.Models;

/// <summary>What the estimators of a <see cref="PooledLikelihood"/> do alike.</summary>
internal static class PooledFit
{
    public static IReadOnlyList<Option> Options { get; } = [Constraints.Option, StartingValues.From, .. EstimatorOptions.Likelihood];

    /// <summary>The design of some terms, without its collinear columns.</summary>
    public static IndexDesign Independent(this EstimationRun run, string equation, IReadOnlyList<Term> terms, bool hasConstant, double[]? offset = null) =>
        run.Design(equation, terms, hasConstant, offset).WithoutCollinear(run.Rows, hasConstant);

    /// <summary>The likelihood under the command's constraints() and from().</summary>
    public static T AsAsked<T>(this EstimationRun run, T likelihood)
        where T : PooledLikelihood
    {
        var starts = likelihood.Starts.ToDictionary();
        if (run.Call.Get(StartingValues.From) is { } text)
        {
            foreach (var (name, value) in StartingValues.Read(text, likelihood.Names, run.Workspace))
                starts[name] = value;
        }
        return (T)((PooledLikelihood)likelihood with { Starts = starts, Constraints = Constraints.Read(run, likelihood.Names) });
    }

    /// <summary>Fits the model itself, with the command's options.</summary>
    public static LikelihoodFit Maximize(this EstimationRun run, PooledLikelihood likelihood) =>
        run.AsAsked(likelihood).Fit(run.FitOptions(likelihood.Units));

    /// <summary>Fits a simpler model, for its likelihood or for starting values. The likelihood is NaN if it did not converge.</summary>
    public static LikelihoodFit Comparison(this EstimationRun run, PooledLikelihood likelihood) =>
        likelihood.Fit(new(run.Data.Machine)) is var fit && fit.Converged ? fit : fit with { LogLikelihood = double.NaN };

    /// <summary>Whether a likelihood ratio against a simpler model is a valid test.</summary>
    public static bool ComparesLikelihoods(this EstimationRun run) => !run.Vce.IsSandwich && !run.Call.Has(Constraints.Option);

    /// <summary>Stores the likelihood without the slopes, and tests those of the first equations by the ratio where that is valid.</summary>
    public static void StoreNullModel(this EstimationRun run, LikelihoodFit simpler)
    {
        var e = run.Results;
        if (run.Call.Has(Constraints.Option))
            return;
        e["ll_0"] = simpler.LogLikelihood;
        if (run.ComparesLikelihoods())
            e.StoreModelTest(new(Math.Max(0, 2 * (e["ll"] - e["ll_0"])), (int)e["df_m"]), "LR");
    }

    /// <summary>Tests that some coefficients are 0, as e(chi2_c): by likelihood ratio where that is valid and one is given.</summary>
    public static void StoreComparison(this EstimationRun run, Predicate<CoefficientName> tested, double? logLikelihood)
    {
        var (e, wald) = (run.Results, run.Results.Wald(tested));
        if (wald.DegreesOfFreedom == 0 && run.Call.Has(Constraints.Option))
            return;
        if (logLikelihood is { } simpler && run.ComparesLikelihoods())
            e.StoreComparison(simpler);
        else
            (e["chi2_c"], e.Macros["chi2_ct"]) = (wald.DegreesOfFreedom == 0 ? double.NaN : wald.Statistic, "Wald");
        e["df_m_c"] = Math.Max(1, wald.DegreesOfFreedom);
        e["p_c"] = new ChiSquaredTest(Missing.Is(e["chi2_c"]) ? double.NaN : e["chi2_c"], (int)e["df_m_c"]).P;
    }

    /// <summary>Wald's test that some columns of e(b) are 0.</summary>
    public static ChiSquaredTest Wald(this EstimationResults results, Predicate<CoefficientName> tested)
    {
        var all = results.Estimates();
        return ChiSquaredTest.Wald([.. Rows.All(all.B.Length).Where(k => tested(all.Names[k])).Select(k => Quantity.Parameter(k, all.B[k]))], all.V);
    }

    /// <summary>How many observations of the sample meet a condition.</summary>
    public static double Count(this EstimationRun run, Func<int, bool> meets) =>
        run.Rows.Where(meets).Sum(row => run.Frequencies ? run.Weights![row] : 1);
}
