using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>The negative binomials whose dispersion is not one α: gnbreg, and nbreg with dispersion(constant).</summary>
internal sealed class GnbregCommand : EstimatorCommand
{
    private static readonly Option<Varlist> Dispersion = Option.Varlist("LNAlpha", "the regressors of the log of alpha");

    public override CommandSyntax Syntax { get; } =
        new("gnbreg", "Generalized negative binomial regression")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options =
            [
                Dispersion,
                EstimatorOptions.NoConstant,
                EstimatorOptions.OffsetOption,
                EstimatorOptions.Exposure,
                DisplayOptions.RateRatios,
                .. PooledFit.Options,
            ],
            Examples = ["sysuse unbalanced, clear", "gnbreg k x, lnalpha(d)"],
        };

    public static void Fit(EstimationRun run, string title, bool isConstant)
    {
        var ((outcome, terms), spreadTerms) = (run.Equation(run.Call.Varlist), run.Terms(run.Call.Get(Dispersion)));
        var y = run.Data.Values(outcome);
        var design = run.Independent(outcome.Name, terms, !run.Call.Has(EstimatorOptions.NoConstant), run.Offset(run.Call));
        CountOutcome.Check(run, outcome.Name, y);
        Family.RequireVariation(outcome.Name, y, run.Rows);
        var spread = isConstant
            ? LinearIndex.Scalar("lndelta") with { Limit = CountDensities.LogAlphaLimit }
            : run.Independent("lnalpha", spreadTerms, hasConstant: true);
        RowLikelihood Likelihood(IndexDesign slopes) =>
            new(Density(y, isConstant), [new(slopes) { Start = Math.Log(Observed.Mean(y, run.Rows)) }, spread], run.Units());
        run.Store(outcome.Name, title, run.Maximize(Likelihood(design)), design.Equation);
        if (design.HasConstant)
            run.StoreNullModel(run.Comparison(Likelihood(design.ConstantOnly)));
        if (isConstant)
            (run.Results["delta"], run.Results.Macros["dispers"]) = (Math.Exp(run.Results.Coefficient("/lndelta")), "constant");
    }

    protected override void Fit(EstimationRun run) => Fit(run, Syntax.Summary, isConstant: false);

    protected override StandardModel Model(EstimationResults results) => new DispersedModel(results);

    /// <summary>A variance of (1 + δ) times the mean is that of α = δ over the mean.</summary>
    private static RowDensity Density(double[] y, bool isConstant) =>
        RowDensity.Of(
            (row, index) => CountDensities.NegativeBinomial(y[row], index[0], isConstant ? index[1] - index[0] : index[1])
        );

    [method: SetsRequiredMembers]
    public sealed class DispersedModel(EstimationResults results) : LogMeanModel(results)
    {
        public override RowDensity LogDensity(ModelData data) => Density(data.Values(Outcome), Macro("dispers") == "constant");
    }
}
