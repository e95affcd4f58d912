namespace PanelScript.Commands.Models;

internal sealed class ReghdfeCommand : EstimatorCommand
{
    public override CommandSyntax Syntax { get; } =
        new("reghdfe", "Linear regression that absorbs any number of fixed effects")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency | WeightKinds.Probability,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options = [.. AbsorbOptions.Common, AbsorbOptions.Residuals, AbsorbOptions.Groups],
            Examples = ["sysuse wagepan, clear", "reghdfe lwage union married, absorb(nr year) vce(cluster nr)"],
        };

    protected override void Fit(EstimationRun run)
    {
        var (outcome, terms) = run.Equation(run.Call.Varlist);
        var absorption = new Absorption(run);
        var regression = new WithinRegression(run, absorption, outcome, terms);
        var (fit, n, e) = (regression.Fit, run.Observations, run.Results);
        var slopes = fit.Omitted.Count(omitted => !omitted);
        var (counted, degrees) = (absorption.Degrees.Sum(line => line.Free), n - slopes - absorption.AllDegrees);
        if (n - slopes - Math.Max(counted, 1) <= 0)
            throw new ScriptError(
                2001,
                $"insufficient observations: {Numbers.Count(n)} for {Numbers.Count(slopes + counted)} coefficients and effects",
                "absorb fewer effects"
            );
        var (clusters, variance) = (absorption.Clusters.Fewest, fit.ResidualSquares / degrees);
        var factor = clusters is { } g ? (n - 1) / (n - slopes - Math.Max(counted, 1)) * g / (g - 1) : n / degrees;
        var covariance = run.Vce.IsSandwich
            ? LinearFit.Scaled(absorption.Sandwich(fit.Covariance(1), regression.Scores), factor)
            : fit.Covariance(variance);
        var design = regression.Design with { HasConstant = absorption.ReportsConstant };
        run.Store(outcome.Name, "HDFE Linear regression", design.Report(fit.Coefficients()), covariance, clusters);
        absorption.Store();

        (e["df_m"], e["df_r"]) = (slopes, clusters - 1 ?? degrees);
        (e["F"], e["rank"], e["ic"]) = (run.SlopeTest(levelIsAbsorbed: true).Statistic / slopes, slopes, regression.Iterations);
        var (total, within, residual) = (regression.TotalSquares, fit.TotalSquares, fit.ResidualSquares);
        (e["tss"], e["tss_within"], e["mss"], e["rss"]) = (total, within, total - residual, residual);
        (e["r2"], e["r2_within"], e["rmse"]) = (1 - (residual / total), 1 - (residual / within), Math.Sqrt(variance));
        e["r2_a"] = degrees > 0 ? 1 - (variance * (n - (absorption.Effects.HasIntercept ? 1 : 0)) / total) : double.NaN;
        e["r2_a_within"] = degrees > 0 ? 1 - (variance * (degrees + slopes) / within) : double.NaN;
        (e["ll"], e["ll_0"]) = (LeastSquaresResults.LogLikelihood(residual, n), LeastSquaresResults.LogLikelihood(within, n));
        e["sumweights"] = run.Weights is { } weights ? run.Rows.Sum(row => weights[row]) : n;
        (e.Macros["model"], e.Macros["vce"]) = ("ols", run.Vce.IsSandwich ? run.Vce.Kind : "ols");
        if (within <= WithinTransform.Unexplained * total)
            run.Workspace.Output.Warn($"warning: the effects explain {outcome.Name} entirely, and leave the regressors nothing");

        if (absorption.SavesEffects)
            absorption.SaveEffects(regression.SumOfEffects(design.HasConstant), regression.Pooled.Weights);
        absorption.SaveResiduals(fit.Residuals);
        absorption.SaveGroups();
    }

    protected override StandardModel Model(EstimationResults results) => new ReghdfeModel(results);
}
