namespace PanelScript.Commands.Models;

/// <summary>King and Zeng's (2001) logit for rare events: less its bias of order 1/n, and corrected for sampling on the outcome.</summary>
internal sealed class RelogitCommand : EstimatorCommand
{
    private static readonly Option<double> Weighting = Share("wc", "weight the sample to this share of ones in the population");
    private static readonly Option<double> Prior = Share("pc", "correct the constant to this share of ones in the population");
    private static readonly Option<bool> NoCorrection = Option.Flag("NOMCN", "leave out the correction for small samples");
    private static readonly Option<bool> NoRobust = Option.Flag("NORobust", "the usual standard errors, in place of robust ones");

    public override CommandSyntax Syntax { get; } =
        new("relogit", "Corrected logit estimates")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            By = ByMode.Repeated,
            Options = [Weighting, Prior, NoCorrection, NoRobust, EstimatorOptions.NoConstant, DisplayOptions.OddsRatios, .. EstimatorOptions.Likelihood],
            Examples = ["sysuse wagepan, clear", "relogit poorhlth educ exper, cluster(nr)"],
        };

    public override IEnumerable<Expr> Check(Invocation call)
    {
        call.OneOf(Weighting, Prior);
        call.OneOf(Prior, EstimatorOptions.NoConstant);
        foreach (var other in Vce.Options.Append(Weighting))
            call.OneOf(NoRobust, other);
        return [];
    }

    protected override void Fit(EstimationRun run)
    {
        Check(run.Call);
        var call = run.Call;
        if (!call.Has(NoRobust))
            run.RequireSandwich();
        var (outcome, terms) = run.Equation(call.Varlist);
        var design = run.Design(outcome.Name, terms, !call.Has(EstimatorOptions.NoConstant));
        (var y, design) = BinaryOutcome.Prepare(run, outcome.Name, run.Data.Values(outcome), design);
        design = design.WithoutCollinear(run.Rows, design.HasConstant);

        var share = Observed.Mean(y, run.Rows);
        var (ones, zeros) = call.Has(Weighting) ? (call.Get(Weighting) / share, (1 - call.Get(Weighting)) / (1 - share)) : (1, 1);
        var units = run.Units() with { Weights = Array.ConvertAll(run.Rows, row => y[row] == 1 ? ones : zeros) };
        var likelihood = new RowLikelihood(ChoiceDensities.Binary(GlmLink.Logit, y), [design], units);
        var fit = run.Maximize(likelihood);
        var coefficients = fit.Coefficients.ToList();
        if (!call.Has(NoCorrection))
        {
            var bias = Bias(run, design, units.Weights, likelihood.IndexValues(coefficients.Values())[0], ones);
            coefficients = [.. coefficients.Select((known, k) => known with { Quantity = known.Quantity - bias[k].Quantity.Value })];
            fit = fit with { Covariance = LinearFit.Scaled(fit.Covariance, Math.Pow(run.Observations / (run.Observations + fit.Covariance.Order), 2)) };
        }
        if (call.Has(Prior))
            coefficients[^1] = coefficients[^1] with { Quantity = coefficients[^1].Quantity + GlmLink.Logit.Index(call.Get(Prior)) - GlmLink.Logit.Index(share) };
        run.Store(outcome.Name, Syntax.Summary, fit with { Coefficients = coefficients });

        // The corrected coefficients maximise no likelihood.
        run.Results.Scalars.Remove("ll");
    }

    protected override StandardModel Model(EstimationResults results) => new IndexModel(results, BinaryFamily.Logit);

    private static Option<double> Share(string name, string help) => Option.Real(name, double.NaN, help, min: 1e-12, max: 1 - 1e-12);

    /// <summary>The weighted regression of Q(π(1 + w₁) - w₁)/2 on the regressors, where Q is the variance of a row's index.</summary>
    private static List<Reported> Bias(EstimationRun run, IndexDesign design, double[] weights, double[] index, double ones)
    {
        var (information, target) = (new double[run.Workspace.Data.RowCount], new double[run.Workspace.Data.RowCount]);
        var chances = Array.ConvertAll(index, GlmLink.Logit.Mean);
        foreach (var (place, row) in run.Rows.Index())
            information[row] = weights[place] * chances[place] * (1 - chances[place]);
        var model = LinearModel.Of(target, design, run.Rows, information);
        var unit = model.Fit();
        var inverse = unit.Covariance(1);
        foreach (var (place, row) in run.Rows.Index())
        {
            double[] centred = [.. model.Columns.Select((column, j) => column[row] - (design.HasConstant ? unit.Means[j] : 0)), 1];
            target[row] = Linear.Dot(centred, inverse.Times(centred)) * (((1 + ones) * chances[place]) - ones) / 2;
        }
        return design.Report(model.Fit().Coefficients());
    }
}
