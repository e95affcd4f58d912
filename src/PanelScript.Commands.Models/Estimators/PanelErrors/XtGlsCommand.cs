namespace PanelScript.Commands.Models;

internal sealed class XtGlsCommand : EstimatorCommand
{
    private static readonly Option<string> Panels = Option.Choice(
        "Panels",
        "errors across panels: alike, with a variance each, or correlated too",
        "Iid",
        "Heteroskedastic",
        "Correlated"
    );
    private static readonly Option<bool> Iterated = Option.Flag("IGls", "repeat GLS until it settles");
    private static readonly Option<int> Iterate = Option.Integer("ITERate", 16_000, "the most repetitions of igls", min: 1);
    private static readonly Option<double> Tolerance = Option.Real("TOLerance", 1e-7, "the change at which igls stops", min: 0);

    public override CommandSyntax Syntax { get; } =
        new("xtgls", "Feasible GLS for panels with heteroskedastic, correlated or AR(1) errors")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            By = ByMode.Repeated,
            Options =
            [
                Panels,
                SerialErrors.Kind,
                SerialErrors.RhoType,
                Iterated,
                Iterate,
                Tolerance,
                SerialErrors.Corrected,
                PanelTime.Force,
                EstimatorOptions.NoConstant,
                EstimatorOptions.Panel,
                PanelTime.TimeOption,
                EstimatorOptions.NoLog,
                .. DisplayOptions.Common,
            ],
            Examples = ["sysuse empluk, clear", "xtset firm year", "xtgls emp wage capital, panels(heteroskedastic) corr(ar1)"],
        };

    protected override void Fit(EstimationRun run)
    {
        var (call, e, groups) = (run.Call, run.Results, PanelGroups.Declared(run));
        var (kind, label) = call.Get(Panels) switch
        {
            "iid" => (AcrossUnits.Alike, "homoskedastic"),
            "correlated" => (AcrossUnits.Correlated, "heteroskedastic and correlated"),
            _ => (AcrossUnits.Heteroskedastic, "heteroskedastic"),
        };
        var isSerial = SerialErrors.Apply(call);
        var time = isSerial || kind == AcrossUnits.Correlated ? new PanelTime(run) : null;
        var (outcome, terms) = run.Equation(call.Varlist);
        run.ReportIncomplete();
        if (isSerial)
            groups.Drop(rows => rows.Length == 1, "only one obs per group");
        var design = run.Design("", terms, !call.Has(EstimatorOptions.NoConstant));
        var panel = time?.Order(groups.Units) ?? new(groups.Units, []);
        if (kind == AcrossUnits.Correlated && !panel.IsBalanced)
            throw new ScriptError(459, "panels must be balanced", "use xtpcse, or trim them with xtbalance");

        var model = LinearModel.Of(run.Data.Values(outcome), design, run.Rows, null);
        var consecutive = isSerial ? time!.Consecutive(panel.Units) : panel;
        var rhos = isSerial ? Rhos(run, model.Fit(), consecutive) : [];
        model = SerialErrors.Remove(run, model, consecutive, rhos);

        // As in Stata, the first row of an explosive panel, which the transform empties, does not count in a variance.
        var emptied = rhos.Index().Where(rho => Math.Abs(rho.Item) >= 1).Select(rho => panel.Units[rho.Index][0]).ToHashSet();
        if (emptied.Count > 0)
            run.Note(
                $"rho is outside (-1, 1) in {Numbers.Counted(emptied.Count, "panel")}, whose first row then carries no weight"
            );
        var counted =
            kind == AcrossUnits.Correlated ? panel : panel with { Units = panel.Units.Where(row => !emptied.Contains(row)) };
        var (fit, errors, logDeterminant) = Gls(run, model, counted, kind);
        new LeastSquaresResults(run, outcome.Name, design, fit).Store("Panel FGLS regression", fit.Covariance(1), errors);
        groups.Store(panel.Units);
        (e["N_t"], e["n_cv"], e.Macros["vt"], e.Macros["vce"]) = (
            e["g_max"],
            SerialErrors.Covariances(kind, e["N_g"]),
            label,
            "gls"
        );
        if (!isSerial && (kind == AcrossUnits.Alike || call.Has(Iterated)))
            e["ll"] = -((e["N"] * Math.Log(2 * Math.PI)) + logDeterminant + fit.ResidualSquares) / 2;
    }

    protected override StandardModel Model(EstimationResults results) => new CorrelatedErrorsModel(results);

    private static double[] Rhos(EstimationRun run, LinearFit pooled, TimedUnits panel)
    {
        var rhos = SerialErrors.Rhos(run, pooled, panel, out _);
        return run.Call.Get(SerialErrors.Kind) == "psar1" ? rhos
            : rhos.Average() is > -1 and < 1 and var common ? [common]
            : throw new ScriptError(
                498,
                $"the panels' mean rho is {Numbers.General(rhos.Average())}, so the errors are not stationary",
                "add rhotype(tscorr), or fit the model in differences"
            );
    }

    private static (LinearFit Fit, PanelCovariance Errors, double LogDeterminant) Gls(
        EstimationRun run,
        LinearModel model,
        TimedUnits panel,
        AcrossUnits kind
    )
    {
        var fit = model.Fit();
        for (var step = 1; ; step++)
        {
            var errors = new PanelCovariance(model.Residuals(fit), panel, kind);
            var (last, (whitened, logDeterminant)) = (fit, errors.Whiten(model));
            fit = whitened.Fit();
            var change = fit.Coefficients()
                .Zip(last.Coefficients(), (now, before) =>
                    Math.Abs(now.Quantity.Value - before.Quantity.Value) / (Math.Abs(before.Quantity.Value) + 1)
                )
                .Max();
            var hasSettled = !run.Call.Has(Iterated) || change <= run.Call.Get(Tolerance);
            (run.Results["ic"], run.Results["converged"]) = (step, hasSettled ? 1 : 0);
            if (hasSettled || step == run.Call.Get(Iterate))
                return (fit, errors, logDeterminant);
        }
    }
}
