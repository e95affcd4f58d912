using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>zip and zinb.</summary>
internal sealed class ZeroInflatedCommand(bool isOverdispersed) : EstimatorCommand
{
    private static readonly Option<EquationText?> Inflate = Option.Of<EquationText?>(
        "INFlate",
        "varlist|_cons [, offset() noconstant]",
        null,
        "the regressors of the chance that the count is always 0",
        text => EquationText.Parse(Lexical.SplitName(text.Trim()) is ("_cons", var rest) ? rest : text, EstimatorOptions.OffsetOption, EstimatorOptions.NoConstant)
    );

    private static readonly Option<bool> Probit = Option.Flag("PROBIT", "that chance follows a probit, not a logit");
    private static readonly Option<bool> Vuong = Option.Flag("vuong", "Vuong's statistic against the model without inflation") with { Aliases = ["forcevuong"] };
    private static readonly Option<bool> Zip = Option.Flag("zip", "test against the zero-inflated Poisson");

    public override CommandSyntax Syntax { get; } =
        new(isOverdispersed ? "zinb" : "zip", $"Zero-inflated {(isOverdispersed ? "negative binomial" : "Poisson")} regression")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options =
            [
                Inflate,
                Probit,
                Vuong,
                .. isOverdispersed ? [Zip] : Array.Empty<Option>(),
                EstimatorOptions.NoConstant,
                EstimatorOptions.OffsetOption,
                EstimatorOptions.Exposure,
                DisplayOptions.RateRatios,
                .. PooledFit.Options,
            ],
            Examples = ["sysuse unbalanced, clear", "replace k = k*y", $"{(isOverdispersed ? "zinb" : "zip")} k x, inflate(x d) irr"],
        };

    public override IEnumerable<Expr> Check(Invocation call) => call.Main == "" || call.Has(Inflate) ? [] : throw Errors.Invalid("option inflate() required");

    protected override void Fit(EstimationRun run)
    {
        Check(run.Call);
        var (call, e, inflate) = (run.Call, run.Results, run.Call.Get(Inflate)!);
        if ((call.Has(Vuong) || call.Has(Zip)) && !run.ComparesLikelihoods())
            throw Errors.Invalid("vuong and zip are not allowed with robust standard errors or constraints");
        var ((outcome, terms), zeroTerms) = (run.Equation(call.Varlist), run.Terms(inflate.Variables));
        var (offset, zeroOffset) = (run.Offset(call, "offset1"), run.Offset(inflate.Options, "offset2"));
        var design = run.Independent(outcome.Name, terms, !call.Has(EstimatorOptions.NoConstant), offset);
        var (y, zeros) = (run.Data.Values(outcome), run.Independent("inflate", zeroTerms, inflate.HasConstant, zeroOffset));
        CountOutcome.Check(run, outcome.Name, y);
        e["N_zero"] = run.Count(row => y[row] == 0);
        if (e["N_zero"] == 0 || e["N_zero"] == run.Observations)
            throw new ScriptError(2000, $"{outcome.Name} must be 0 in some observations, and not in all");

        e.Macros["inflate"] = call.Has(Probit) ? "probit" : "logit";
        var count = new LinearIndex(design) { Start = Math.Log(Observed.Mean(y, run.Rows)) };
        LinearIndex[] alpha = isOverdispersed ? [LinearIndex.Scalar("lnalpha") with { Limit = CountDensities.LogAlphaLimit }] : [];
        RowLikelihood Inflated(params LinearIndex[] indexes) => new(Density(y, e.Macros["inflate"]), indexes, run.Units());

        // The likelihood may have several peaks. That of the inflated Poisson, found from the plain one, is the start.
        var plain = run.Comparison(new RowLikelihood(Plain(y), [count], run.Units()));
        var poisson = Inflated(count, zeros) with { Starts = plain.Coefficients.Values() };
        var simpler = isOverdispersed ? run.Comparison(poisson) : null;
        var likelihood = simpler is null ? poisson : Inflated([count, zeros, .. alpha]) with { Starts = simpler.Coefficients.Values() };
        var fit = run.Maximize(likelihood);
        run.Store(outcome.Name, Syntax.Summary, fit, design.Equation);
        if (design.HasConstant)
            run.StoreNullModel(run.Comparison(Inflated([count.ConstantOnly, zeros, .. alpha])));
        if (isOverdispersed)
            e["alpha"] = Math.Exp(e.Coefficient("/lnalpha"));
        if (call.Has(Zip))
            e.StoreComparison(simpler!.LogLikelihood);
        if (call.Has(Vuong))
            e["vuong"] = VuongStatistic(run, likelihood, fit, new(Plain(y), [count, .. alpha], run.Units()));
    }

    protected override StandardModel Model(EstimationResults results) => new ZeroInflatedModel(results);

    private static GlmLink LinkOf(string? name) => name == "probit" ? GlmLink.Probit : GlmLink.Logit;

    /// <summary>Any index after those that the model must have is the log of α.</summary>
    private static Smooth Count(double y, ReadOnlySpan<Smooth> index, int required) =>
        index.Length > required ? CountDensities.NegativeBinomial(y, index[0], index[^1]) : CountDensities.Poisson(y, index[0]);

    private static RowDensity Plain(double[] y) => RowDensity.Of((row, index) => Count(y[row], index, 1));

    private static RowDensity Density(double[] y, string? link) =>
        RowDensity.Of((row, index) => CountDensities.ZeroInflated(y[row], Count(y[row], index, 2), LinkOf(link), index[1]));

    private static double VuongStatistic(EstimationRun run, RowLikelihood inflated, LikelihoodFit fit, RowLikelihood plain)
    {
        double[] ByRow(RowLikelihood likelihood, LikelihoodFit at) => likelihood.Jets(likelihood.IndexValues(at.Coefficients.Values()), run.Data.Machine)[0];
        var gains = Linear.Plus(ByRow(inflated, fit), -1, ByRow(plain, run.Comparison(plain)));
        var (places, weights, n) = (Rows.All(gains.Length), plain.Units.Weights, run.Observations);
        var mean = Observed.Mean(gains, places, weights);
        return mean / Math.Sqrt(Observed.Mean(Array.ConvertAll(gains, gain => Math.Pow(gain - mean, 2)), places, weights) / (n - 1));
    }

    [method: SetsRequiredMembers]
    private sealed class ZeroInflatedModel(EstimationResults results) : PooledModel(results)
    {
        public override CoefficientTable Show(Workspace workspace, TableStyle style)
        {
            var table = base.Show(workspace, style);
            if (Scalar("vuong") is not { } z)
                return table;
            workspace.Output.Line($"{$"Vuong test against no inflation: z = {Numbers.Fixed(z, 2)}",-62} Pr > z = {Numbers.Fixed(Tails.Normal(-z), 4)}");
            workspace.Output.Line("The models are nested at a boundary, so this p-value is unreliable; compare them with estat ic.");
            return table;
        }

        public override RowDensity LogDensity(ModelData data) => Density(data.Values(Outcome), Macro("inflate"));

        public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
        {
            var (link, name) = (LinkOf(Macro("inflate")), Wanted(request, "n"));
            var mean = new SmoothResponse(2, index => (index[0] + link.LogRest(index[1])).Exp());
            var count = Index(FirstEquation, name == "ir" ? request with { NoOffset = true } : request, data, 0, "offset1");
            return
            [
                name switch
                {
                    "n" or "ir" => Predicting(name == "n" ? "Predicted number of events" : "Incidence rate", mean, [.. count, .. Index("inflate", request, data, 1, "offset2")]),
                    "pr" => Predicting($"Pr({Outcome} is always 0)", "inflate", link.Inverse, request, data),
                    "xb" => ChosenIndex(request, data),
                    _ => throw request.NotAllowed(Command, "n, ir, pr, xb, stdp and scores"),
                },
            ];
        }

        protected override void AddDerived(CoefficientTable table) => Derive(table, "alpha", "lnalpha", value => value.Exp());
    }
}
