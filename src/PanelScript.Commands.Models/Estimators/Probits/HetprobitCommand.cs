using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

internal sealed class HetprobitCommand : EstimatorCommand
{
    public static readonly Option<EquationText?> Het = Option.Of<EquationText?>(
        "het",
        "varlist [, offset()]",
        null,
        "the regressors of the log of the error's standard deviation",
        text => EquationText.Parse(text, EstimatorOptions.OffsetOption)
    );

    private static readonly Option<bool> WaldHet = Option.Flag("WALDhet", "test for heteroskedasticity by Wald's test") with { Aliases = ["noLRtest"] };

    public override CommandSyntax Syntax { get; } =
        new("hetprobit", "Heteroskedastic probit model")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options =
            [
                Het,
                WaldHet,
                EstimatorOptions.NoConstant,
                EstimatorOptions.OffsetOption,
                EstimatorOptions.AsIs,
                EstimatorOptions.NoSkip,
                .. PooledFit.Options,
            ],
            Examples = ["sysuse unbalanced, clear", "hetprobit y x i.d, het(i.d)", "margins, dydx(*)"],
        };

    public override IEnumerable<Expr> Check(Invocation call) => call.Main == "" || call.Has(Het) ? [] : throw Errors.Invalid("option het() required");

    protected override void Fit(EstimationRun run)
    {
        Check(run.Call);
        var (call, het) = (run.Call, run.Call.Get(Het)!);
        var ((outcome, terms), spreadTerms) = (run.Equation(call.Varlist), run.Terms(het.Variables));
        var (offset, spreadOffset) = (run.Offset(call, "offset1"), run.Offset(het.Options, "offset2"));
        var design = run.Design(outcome.Name, terms, !call.Has(EstimatorOptions.NoConstant), offset);
        (var values, design) = BinaryOutcome.Prepare(run, outcome.Name, run.Data.Values(outcome), design);
        design = design.WithoutCollinear(run.Rows, design.HasConstant);

        // The error's scale is not identified, so no combination of the columns may be constant.
        var spread = run.Independent("lnsigma", spreadTerms, hasConstant: true, spreadOffset) with { HasConstant = false };
        var probit = run.Comparison(new RowLikelihood(ChoiceDensities.Binary(GlmLink.Probit, values), [design], run.Units()));
        var likelihood = new RowLikelihood(ChoiceDensities.HeteroskedasticProbit(values), [design, spread], run.Units());
        run.Store(outcome.Name, Syntax.Summary, run.Maximize(likelihood with { Starts = probit.Coefficients.Values() }), design.Equation);

        run.Results["N_f"] = run.Count(row => values[row] == 0);
        run.Results["N_s"] = run.Observations - run.Results["N_f"];
        run.StoreComparison(name => name.Equation == spread.Equation, call.Has(WaldHet) || spreadOffset is not null ? null : probit.LogLikelihood);
        if (call.Has(EstimatorOptions.NoSkip))
            run.StoreNullModel(run.Comparison(likelihood with { Indexes = [design.ConstantOnly, spread] }));
    }

    protected override StandardModel Model(EstimationResults results) => new HetprobitModel(results);
}

[method: SetsRequiredMembers]
internal sealed class HetprobitModel(EstimationResults results) : PooledModel(results)
{
    protected override string Hypothesis => "lnsigma=0";

    public override RowDensity LogDensity(ModelData data) => ChoiceDensities.HeteroskedasticProbit(data.Values(Outcome));

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        var predictor = Wanted(request, "pr") switch
        {
            "pr" => Predicting($"Pr({Outcome}=1)", index => GlmLink.Probit.Inverse(index[0] * (-index[1]).Exp()), request, data),
            "sigma" => Predicting("Standard deviation of the error", "lnsigma", index => index.Exp(), request, data),
            "xb" => ChosenIndex(request, data),
            _ => throw request.NotAllowed(Command, "pr, xb, sigma, stdp and scores"),
        };
        return [predictor with { GroupOfRow = request.AsIs ? null : Undecided(data) }];
    }
}
