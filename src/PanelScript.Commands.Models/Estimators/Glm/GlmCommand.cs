namespace PanelScript.Commands.Models;

internal sealed class GlmCommand : EstimatorCommand
{
    public static readonly Option<string?> Scale = Option.Of<string?>(
        "SCAle",
        "x2|dev|#",
        null,
        "the dispersion: from Pearson's statistic, from the deviance, or given",
        text => text is "x2" or "dev" || (Lexical.TryNumber(text, out var value) && value > 0) ? text : throw Errors.Invalid("write x2, dev or a positive number")
    );

    private static readonly Option<bool> Irls = Option.Flag("irls", "standard errors from the expected information");
    private static readonly Option<bool> Ml = Option.Flag("ml", "standard errors from the observed information, the default");

    public override CommandSyntax Syntax { get; } =
        new("glm", "Generalized linear models")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = WeightKinds.All,
            By = ByMode.Repeated,
            Options =
            [
                GlmChoice.FamilyOption,
                GlmChoice.LinkOption,
                Scale,
                Irls,
                Ml,
                EstimatorOptions.NoConstant,
                EstimatorOptions.OffsetOption,
                EstimatorOptions.Exposure,
                DisplayOptions.Exponentiated,
                .. PooledFit.Options,
            ],
            Examples = ["sysuse empluk, clear", "glm emp wage capital, family(gamma) link(log) vce(cluster firm)", "margins, dydx(wage)"],
        };

    protected override void Fit(EstimationRun run)
    {
        var (call, choice) = (run.Call, GlmChoice.Of(run.Call));
        call.OneOf(Irls, Ml);
        if (call.Has(Scale) && run.Vce.IsSandwich)
            throw Errors.Invalid("scale() is not allowed with robust standard errors", "they do not depend on it, so leave it out");
        var (outcome, terms) = run.Equation(call.Varlist);
        if (choice.TrialsVariable is { } trials)
            run.Require([run.Data.Values((choice = choice with { Argument = run.Workspace.Variable(trials).Name }).Argument)]);
        var design = run.Independent(outcome.Name, terms, !call.Has(EstimatorOptions.NoConstant), run.Offset(call));
        var (values, units) = (run.Data.Values(outcome), run.Units());
        CheckOutcome(run, outcome.Name, choice.For(values, run.Data));
        if (choice is { FamilyName: "nbinomial", Argument: "ml" })
            choice = choice with { Argument = Numbers.ForMacro(Overdispersion(run, values, choice, design)) };

        var model = choice.For(values, run.Data);
        var (likelihood, searched) = model.Likelihood(design, units);
        var fit = run.Maximize(call.Has(Irls) ? likelihood with { ForErrors = model.ExpectedDensity(searched) } : likelihood);
        var index = likelihood.IndexValues(fit.Coefficients.Values())[0];
        double Sum(Func<int, double, double> term) => run.Rows.Select((row, place) => (units.Weights?[place] ?? 1) * term(row, index[place])).Sum();

        var (deviance, pearson) = (Sum(model.Deviance), Sum((row, eta) => Math.Pow(model.PearsonResidual(row, eta), 2)));
        var (count, rank) = (run.Observations, fit.Covariance.Order);
        var dispersion = call.Get(Scale) switch
        {
            "dev" => deviance / (count - rank),
            null when !model.Family.IsContinuous => 1,
            null or "x2" => pearson / (count - rank),
            var number => run.Workspace.Evaluate(number).Number,
        };
        if (!double.IsFinite(dispersion))
            throw new ScriptError(2001, "insufficient observations");
        var total = Sum((_, _) => 1);
        run.Store(
            outcome.Name,
            Syntax.Summary,
            fit with
            {
                Covariance = run.Vce.IsSandwich ? fit.Covariance : LinearFit.Scaled(fit.Covariance, dispersion / searched),
                LogLikelihood = model.Family == GlmFamily.Gaussian ? LeastSquaresResults.LogLikelihood(deviance, total) : Sum(model.LogDensity),
            }
        );
        choice.Store(run.Results);
        StoreFit(run, deviance, pearson, dispersion, rank);
    }

    protected override StandardModel Model(EstimationResults results) => new GlmModel(results);

    public static void CheckOutcome(EstimationRun run, string name, GeneralisedLinear model)
    {
        if (Array.FindIndex(run.Rows, row => !(model.TrialsIn(row) > 0 && model.Family.Support.Holds(model.Share(row)))) is >= 0 and var bad)
            throw new ScriptError(499, $"{name} must be {model.Family.Support.Text} in this family", $"see observation {run.Rows[bad] + 1}");
        if (!model.Family.IsContinuous && Array.Exists(run.Rows, row => model.Outcome[row] % 1 != 0))
            run.Note($"{name} has noninteger values");
    }

    /// <summary>The α that maximises the likelihood. As in Stata, the standard errors then take it as known.</summary>
    private static double Overdispersion(EstimationRun run, double[] y, GlmChoice choice, IndexDesign design)
    {
        if (choice.Link != GlmLink.Log || run.Call.Has(Constraints.Option))
            throw Errors.Invalid("family(nbinomial ml) needs the log link, and no constraints");
        var density = RowDensity.Of((row, index) => CountDensities.NegativeBinomial(y[row], index[0], index[1]));
        LinearIndex[] indexes =
        [
            new(design) { Start = Math.Log(Observed.Mean(y, run.Rows)) },
            LinearIndex.Scalar("lnalpha") with { Limit = CountDensities.LogAlphaLimit },
        ];
        var fit = new RowLikelihood(density, indexes, run.Units()).Fit(new(run.Data.Machine) { Tolerance = 1e-14 });
        return fit.Converged ? Math.Exp(fit.Coefficients[^1].Quantity.Value) : throw new ScriptError(430, "convergence not achieved for alpha");
    }

    private static void StoreFit(EstimationRun run, double deviance, double pearson, double dispersion, int rank)
    {
        var e = run.Results;
        (e["df"], e["phi"]) = (e["N"] - rank, dispersion);
        foreach (var (suffix, sum) in new[] { ("", deviance), ("_p", pearson) })
            (e[$"deviance{suffix}"], e[$"dispers{suffix}"]) = (sum, sum / e["df"]);
        (e["aic"], e["bic"]) = (2 * (rank - e["ll"]) / e["N"], deviance - (e["df"] * Math.Log(e["N"])));
        if (!run.Vce.IsSandwich)
            (e.Macros["vce"], e.Macros["vcetype"]) = run.Call.Has(Irls) ? ("eim", "EIM") : ("oim", "OIM");
    }
}
