using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>tpoisson and tnbreg, and their forerunners ztp and ztnb: counts that are seen only above a limit.</summary>
internal sealed class TruncatedCountCommand(string name, bool isOverdispersed) : EstimatorCommand
{
    private static readonly Option<int> Lower = Option.Integer("ll", 0, "only counts above this are seen", min: 0, max: 1000);

    public override CommandSyntax Syntax { get; } =
        new(name, $"Truncated {(isOverdispersed ? "negative binomial" : "Poisson")} regression")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options =
            [
                Lower,
                EstimatorOptions.NoConstant,
                EstimatorOptions.OffsetOption,
                EstimatorOptions.Exposure,
                DisplayOptions.RateRatios,
                .. PooledFit.Options,
            ],
            Examples = ["sysuse unbalanced, clear", $"{name} k x if k > 0, irr"],
        };

    protected override void Fit(EstimationRun run)
    {
        var (call, limit) = (run.Call, run.Call.Get(Lower));
        var (outcome, terms) = run.Equation(call.Varlist);
        var y = run.Data.Values(outcome);
        var design = run.Independent(outcome.Name, terms, !call.Has(EstimatorOptions.NoConstant), run.Offset(call));
        if (Array.Exists(run.Rows, row => y[row] <= limit))
            throw new ScriptError(459, $"{outcome.Name} must be above {limit}", $"add if {outcome.Name} > {limit}");
        CountOutcome.Check(run, outcome.Name, y);
        Family.RequireVariation(outcome.Name, y, run.Rows);
        RowLikelihood Likelihood(IndexDesign slopes, bool hasAlpha) =>
            new(
                CountDensities.Truncated(y, limit),
                [
                    new(slopes) { Start = Math.Log(Observed.Mean(y, run.Rows)) },
                    .. hasAlpha
                        ? [LinearIndex.Scalar("lnalpha") with { Limit = CountDensities.LogAlphaLimit }]
                        : Array.Empty<LinearIndex>(),
                ],
                run.Units()
            );
        run.Store(outcome.Name, Syntax.Summary, run.Maximize(Likelihood(design, isOverdispersed)));
        run.Results.Macros["llopt"] = $"{limit}";
        if (design.HasConstant && !call.Has(Constraints.Option))
            run.StoreNullModel(run.Comparison(Likelihood(design.ConstantOnly, isOverdispersed)).LogLikelihood);
        if (isOverdispersed)
            run.Results["alpha"] = Math.Exp(run.Results.Coefficient("/lnalpha"));
    }

    protected override StandardModel Model(EstimationResults results) => new TruncatedCountModel(results);

    [method: SetsRequiredMembers]
    private sealed class TruncatedCountModel(EstimationResults results) : LogMeanModel(results)
    {
        public override RowDensity LogDensity(ModelData data) =>
            CountDensities.Truncated(data.Values(Outcome), Lexical.TryNumber(Macro("llopt"), out var limit) ? (int)limit : 0);
    }
}
