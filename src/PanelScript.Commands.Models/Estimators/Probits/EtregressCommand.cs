using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>etregress, and treatreg, which enters the treatment as a plain variable and not as a factor.</summary>
internal sealed class EtregressCommand(string name) : EstimatorCommand
{
    private static readonly Option<EquationText?> Treatment = Option.Of<EquationText?>(
        "TReat",
        "varname = varlist [, noconstant]",
        null,
        "the probit equation of the treatment",
        text => EquationText.Parse(text, EstimatorOptions.NoConstant)
    );

    public override CommandSyntax Syntax { get; } =
        new(name, "Linear regression with endogenous treatment")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options = [Treatment, EstimatorOptions.NoConstant, .. PooledFit.Options],
            Examples = ["sysuse wagepan, clear", $"{name} lwage educ exper, treat(union = educ black married) vce(cluster nr)"],
        };

    public override IEnumerable<Expr> Check(Invocation call) =>
        call.Main == "" || call.Get(Treatment)?.Outcomes is not null
            ? []
            : throw Errors.Invalid("option treat(varname = varlist) required");

    protected override void Fit(EstimationRun run)
    {
        Check(run.Call);
        var (call, text) = (run.Call, run.Call.Get(Treatment)!);
        var ((outcome, terms), choiceTerms) = (run.Equation(call.Varlist), run.Terms(text.Variables));
        var treatment = run.Equation(text.Outcomes!) is (var only, []) ? only : throw Errors.TooManyVariables();
        var (y, treated) = (run.Data.Values(outcome), run.Data.Values(treatment));
        run.ReportIncomplete();
        if (Observed.Levels(treated, run.Rows) is not [0, 1])
            throw new ScriptError(450, $"{treatment.Name} must be 0 or 1, and take both values");
        terms.AddRange(run.Terms(VarlistParser.Parse((name == "etregress" ? "1." : "") + treatment.Name)));
        var design = run.Independent(outcome.Name, terms, !call.Has(EstimatorOptions.NoConstant));
        var choice = run.Independent(treatment.Name, choiceTerms, !text.Options.Has(EstimatorOptions.NoConstant));

        var linear = NormalDensities.Regression(row => (y[row], y[row]), design, LinearIndex.Scalar("lnsigma"), run.Units());
        LikelihoodFit[] apart =
        [
            run.Comparison(linear),
            run.Comparison(new RowLikelihood(ChoiceDensities.Binary(GlmLink.Probit, treated), [choice], run.Units())),
        ];
        var joint = new RowLikelihood(
            Density(y, treated),
            [linear.Indexes[0], choice, LinearIndex.Correlation("athrho"), linear.Indexes[1]],
            run.Units()
        )
        {
            Starts = apart.SelectMany(fit => fit.Coefficients).Values(),
        };
        run.Store($"{outcome.Name} {treatment.Name}", Syntax.Summary, run.Maximize(joint), design.Equation);
        run.StoreComparison(coefficient => coefficient.Name == "athrho", apart.Sum(fit => fit.LogLikelihood));
        var e = run.Results;
        (e["rho"], e["sigma"]) = (Math.Tanh(e.Coefficient("/athrho")), Math.Exp(e.Coefficient("/lnsigma")));
        e["lambda"] = e["rho"] * e["sigma"];
    }

    protected override StandardModel Model(EstimationResults results) => new TreatmentModel(results);

    /// <summary>The outcome's density, times the chance of the treatment given the outcome's error.</summary>
    private static RowDensity Density(double[] y, double[] treated) =>
        RowDensity.Of((row, index) =>
        {
            var (error, rho) = ((y[row] - index[0]) * (-index[3]).Exp(), index[2].Tanh());
            var given = (index[1] + (rho * error)) * (1 - rho.Squared()).Power(-0.5);
            return error.LogNormalDensity() - index[3] + ChoiceDensities.Binary(GlmLink.Probit, treated[row], given);
        });

    [method: SetsRequiredMembers]
    private sealed class TreatmentModel(EstimationResults results) : PooledModel(results)
    {
        protected override string Hypothesis => "rho=0";

        public override RowDensity LogDensity(ModelData data) =>
            Density(data.Values(Outcome), data.Values(Macro("depvar")!.Split(' ')[1]));

        public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
            Wanted(request, "xb") == "xb"
                ? [ChosenIndex(request, data)]
                : throw request.NotAllowed(Command, "xb, stdp and scores");

        protected override void AddDerived(CoefficientTable table)
        {
            Derive(table, "rho", "athrho", value => value.Tanh());
            Derive(table, "sigma", "lnsigma", value => value.Exp());
        }
    }
}
