namespace PanelScript.Commands.Models;

/// <summary>Fits and stores xtreg's least-squares estimators.</summary>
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

    /// <summary>
    /// The between regression weights each panel by its length, and so does the estimate of the effect's variance.
    /// </summary>
    public bool WeighsLengths { get; init; }

    public bool CountsEffects { get; init; }

    public void Store(string kind)
    {
        var panel = kind == "cre" ? _panel.WithMeans() : _panel;
        var fit = kind switch
        {
            "fe" => Within(),
            "be" => Between(),
            "cre" => CorrelatedEffects(panel),
            _ => RandomEffects(),
        };
        StoreFit(E, panel, fit);
        if (kind == "be" && WeighsLengths)
            E["r2_b"] = E["r2"];
        E["Tcon"] = E["g_min"] == E["g_max"] ? 1 : 0;
    }

    public static void StoreFit(EstimationResults e, PanelRegression panel, LinearFit fit)
    {
        var (within, between, overall) = panel.RSquared(panel.Index(fit.Slopes));

        // An index that does not vary explains nothing.
        (e["r2_w"], e["r2_b"], e["r2_o"]) = (
            double.MaxNumber(within, 0),
            double.MaxNumber(between, 0),
            double.MaxNumber(overall, 0)
        );
        e["Tbar"] = panel.MeanLength;
    }

    private LeastSquaresResults Results(LinearFit fit) => new(_run, _outcome, _design, fit) { UsualVce = "conventional" };

    private LinearFit Within()
    {
        var fit = _panel.Within().Fit();
        var results = Results(fit) with { Absorbed = _units.Units - 1 };
        if (results.ResidualDegrees <= 0)
            throw new ScriptError(2001, "insufficient observations", "too few panels have a second observation");

        // Effects that lie within clusters cost the sandwich no degrees of freedom.
        (_run.Vce.IsSandwich && !CountsEffects ? Results(fit) with { IsWithin = true } : results).Store(
            "Fixed-effects (within) regression"
        );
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
        var fit = (WeighsLengths ? _panel.WeightedBetween() : _panel.Between()).Fit();
        (Results(fit) with { N = _units.Units }).Store(
            $"Between regression ({(WeighsLengths ? "WLS" : "regression")} on group means)"
        );
        E["N"] = _run.Rows.Length;
        return fit;
    }

    private LinearFit RandomEffects()
    {
        var components = _panel.Components(WeighsLengths);
        var fit = _panel.Gls(components).Fit();
        (Results(fit) with { UsesT = false }).Store("Random-effects GLS regression");
        StoreRandomEffects(E, components, _units);
        return fit;
    }

    /// <summary>Mundlak's model: random effects, given each panel's means of the regressors.</summary>
    private LinearFit CorrelatedEffects(PanelRegression withMeans)
    {
        const string Own = PanelRegressionModel.OwnEquation,
            Means = PanelRegressionModel.MeansEquation;
        var (components, count) = (_panel.Components(WeighsLengths), _design.Columns.Count);
        var fit = withMeans.Gls(components).Fit();
        var design = (_design with { Columns = [.. _design.Columns, .. _design.Columns] }).Omitting(fit.Omitted);
        foreach (var (own, mean) in design.Columns.Zip(design.Columns.Skip(count)))
        {
            if (own.Status == Status.Estimated && mean.Status == Status.Omitted)
                _run.Explain(own.Regressor, $"{own.Name} omitted from {Means} because of collinearity");
        }
        static IEnumerable<Reported> In(string equation, IEnumerable<Reported> lines) =>
            lines.Select(line => line with { Name = line.Name with { Equation = equation } });
        new LeastSquaresResults(_run, _outcome, _design with { Columns = [.. _design.Columns, .. _design.Columns] }, fit)
        {
            UsualVce = "conventional",
            UsesT = false,
            Arranged = lines => [.. In(Own, [.. lines[..count], lines[^1]]), .. In(Means, lines[count..^1])],
        }.Store("Correlated random-effects regression");
        StoreRandomEffects(E, components, _units);
        E.StoreModelTest(_run.SlopeTest(Own), "Wald");
        var test = _run.SlopeTest(Means);
        (E["chi2_mundlak"], E["df_mundlak"], E["p_mundlak"]) = (test.Statistic, test.DegreesOfFreedom, test.P);
        return fit;
    }

    public static void StoreRandomEffects(EstimationResults e, VarianceComponents components, UnitRows units) =>
        StoreRandomEffects(e, components, [.. Rows.All(units.Units).Select(unit => components.Theta(units.Count(unit)))]);

    public static void StoreRandomEffects(EstimationResults e, VarianceComponents components, double[] ofEachUnit)
    {
        foreach (var name in (string[])["r2", "r2_a", "mss", "rss", "ll", "ll_0"])
            e.Scalars.Remove(name);
        StoreComponents(e, components);

        var thetas = WeightedSample.Of(ofEachUnit);
        if (thetas.Min == thetas.Max)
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
