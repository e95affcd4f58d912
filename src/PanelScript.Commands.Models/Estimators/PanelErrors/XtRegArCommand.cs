namespace PanelScript.Commands.Models;

internal sealed class XtRegArCommand : EstimatorCommand
{
    private static readonly Option<string> RhoType = Option.Choice(
        "RHOType",
        "how the errors' rho is computed",
        "dw",
        "REGress",
        "FREG",
        "TSCorr",
        "THeil",
        "NAGar",
        "ONEstep"
    );
    private static readonly Option<double> FixedRho = Option.Real("RHOF", 0, "take rho as known", min: -0.9999, max: 0.9999);
    private static readonly Option<bool> TwoStep = Option.Flag("TWOstep", "take the first estimate of rho, and do not iterate"),
        Tests = Option.Flag("lbi", "give the Durbin-Watson and the locally best invariant statistics");

    public override CommandSyntax Syntax { get; } =
        new("xtregar", "Linear panel model with fixed or random effects and AR(1) errors")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            By = ByMode.Repeated,
            Options =
            [
                EstimatorOptions.RandomEffects,
                EstimatorOptions.FixedEffects,
                RhoType,
                FixedRho,
                TwoStep,
                Tests,
                .. DisplayOptions.Common,
            ],
            Examples = ["sysuse empluk, clear", "xtset firm year", "xtregar emp wage capital, fe lbi"],
        };

    protected override void Fit(EstimationRun run)
    {
        var (call, e, groups, time) = (run.Call, run.Results, PanelGroups.Declared(run), new PanelTime(run));
        var kind = call.OneOf(EstimatorOptions.RandomEffects, EstimatorOptions.FixedEffects)?.Name ?? "re";
        var (outcome, terms) = run.Equation(call.Varlist);
        var design = run.Design("", terms, hasConstant: true);
        var (panel, pooled) = (time.Order(groups.Units), LinearModel.Of(run.Data.Values(outcome), design, run.Rows, null));
        var model = new AutoregressivePanel(pooled, panel);
        var rho =
            call.OneOf(RhoType, FixedRho) == FixedRho
                ? call.Get(FixedRho)
                : model.Rho(call.Get(RhoType), iterates: !call.Has(TwoStep) && call.Get(RhoType) != "onestep");
        if (call.Has(Tests))
            (e["d1"], e["LBI"]) = model.SerialTests();

        LeastSquaresResults Results(LinearFit fit) => new(run, outcome.Name, design, fit) { UsualVce = "conventional" };
        if (kind == "fe")
        {
            if (panel.Gaps > 0 && rho != 0)
                run.Note("after a gap the within transform leaves part of a panel's effect, which can bias the estimates");
            run.Keep([.. panel.Units.Slice(1).Rows.Order()]);
            if (run.Rows.Length == 0)
                throw VarianceComponents.TooFew(isWithin: true);
            Within(Results, model.Later(rho), pooled with { Rows = run.Rows }, groups.Units, e);
        }
        else
        {
            var (gls, components, thetas) = model.Gls(rho);
            var fit = gls.Fit();
            (Results(fit) with { UsesT = false }).Store("RE GLS regression with AR(1) disturbances");
            PanelRegressionFit.StoreRandomEffects(e, components, thetas);
            PanelRegressionFit.StoreFit(e, new(pooled, panel.Units), fit);
        }
        groups.Store(groups.Units);
        (e["rho_ar"], e["rho_fov"], e.Macros["model"], e.Macros["rhotype"]) = (rho, e["rho"], kind, call.Get(RhoType));
        e.Scalars.Remove("rho");
    }

    protected override StandardModel Model(EstimationResults results) => new PanelRegressionModel(results);

    private static void Within(
        Func<LinearFit, LeastSquaresResults> of,
        LinearModel later,
        LinearModel levels,
        UnitRows units,
        EstimationResults e
    )
    {
        var fit = new PanelRegression(later, units).Within().Fit();
        var results = of(fit) with { Absorbed = units.Units - 1 };
        if (results.ResidualDegrees <= 0)
            throw VarianceComponents.TooFew(isWithin: true);
        results.Store("FE (within) regression with AR(1) disturbances");
        var panel = new PanelRegression(levels, units);
        var (effect, correlation) = panel.Effects(panel.Index(fit.Slopes));
        PanelRegressionFit.StoreFit(e, panel, fit);
        PanelRegressionFit.StoreComponents(e, new(effect * effect, fit.ResidualSquares / results.ResidualDegrees));
        (e["df_b"], e["df_a"], e["corr"], e["r2_w"]) = (e["df_m"], units.Units - 1, correlation, e["r2"]);
        e["df_m"] = fit.Rank + units.Units - 2;
        e["F_f"] = results.EffectsTest((later with { Columns = [.. later.Columns.Where((_, j) => !fit.Omitted[j])] }).Fit());
    }
}
