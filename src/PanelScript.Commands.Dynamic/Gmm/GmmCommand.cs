namespace PanelScript.Commands.Dynamic;

/// <summary>A GMM command translates its line into a <see cref="GmmRequest"/>, and the fit into its own stored names.</summary>
internal abstract class GmmCommand : EstimatorCommand
{
    protected const int Unlimited = InstrumentUse.Unlimited;

    public static IReadOnlyList<string> ExampleData { get; } =
    ["sysuse empluk, clear", "xtset firm year", "generate n = ln(emp)", "generate w = ln(wage)", "generate k = ln(capital)"];

    protected sealed override void Fit(EstimationRun run)
    {
        var panel = DeclaredPanel.Of(run);
        var (outcome, terms) = run.Equation(run.Call.Varlist);
        var request = Translate(
            run,
            panel,
            new(outcome, terms, []) { Counted = Transform.Level, Steps = run.Call.Has(GmmOptions.TwoStep) ? 2 : 1 }
        );
        run.Require(run.Data.Inputs(request.Terms));
        Store(new(run, panel, request), request, run);
    }

    protected sealed override StandardModel Model(EstimationResults results) => new GmmModel(results);

    /// <param name="typed">The varlist and the number of steps, with no instruments yet.</param>
    protected abstract GmmRequest Translate(EstimationRun run, DeclaredPanel panel, GmmRequest typed);

    protected abstract void Store(GmmEstimator estimator, GmmRequest request, EstimationRun run);
}

/// <summary>The conventions of Stata's own three commands.</summary>
internal abstract class OfficialGmmCommand : GmmCommand
{
    protected static GmmRequest Official(EstimationRun run, DeclaredPanel panel, GmmRequest request)
    {
        run.ClusterOn(panel.Groups.Variable);
        return request with
        {
            HasConstant = !run.Call.Has(EstimatorOptions.NoConstant),
            VarianceRows = (rows, _, coefficients) => rows - coefficients,
            DatesDeviationsLate = true,
        };
    }

    protected sealed override void Store(GmmEstimator estimator, GmmRequest request, EstimationRun run)
    {
        estimator.Store(Syntax.Summary, "WC-Robust");
        var (e, fit) = (estimator.E, estimator.Fit);
        foreach (var (m, z) in estimator.StoreSerial(run.Call.Get(GmmOptions.SerialOrders)).Index())
            e[$"arm{m + 1}"] = z;
        e[fit.Model.IsRobust ? "hansen" : "sargan"] = estimator.AllowsHeteroskedasticity
            ? fit.Hansen.Statistic
            : fit.Sargan.Statistic;
        e.Macros["transform"] = request.Transform == Transform.Difference ? "Difference" : "Forward-orthogonal deviations";
        if (request.Counted == Transform.Level)
            e.Macros["system"] = "system";
        if (request.Differenced.Count > 0)
            e.Macros["diffvars"] = string.Join(' ', request.Differenced.Select(term => term.Name));
    }
}
