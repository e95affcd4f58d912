namespace PanelScript.Commands.Models;

internal sealed class PraisCommand : EstimatorCommand
{
    // Stata stops once rho moves by less than this.
    private const double Settled = 1e-6;

    private static readonly Option<bool> DropsFirst = Option.Flag(
            "CORC",
            "Cochrane and Orcutt's method, which drops each first row"
        ),
        TwoStep = Option.Flag("TWOstep", "take the first estimate of rho, and do not iterate");

    public override CommandSyntax Syntax { get; } =
        new("prais", "Linear regression with AR(1) errors")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            By = ByMode.Repeated,
            Options =
            [
                SerialErrors.RhoType,
                DropsFirst,
                TwoStep,
                EstimatorOptions.NoConstant,
                EstimatorOptions.Iterate,
                EstimatorOptions.NoLog,
                .. EstimatorOptions.Linear,
            ],
            Examples = ["sysuse empluk, clear", "xtset firm year", "prais emp wage capital, vce(cluster firm)"],
        };

    protected override void Fit(EstimationRun run)
    {
        var (call, e, time) = (run.Call, run.Results, new PanelTime(run));
        var groups = run.Workspace.Data.Panel!.Unit is { } unit ? new PanelGroups(run, unit) : null;
        var (outcome, terms) = run.Equation(call.Varlist);
        var design = run.Design("", terms, !call.Has(EstimatorOptions.NoConstant));
        var panel = time.Order(groups?.Units ?? new(run.Rows, [0, run.Rows.Length]));
        var (model, units) = (LinearModel.Of(run.Data.Values(outcome), design, run.Rows, null), Rows.All(panel.Units.Units));
        int[] later = [.. units.SelectMany(panel.Pairs).Select(pair => pair.Later).Order()];
        if (later.Length == 0)
            throw new ScriptError(459, "no two periods are in a row", "check xtset's delta()");
        if (run.Rows.Length - later.Length is > 1 and var starts)
            run.Note($"the AR(1) process starts anew {Numbers.Count(starts)} times, with each panel and after each gap");
        if (call.Has(DropsFirst))
            run.Keep(later);

        var (fit, whitened, rho) = (model.Fit(), model, 0.0);
        e["dw_0"] = Autocorrelation.Of(fit.Residuals, panel, units).DurbinWatson;
        (e["converged"], e["ic"]) = (0, 0);
        do
        {
            var last = rho;
            rho = Autocorrelation.Of(model.Residuals(fit), panel, units).Rho(call.Get(SerialErrors.RhoType), fit.Rank);
            if (!(Math.Abs(rho) < 1))
                throw new ScriptError(
                    498,
                    $"rho is {Numbers.General(rho)}, so the errors are not stationary",
                    "fit the model in differences"
                );
            fit = (whitened = panel.Whitened(model, _ => rho) with { Rows = run.Rows }).Fit();
            e["converged"] = call.Has(TwoStep) || Math.Abs(rho - last) < Settled ? 1 : 0;
        } while (++e["ic"] < call.Get(EstimatorOptions.Iterate) && e["converged"] == 0);

        // As in Stata, the transformed outcome is measured about its plain mean.
        var total = (whitened with { Columns = [], Constant = design.HasConstant ? model.Constant : null }).Fit().TotalSquares;
        new LeastSquaresResults(run, outcome.Name, design, fit) { TotalSquares = total }.Store(
            $"{(call.Has(DropsFirst) ? "Cochrane-Orcutt" : "Prais-Winsten")} AR(1) regression"
        );
        e["rho"] = rho;
        groups?.Store(groups.Units);
        e.Scalars.Remove("ll");
        e.Scalars.Remove("ll_0");
    }

    protected override StandardModel Model(EstimationResults results) => new CorrelatedErrorsModel(results);
}
