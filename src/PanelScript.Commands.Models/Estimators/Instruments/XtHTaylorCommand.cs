namespace PanelScript.Commands.Models;

/// <summary>
/// Hausman and Taylor (1981): random effects in which some regressors are correlated with the effect. The others instrument them.
/// </summary>
internal sealed class XtHTaylorCommand : EstimatorCommand
{
    private static readonly Option<Varlist> Endogenous = Option.Varlist(
        "Endog",
        "the regressors that are correlated with the effect"
    );

    public override CommandSyntax Syntax { get; } =
        new("xthtaylor", "Hausman-Taylor estimation")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            By = ByMode.Repeated,
            Options = [Endogenous, EstimatorOptions.Panel, .. EstimatorOptions.Linear],
            Examples =
            [
                "sysuse wagepan, clear",
                "xtset nr year",
                "xthtaylor lwage exper married union black educ, endog(union educ)",
            ],
        };

    public override IEnumerable<Expr> Check(Invocation call) =>
        call.Main == "" || call.Has(Endogenous) ? [] : throw Errors.Invalid("option endog() required");

    protected override void Fit(EstimationRun run)
    {
        Check(run.Call);
        var groups = PanelGroups.Declared(run);
        var ((outcome, terms), suspect) = (run.Equation(run.Call.Varlist), run.Terms(run.Call.Get(Endogenous)));
        var (design, units) = (run.Independent("", terms, hasConstant: true), groups.Units);
        var named = FactorExpansion.Expand(suspect, run.Data, run.Rows).Select(regressor => regressor.Unmarked).ToHashSet();
        if (named.Except(design.Columns.Select(column => column.Regressor.Unmarked)).FirstOrDefault() is { } absent)
            throw Errors.Invalid($"{absent} is in endog(), but is not a regressor");
        bool Varies(double[] column) => Rows.All(units.Units).Any(unit => !Observed.IsConstant(column, units[unit]));
        var kinds = design
            .Columns.Where(column => column.Status == Status.Estimated)
            .ToLookup(
                column => (Varies(column.Values), IsExogenous: !named.Contains(column.Regressor.Unmarked)),
                column => column.Values
            );
        double[][] varying = [.. kinds[(true, true)], .. kinds[(true, false)]],
            constant = [.. kinds[(false, true)], .. kinds[(false, false)]];
        if (varying.Length == 0 || kinds[(true, true)].Count() < kinds[(false, false)].Count())
            throw new ScriptError(
                481,
                "the model is not identified",
                "each endogenous regressor that is constant in time needs an exogenous one that varies"
            );

        var y = run.Data.Values(outcome);
        var (pooled, panel) = (LinearModel.Of(y, design, run.Rows, null), new PanelRegression(new(y, varying, run.Rows), units));
        double[] Deviations(double[] column) => panel.Demeaned(column, _ => 1);
        double[] Means(double[] column) => Linear.Plus(column, -1, Deviations(column));
        var within = panel.Within().Fit();
        var effects = new LinearModel(Means(Linear.Plus(y, -1, panel.Index(within.Slopes))), constant, run.Rows)
        {
            Instruments = constant.Length == 0 ? null : [.. kinds[(true, true)], .. kinds[(false, true)]],
        }.Fit();
        var error = within.ResidualSquares / (run.Rows.Length - units.Units);
        var components = new VarianceComponents(
            Math.Max(0, (effects.ResidualSquares / run.Rows.Length) - (error / panel.MeanLength)),
            error
        );

        var gls = new PanelRegression(pooled, units).Gls(components) with
        {
            Instruments = [.. varying.Select(Deviations), .. kinds[(true, true)].Select(Means), .. kinds[(false, true)]],
        };
        run.ClustersOf(units);
        run.ClusterOn(groups.Variable);
        new LeastSquaresResults(run, outcome.Name, design, gls.Fit()) { UsesT = false, UsualVce = "conventional" }.Store(
            Syntax.Summary
        );
        Array.ForEach(["r2", "r2_a", "mss"], name => run.Results.Scalars.Remove(name));
        PanelRegressionFit.StoreComponents(run.Results, components);
        groups.Store(units);
    }

    protected override StandardModel Model(EstimationResults results) => new CorrelatedErrorsModel(results);
}
