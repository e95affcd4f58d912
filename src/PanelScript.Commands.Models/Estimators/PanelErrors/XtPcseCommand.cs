namespace PanelScript.Commands.Models;

internal sealed class XtPcseCommand : EstimatorCommand
{
    // With fewer common periods than this share of the average panel's, most residuals say nothing about the covariances.
    private const double FewShared = 0.5;

    private static readonly Option<bool> OwnVariances = Option.Flag("HEtonly", "a variance for each panel, and no covariances"),
        OneVariance = Option.Flag("Independent", "one variance, and no covariances"),
        Casewise = Option.Flag("CAsewise", "estimate covariances from the periods that all panels have, the default"),
        Pairwise = Option.Flag("Pairwise", "estimate each covariance from the periods that its two panels have"),
        ByLength = Option.Flag("np1", "weight the panels' rhos by their lengths, and not by one less");

    public override CommandSyntax Syntax { get; } =
        new("xtpcse", "Least squares or Prais-Winsten, with panel-corrected standard errors")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            By = ByMode.Repeated,
            Options =
            [
                SerialErrors.Kind,
                SerialErrors.RhoType,
                ByLength,
                OwnVariances,
                OneVariance,
                Casewise,
                Pairwise,
                SerialErrors.Corrected,
                EstimatorOptions.NoConstant,
                .. DisplayOptions.Common,
            ],
            Examples = ["sysuse empluk, clear", "xtset firm year", "xtpcse emp wage capital, correlation(ar1) pairwise"],
        };

    protected override void Fit(EstimationRun run)
    {
        var (call, e, groups, time) = (run.Call, run.Results, PanelGroups.Declared(run), new PanelTime(run));
        var (kind, label) = call.OneOf(OwnVariances, OneVariance) switch
        {
            null => (AcrossUnits.Correlated, "correlated"),
            var chosen when chosen == OneVariance => (AcrossUnits.Alike, "independent"),
            _ => (AcrossUnits.Heteroskedastic, "heteroskedastic"),
        };
        var (outcome, terms) = run.Equation(call.Varlist);
        var design = run.Design("", terms, !call.Has(EstimatorOptions.NoConstant));
        var (panel, model) = (time.Order(groups.Units), LinearModel.Of(run.Data.Values(outcome), design, run.Rows, null));
        var isSerial = SerialErrors.Apply(call);
        model = SerialErrors.Remove(run, model, panel, isSerial ? Rhos(run, model.Fit(), panel) : []);

        var (fit, isPairwise) = (model.Fit(), call.OneOf(Casewise, Pairwise) == Pairwise);
        var errors = new PanelCovariance(fit.Residuals, panel, kind, isPairwise);
        var covariance = errors.Sandwich(fit);
        var results = new LeastSquaresResults(run, outcome.Name, design, fit);
        results.Store($"{(isSerial ? "Prais-Winsten" : "Linear")} regression, corrected errors", covariance, errors);
        if (Enumerable.Range(0, e.V!.RowCount).Any(k => e.V[k, k] < 0))
            throw new ScriptError(
                506,
                "the pairwise covariances give a coefficient a negative variance",
                "use casewise or hetonly"
            );
        groups.Store(panel.Units);

        // After the transform Stata still measures the outcome about its plain mean.
        var total = (model with { Columns = [], Constant = design.HasConstant ? LinearModel.Ones(model.Outcome.Length) : null })
            .Fit()
            .TotalSquares;
        (e["rss"], e["mss"], e["r2"]) = (fit.ResidualSquares, total - fit.ResidualSquares, 1 - (fit.ResidualSquares / total));
        (e["rmse"], e["N_gaps"], e["n_cv"]) = (
            Math.Sqrt(e["rss"] / results.ResidualDegrees),
            panel.Gaps,
            SerialErrors.Covariances(kind, e["N_g"])
        );
        (e.Macros["panels"], e.Macros["vce"], e.Macros["vcetype"]) = (
            $"{label} ({(panel.IsBalanced ? "" : "un")}balanced)",
            "pcse",
            "Corrected"
        );
        if (kind != AcrossUnits.Correlated)
            return;
        (e["n_sigma"], e.Macros["missmeth"]) = (errors.Periods, isPairwise ? "pairwise" : "casewise");
        if (errors.Periods < FewShared * e["g_avg"])
            run.Note(
                $"the covariances rest on {Numbers.Counted(errors.Periods, "period")} that all panels have; pairwise uses more"
            );
    }

    protected override StandardModel Model(EstimationResults results) => new CorrelatedErrorsModel(results);

    private static double[] Rhos(EstimationRun run, LinearFit pooled, TimedUnits panel)
    {
        if (panel.Gaps > 0)
            run.Note($"the AR(1) process starts again after each of {Numbers.Counted(panel.Gaps, "gap")}");
        var rhos = SerialErrors.Rhos(run, pooled, panel, out var pairs);
        if (rhos.Count(rho => Math.Abs(rho) > 1) is > 0 and var outside)
            run.Note($"rho was outside [-1, 1] in {Numbers.Counted(outside, "panel")}, and was moved to the nearer end");
        rhos = Array.ConvertAll(rhos, rho => Math.Clamp(rho, -1, 1));
        if (run.Call.Get(SerialErrors.Kind) == "psar1")
            return rhos;
        var weights = Array.ConvertAll(pairs, count => count > 0 && run.Call.Has(ByLength) ? count + 1.0 : count);
        return Linear.Dot(rhos, weights) / weights.Sum() is < 1 and var common
            ? [common]
            : throw new ScriptError(498, "rho is 1 in every panel", "add rhotype(tscorr), or fit the model in differences");
    }
}
