namespace PanelScript.Commands.Models;

internal sealed class XtNbRegCommand : EstimatorCommand
{
    // Past this log of r and s, every panel has the same dispersion to five digits.
    private const double LargestLog = 13;

    // The beta distribution from which the search starts has this r, and a mean dispersion of at least the second.
    private const double StartingShape = 5,
        LeastDispersion = 0.1;

    public override CommandSyntax Syntax { get; } =
        new("xtnbreg", "Panel negative binomial model")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = WeightKinds.Importance,
            By = ByMode.Repeated,
            Options =
            [
                EstimatorOptions.RandomEffects,
                EstimatorOptions.FixedEffects,
                EstimatorOptions.Panel,
                EstimatorOptions.NoConstant,
                EstimatorOptions.OffsetOption,
                EstimatorOptions.Exposure,
                DisplayOptions.RateRatios,
                .. GeeFit.AsOption,
                .. PooledFit.Options,
            ],
            Examples = ["sysuse unbalanced, clear", "xtset id year", "generate n = k*(1 + d + y)", "xtnbreg n x, re irr"],
        };

    public override IEnumerable<Expr> Check(Invocation call) => GeeFit.Check(call);

    protected override void Fit(EstimationRun run)
    {
        if (GeeFit.TryAveraged(run, new("nbinomial")))
            return;
        var (call, e, panel) = (run.Call, run.Results, PanelGroups.Declared(run));
        var isFixed = call.OneOf(EstimatorOptions.RandomEffects, EstimatorOptions.FixedEffects)?.Name == "fe";
        var (outcome, terms) = run.Equation(call.Varlist);
        var (offset, counts) = (run.Offset(call), run.Data.Values(outcome));
        run.ReportIncomplete();
        CountOutcome.Check(run, outcome.Name, counts);
        if (isFixed)
        {
            panel.Drop(rows => rows.Length == 1, "only one obs per group");
            panel.Drop(rows => Array.TrueForAll(rows, row => counts[row] == 0), "all zero outcomes");
        }
        Family.RequireVariation(outcome.Name, counts, run.Rows);
        run.ClusterOn(panel.Variable);
        var (design, units) = (run.Independent(outcome.Name, terms, !call.Has(EstimatorOptions.NoConstant), offset), panel.Units);

        // Each of these fails if what it reads changes within a panel.
        run.Units(units);
        run.ClustersOf(units);

        var (rows, level) = (run.Units(UnitRows.OneEach(units.Rows)), Math.Log(Observed.Mean(counts, run.Rows)));
        LinearIndex Bounded(string name, double start) => LinearIndex.Scalar(name, start) with { Limit = LargestLog };
        var pooled = run.Comparison(
            new RowLikelihood(NegativeBinomialPanel.Pooled(counts), [new(design) { Start = level }, Bounded("lndelta", 0)], rows)
        );
        var dispersion = Math.Exp(pooled.Coefficients[^1].Quantity.Value);
        var isOverdispersed = dispersion > LeastDispersion && pooled.Converged;
        LinearIndex[] beta =
        [
            Bounded("ln_r", Math.Log(StartingShape)),
            Bounded("ln_s", Math.Log((StartingShape - 1) * (isOverdispersed ? dispersion : 1))),
        ];
        var fit = run.Maximize(
            new NegativeBinomialPanel(counts, units, [new(design) { Start = level }, .. isFixed ? [] : beta], rows)
            {
                Starts = isOverdispersed ? pooled.Coefficients.Values() : new Dictionary<CoefficientName, double>(),
            }
        );
        if (
            fit.Coefficients.Any(known =>
                known is { Status: Status.NotIdentified or Status.Boundary, Name.Name: "_cons" or "ln_r" }
            )
        )
            run.Note("the dispersion is at the edge of its range; the counts may be Poisson within panels, which xtpoisson fits");
        run.Store(outcome.Name, $"{(isFixed ? "Conditional FE" : "Random-effects")} negative binomial regression", fit);
        panel.Store(units);
        e.Macros["model"] = isFixed ? "fe" : "re";
        if (isFixed)
            return;
        (e["r"], e["s"], e.Macros["distrib"]) = (Math.Exp(e.Coefficient("/ln_r")), Math.Exp(e.Coefficient("/ln_s")), "Beta");
        if (run.ComparesLikelihoods())
            e.StoreComparison(pooled.LogLikelihood);
    }

    protected override StandardModel Model(EstimationResults results) =>
        GeeModel.IfAveraged(results) ?? new ConditionalModel(results, isCount: true);
}
