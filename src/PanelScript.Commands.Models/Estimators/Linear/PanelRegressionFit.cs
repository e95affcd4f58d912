namespace PanelScript.Commands.Models;

/// <summary>Fits and stores xtreg's three least-squares estimators.</summary>
internal sealed class PanelRegressionFit
{
    private readonly EstimationRun _run;
    private readonly string _outcome;
    private readonly IndexDesign _design;
    private readonly LinearModel _pooled;
    private readonly UnitRows _units;
    private readonly PanelRegression _panel;

    public PanelRegressionFit(EstimationRun run, PanelGroups groups, bool mustNest)
    {
        var (outcome, terms) = run.Equation(run.Call.Varlist);
        (_run, _outcome, _design, _units) = (run, outcome.Name, run.Design("", terms, hasConstant: true), groups.Units);
        _pooled = LinearModel.Of(run.Data.Values(outcome), _design, run.Rows, LeastSquaresResults.Weights(run));
        _panel = new(_pooled, _units);

        // Each of these fails if what it reads changes within a panel.
        run.Units(_units);
        if (mustNest)
            run.ClustersOf(_units);
        run.ClusterOn(groups.Variable);
        groups.Store(_units);
    }

    private EstimationResults E => _run.Results;

    public void Store(string kind)
    {
        var fit =
            kind == "fe" ? Within()
            : kind == "be" ? Between()
            : RandomEffects();
        var (within, between, overall) = _panel.RSquared(_panel.Index(fit.Slopes));

        // An index that does not vary explains nothing.
        (E["r2_w"], E["r2_b"], E["r2_o"]) = (
            double.MaxNumber(within, 0),
            double.MaxNumber(between, 0),
            double.MaxNumber(overall, 0)
        );
        (E["Tbar"], E["Tcon"]) = (_panel.MeanLength, E["g_min"] == E["g_max"] ? 1 : 0);
    }

    private LeastSquaresResults Results(LinearFit fit) => new(_run, _outcome, _design, fit) { UsualVce = "conventional" };

    private LinearFit Within()
    {
        var fit = _panel.Within().Fit();
        var results = Results(fit) with { Absorbed = _units.Units - 1 };
        if (results.ResidualDegrees <= 0)
            throw new ScriptError(2001, "insufficient observations", "too few panels have a second observation");

        // Effects that lie within clusters cost the sandwich no degrees of freedom.
        (_run.Vce.IsSandwich ? Results(fit) with { IsWithin = true } : results).Store("Fixed-effects (within) regression");
        var pooled = (_pooled with { Columns = _design.Omitting(fit.Omitted).Kept }).Fit();
        var (effect, correlation) = _panel.Effects(_panel.Index(fit.Slopes));
        (E["df_b"], E["df_a"], E["tss"], E["corr"]) = (E["df_m"], _units.Units - 1, pooled.TotalSquares, correlation);
        E["df_m"] = _run.Vce.IsSandwich ? E["df_b"] - 1 : fit.Rank + _units.Units - 2;
        if (_run.Vce.IsSandwich)
            E["rank"] = Math.Min(E["rank"], fit.Rank - 1);
        else
            E["F_f"] = results.EffectsTest(pooled);
        StoreComponents(E, new(effect * effect, fit.ResidualSquares / results.ResidualDegrees));
        return fit;
    }

    private LinearFit Between()
    {
        var fit = _panel.Between().Fit();
        (Results(fit) with { N = _units.Units }).Store("Between regression (regression on group means)");
        E["N"] = _run.Rows.Length;
        return fit;
    }

    private LinearFit RandomEffects()
    {
        var components = _panel.Components();
        var fit = _panel.Gls(components).Fit();
        (Results(fit) with { UsesT = false }).Store("Random-effects GLS regression");
        StoreRandomEffects(E, components, _units);
        return fit;
    }

    public static void StoreRandomEffects(EstimationResults e, VarianceComponents components, UnitRows units)
    {
        foreach (var name in (string[])["r2", "r2_a", "mss", "rss", "ll", "ll_0"])
            e.Scalars.Remove(name);
        StoreComponents(e, components);

        var thetas = WeightedSample.Of([
            .. Enumerable.Range(0, units.Units).Select(unit => components.Theta(units.Count(unit))),
        ]);
        if (Enumerable.Range(0, units.Units).All(unit => units.Count(unit) == units.Count(0)))
            e["theta"] = thetas.Min;
        (e["thta_min"], e["thta_max"]) = (thetas.Min, thetas.Max);
        foreach (var percent in (int[])[5, 50, 95])
            e[$"thta_{percent}"] = thetas.Percentile(percent);
    }

    public static void StoreComponents(EstimationResults e, VarianceComponents components)
    {
        var (effect, error) = components;
        (e["sigma_u"], e["sigma_e"], e["sigma"], e["rho"]) = (
            Math.Sqrt(effect),
            Math.Sqrt(error),
            Math.Sqrt(effect + error),
            effect / (effect + error)
        );
    }
}
