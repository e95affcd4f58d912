namespace PanelScript.Commands.Models;

/// <summary>What the commands with several normal effects, random slopes or one for each outcome, do alike.</summary>
internal static class SeveralEffects
{
    // Each dimension's; a finer product rule takes long and changes nothing.
    private const int MostPoints = 64;

    /// <summary>
    /// Without intpoints() the rule checks itself. Stata's rule of means and variances is replaced by that of modes.
    /// </summary>
    public static FitOptions Options(EstimationRun run, WeightedUnits units)
    {
        var (placement, points) = EstimatorOptions.IntegrationOf(run.Call, 7);
        if (points > MostPoints)
            throw Errors.Invalid($"intpoints() may be at most {MostPoints} with several effects");
        var isFixed = placement == Placement.Prior || run.Call.Has(EstimatorOptions.Points);
        return run.FitOptions(units) with
        {
            Integration = new(placement == Placement.Prior ? placement : Placement.Mode, isFixed ? points : null),
            Tolerance = 1e-10,
        };
    }

    /// <summary>Stores the likelihood ratio against the pooled model, which has none of the variances and covariances.</summary>
    public static void StoreComparison(EstimationRun run, NormalEffects effects, Func<LikelihoodFit> pooled)
    {
        var (e, count) = (run.Results, effects.Effects.Count);
        (e.Macros["distrib"], e.Macros["covariance"]) = ("Gaussian", effects.Pattern.ToString().ToLowerInvariant());
        if (run.Call.Has(EstimatorOptions.Points))
            e.Macros["intmethod"] = run.Call.Get(EstimatorOptions.Method) == "ghermite" ? "ghermite" : "mcaghermite";
        if (run.Vce.IsSandwich || pooled() is not { Converged: true } simpler)
            return;
        e.StoreComparison(simpler.LogLikelihood);
        e["df_m_c"] = effects.Pattern switch
        {
            CovariancePattern.Unstructured => Triangle.Size(count),
            CovariancePattern.Independent => count,
            CovariancePattern.Exchangeable => Math.Min(2, count),
            _ => 1,
        };
        e["p_c"] = e["df_m_c"] == 1 ? new BoundaryTest(e["chi2_c"], 0).P : Tails.UpperChi2(e["df_m_c"], e["chi2_c"]);
    }

    public static CoefficientTable Show(StandardModel model, CoefficientTable table, Workspace workspace, TableStyle style)
    {
        var isSingle = model.Scalar("df_m_c") == 1;
        LikelihoodReport.Show(model, table, workspace, style, isSingle ? null : "no random effects");
        if (!isSingle && model.Scalar("chi2_c") is not null)
            workspace.Output.Line("Note: variances of 0 are at the edge of their range, so the true p is smaller.");
        return table;
    }

    /// <summary>The effects' Cholesky factor, from the variances and covariances in e(b).</summary>
    public static Quantity[][] Factor(StandardModel model, IReadOnlyList<string> effects)
    {
        Quantity Entry(int a, int b) =>
            model.Macro("covariance") == "shared" ? model.Coefficient(NormalEffects.Variance(effects[0]))
            : a == b ? model.Coefficient(NormalEffects.Variance(effects[a]))
            : NormalEffects.Covariance(effects[a], effects[b]) is var name && model.PositionOf(name) >= 0
                ? model.Coefficient(name)
            : 0;
        return NormalEffects.Factor(effects.Count, Entry);
    }
}
