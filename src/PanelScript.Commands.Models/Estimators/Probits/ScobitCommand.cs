using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>Nagler's (1994) skewed logit, in which the chance of a failure is the logit's raised to a power α.</summary>
internal sealed class ScobitCommand : EstimatorCommand
{
    // Past this log of α the model is a complementary log-log, or as good as flat.
    private const double LargestLog = 12;

    public override CommandSyntax Syntax { get; } =
        new("scobit", "Skewed logistic regression")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options = [EstimatorOptions.NoConstant, EstimatorOptions.OffsetOption, EstimatorOptions.AsIs, .. PooledFit.Options],
            Examples = ["sysuse unbalanced, clear", "scobit y x w", "margins, dydx(x)"],
        };

    protected override void Fit(EstimationRun run)
    {
        var (outcome, terms) = run.Equation(run.Call.Varlist);
        var design = run.Design(outcome.Name, terms, !run.Call.Has(EstimatorOptions.NoConstant), run.Offset(run.Call));
        (var y, design) = BinaryOutcome.Prepare(run, outcome.Name, run.Data.Values(outcome), design);
        design = design.WithoutCollinear(run.Rows, design.HasConstant);
        var logit = run.Comparison(new RowLikelihood(ChoiceDensities.Binary(GlmLink.Logit, y), [design], run.Units()));
        var likelihood = new RowLikelihood(
            Density(y),
            [design, LinearIndex.Scalar("lnalpha") with { Limit = LargestLog }],
            run.Units()
        );
        run.Store(outcome.Name, Syntax.Summary, run.Maximize(likelihood with { Starts = logit.Coefficients.Values() }));
        run.StoreComparison(name => name.Name == "lnalpha", logit.LogLikelihood);
        run.Results["alpha"] = Math.Exp(run.Results.Coefficient("/lnalpha"));
    }

    protected override StandardModel Model(EstimationResults results) => new ScobitModel(results);

    private static Smooth LogFailure(ReadOnlySpan<Smooth> index) => -(index[1].Exp() * index[0].LogOnePlusExp());

    private static RowDensity Density(double[] y) =>
        RowDensity.Of((row, index) => y[row] == 0 ? LogFailure(index) : LogFailure(index).LogOneMinusExp());

    [method: SetsRequiredMembers]
    private sealed class ScobitModel(EstimationResults results) : PooledModel(results)
    {
        protected override string Hypothesis => "alpha=1";

        public override RowDensity LogDensity(ModelData data) => Density(data.Values(Outcome));

        public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
            [
                Wanted(request, "pr") switch
                {
                    "pr" => Predicting($"Pr({Outcome}=1)", index => 1 - LogFailure(index).Exp(), request, data),
                    "xb" => ChosenIndex(request, data),
                    _ => throw request.NotAllowed(Command, "pr, xb, stdp and scores"),
                } with
                {
                    GroupOfRow = request.AsIs ? null : Undecided(data),
                },
            ];

        protected override void AddDerived(CoefficientTable table) => Derive(table, "alpha", "lnalpha", value => value.Exp());
    }
}
