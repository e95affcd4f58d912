namespace PanelScript.Commands.Models;

internal sealed class NeweyCommand : EstimatorCommand
{
    private static readonly Option<int> Lag = Option.Integer("lag", 0, "the longest lag at which errors are correlated", min: 0);

    public override CommandSyntax Syntax { get; } =
        new("newey", "Linear regression with Newey and West's standard errors")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options = [Lag, PanelTime.Force, EstimatorOptions.NoConstant, .. DisplayOptions.Common],
            Examples = ["sysuse empluk, clear", "xtset firm year", "newey emp wage capital, lag(2) force"],
        };

    public override IEnumerable<Expr> Check(Invocation call) =>
        call.Main == "" || call.Has(Lag) ? [] : throw Errors.Invalid("option lag() required");

    protected override void Fit(EstimationRun run)
    {
        Check(run.Call);
        var (lag, data, e) = (run.Call.Get(Lag), run.Workspace.Data, run.Results);
        var time = lag > 0 ? new PanelTime(run) : null;
        var unit = lag > 0 && data.Panel?.Unit is { } name ? new PanelGroups(run, name) : null;
        var (outcome, terms) = run.Equation(run.Call.Varlist);
        var design = run.Design("", terms, !run.Call.Has(EstimatorOptions.NoConstant));
        if (time?.Order(unit?.Units ?? new(run.Rows, [0, run.Rows.Length])) is { } series && !run.Call.Has(PanelTime.Force))
        {
            if (series.Units.Units > 1 || series.Gaps > 0)
                throw new ScriptError(
                    459,
                    $"{data.Panel!.Time} is not regularly spaced: the sample has {(series.Gaps > 0 ? "gaps" : "several panels")}",
                    "add force, which pairs rows by their distance in time, within each panel"
                );
        }
        var model = LinearModel.Of(run.Data.Values(outcome), design, run.Rows, run.RelativeWeights);
        var (fit, n) = (model.Fit(), run.Rows.Length);
        if (n <= fit.Rank || lag >= n)
            throw new ScriptError(2001, "insufficient observations");
        var inSample = new Selection(run.Rows).Marks(data.RowCount);
        int[] Earlier(int periods) =>
            Array.ConvertAll(data.PanelIndex().Lag(periods), row => row >= 0 && inSample[row] ? row : Rows.None);
        var spread = new ErrorSpread(new([]), run.Data.Machine) { Lags = [.. Enumerable.Range(1, lag).Select(Earlier)] };
        var covariance = LinearFit.Scaled(spread.Of(model, fit, fit.ScoreColumns).Covariance, (double)n / (n - fit.Rank));
        run.Store(
            outcome.Name,
            "Regression with Newey-West standard errors",
            design.Report(fit.Coefficients()),
            covariance,
            null
        );
        var test = run.SlopeTest();
        (e["lag"], e["df_r"], e["df_m"], e["F"]) = (
            lag,
            n - fit.Rank,
            test.DegreesOfFreedom,
            test.Statistic / test.DegreesOfFreedom
        );
        (e.Macros["vce"], e.Macros["vcetype"]) = ("hac", "Newey-West");
    }

    protected override StandardModel Model(EstimationResults results) => new CorrelatedErrorsModel(results);
}
