namespace PanelScript.Commands.Models;

/// <summary>Fits and stores the conditional fixed-effects models.</summary>
internal static class ConditionalFit
{
    public static void Logit(EstimationRun run, PanelGroups panel, string title)
    {
        var (outcome, design) = Read(run);
        var values = BinaryOutcome.Recode(run, outcome.Name, run.Data.Values(outcome), run.Rows);
        var units = panel.Units;
        if (Enumerable.Range(0, units.Units).Any(unit => units[unit].ToArray().Sum(row => values[row]) > 1))
            run.Note("multiple positive outcomes within groups encountered");
        panel.Drop(rows => Observed.IsConstant(values, rows), "all positive or all negative outcomes");
        var (likelihood, fit) = Fit(run, panel, ConditionalDensities.Logit, values, design);
        run.Store(outcome.Name, title, fit);
        run.StoreNullModel(likelihood.AtZero(run.Data.Machine));
        run.Results.Macros["group"] = panel.Variable;
    }

    public static void Poisson(EstimationRun run, PanelGroups panel, string title)
    {
        var (outcome, design) = Read(run);
        var values = run.Data.Values(outcome);
        CountOutcome.Check(run, outcome.Name, values);
        panel.Drop(rows => rows.Length == 1, "only one obs per group");
        panel.Drop(rows => Array.TrueForAll(rows, row => values[row] == 0), "all zero outcomes");
        var (_, fit) = Fit(run, panel, ConditionalDensities.Poisson, values, design);

        // Wooldridge's (1999) sandwich, which Stata uses here, has no factor for the number of clusters.
        if (fit.Clusters is { } clusters)
            fit = fit with { Covariance = LinearFit.Scaled(fit.Covariance, (clusters - 1) / clusters) };
        run.Store(outcome.Name, title, fit);
    }

    /// <summary>Says which columns never change within a unit, and fails if none is left.</summary>
    public static void ExplainOmitted(
        EstimationRun run,
        IndexDesign design,
        ConditionalLikelihood likelihood,
        WeightedUnits units
    )
    {
        foreach (var column in design.Columns.Where(column => column.Status == Status.Estimated))
        {
            if (Enumerable.Range(0, units.Rows.Units).All(unit => Observed.IsConstant(column.Values, units.Rows[unit])))
                run.Explain(column.Regressor, $"{column.Name} omitted because of no within-group variance");
        }
        if (likelihood.Design.Kept.Length == 0)
            throw new ScriptError(2000, "no regressor varies within groups");
    }

    private static (Series Outcome, IndexDesign Design) Read(EstimationRun run)
    {
        Option[] inapplicable =
        [
            .. EstimatorOptions.Quadrature,
            StartingValues.From,
            EstimatorOptions.NoConstant,
            EstimatorOptions.NoSkip,
        ];
        if (Array.Find(inapplicable, run.Call.Has) is { } option)
            throw Errors.Invalid($"option {option.Name} not allowed with fe");
        var (outcome, terms) = run.Equation(run.Call.Varlist);
        return (outcome, run.Design(outcome.Name, terms, hasConstant: false, run.Offset(run.Call)));
    }

    private static (ConditionalLikelihood, LikelihoodFit) Fit(
        EstimationRun run,
        PanelGroups panel,
        ConditionalDensity density,
        double[] values,
        IndexDesign design
    )
    {
        run.ClusterOn(panel.Variable);
        var units = run.Units(panel.Units);
        var likelihood = new ConditionalLikelihood(density, values, design, units);
        ExplainOmitted(run, design, likelihood, units);
        panel.Store(units.Rows);
        run.Results.Macros["model"] = "fe";
        return (likelihood, likelihood.Fit(run.FitOptions(units)));
    }
}
