namespace PanelScript.Commands.Models;

/// <summary>Driscoll and Kraay (1998): Newey and West's estimator, applied to each period's sum of the scores.</summary>
internal sealed class XtSccCommand : EstimatorCommand
{
    // With fewer periods than this, the errors are known to be much too small.
    private const int FewPeriods = 20;

    private static readonly Option<int> Lag = Option.Integer("LAG", 0, "the longest lag; by default 4(T/100)^(2/9)", min: 0);
    private static readonly Option<bool> Pooled = Option.Flag("POOLed", "no unit effects, the default"),
        Asymptotic = Option.Flag("ase", "leave out the small-sample factor");

    public override CommandSyntax Syntax { get; } =
        new("xtscc", "Regression with Driscoll-Kraay standard errors")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            By = ByMode.Repeated,
            Options = [Lag, Pooled, EstimatorOptions.FixedEffects, Asymptotic, .. DisplayOptions.Common],
            Examples = ["sysuse empluk, clear", "xtset firm year", "xtscc emp wage capital, fe lag(2)"],
        };

    protected override void Fit(EstimationRun run)
    {
        var (call, e, groups, time) = (run.Call, run.Results, PanelGroups.Declared(run), new PanelTime(run));
        var (outcome, terms) = run.Equation(call.Varlist);
        var design = run.Design("", terms, hasConstant: true);
        var (panel, model) = (time.Order(groups.Units), LinearModel.Of(run.Data.Values(outcome), design, run.Rows, null));
        var isWithin = call.OneOf(Pooled, EstimatorOptions.FixedEffects) == EstimatorOptions.FixedEffects;
        var fit = (isWithin ? new PanelRegression(model, panel.Units).Within() : model).Fit();
        var (n, periods) = ((double)run.Rows.Length, (double)panel.Calendar.Length);
        var lag = call.Has(Lag) ? call.Get(Lag) : (int)(4 * Math.Pow(periods / 100, 2.0 / 9));
        if (n <= fit.Rank || periods < 2 || lag >= periods)
            throw new ScriptError(2001, "insufficient observations", "there must be more periods than lags");
        if (periods < FewPeriods)
            run.Note($"these errors rest on {periods} periods, and are too small with so few; xtreg can cluster on the unit");

        var factor = call.Has(Asymptotic) ? 1 : periods / (periods - 1) * (n - 1) / (n - fit.Rank);
        var covariance = LinearFit.Scaled(panel.DriscollKraay(fit, lag), factor);
        run.Store(outcome.Name, Syntax.Summary, design.Report(fit.Coefficients()), covariance, periods);
        var test = run.SlopeTest(levelIsAbsorbed: isWithin);
        (e["lag"], e["df_r"], e["df_m"], e["F"]) = (
            lag,
            periods - 1,
            test.DegreesOfFreedom,
            test.Statistic / test.DegreesOfFreedom
        );
        e[isWithin ? "r2_w" : "r2"] = 1 - (fit.ResidualSquares / fit.TotalSquares);
        (e.Macros["vce"], e.Macros["vcetype"], e.Macros["model"]) = ("dkraay", "Drisc/Kraay", isWithin ? "fe" : "pooled");
        groups.Store(panel.Units);
    }

    protected override StandardModel Model(EstimationResults results) => new CorrelatedErrorsModel(results);
}
