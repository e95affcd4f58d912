using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

internal sealed class TruncregCommand : EstimatorCommand
{
    private static readonly Option<double> Lower = Option.Real(
            "ll",
            double.NegativeInfinity,
            "only outcomes above this are seen"
        ),
        Upper = Option.Real("ul", double.PositiveInfinity, "only outcomes below this are seen");

    public override CommandSyntax Syntax { get; } =
        new("truncreg", "Truncated regression")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options = [Lower, Upper, EstimatorOptions.NoConstant, EstimatorOptions.OffsetOption, .. PooledFit.Options],
            Examples = ["sysuse wagepan, clear", "truncreg lwage educ exper, ll(0) ul(3)"],
        };

    protected override void Fit(EstimationRun run)
    {
        var (call, e, lower, upper) = (run.Call, run.Results, run.Call.Get(Lower), run.Call.Get(Upper));
        var (outcome, terms) = run.Equation(call.Varlist);
        var (offset, y) = (run.Offset(call), run.Data.Values(outcome));
        run.ReportIncomplete();
        e["N_bf"] = run.Observations;
        run.Keep(row => y[row] > lower && y[row] < upper);
        if (e["N_bf"] > run.Observations)
            run.Note($"{Numbers.Counted(e["N_bf"] - run.Observations, "observation")} left out, at or beyond the limits");
        var design = run.Independent("eq1", terms, !call.Has(EstimatorOptions.NoConstant), offset);
        var whole = NormalDensities.Regression(row => (y[row], y[row]), design, LinearIndex.Scalar("lnsigma"), run.Units());
        var fit = run.Maximize(new RowLikelihood(Density(y, lower, upper), whole.Indexes, whole.Units));
        run.Store(outcome.Name, Syntax.Summary, fit);
        (e["llopt"], e["ulopt"], e["sigma"]) = (lower, upper, Math.Exp(e.Coefficient("/lnsigma")));
    }

    protected override StandardModel Model(EstimationResults results) => new TruncregModel(results);

    private static RowDensity Density(double[] y, double lower, double upper) =>
        RowDensity.Of((row, index) =>
            NormalDensities.Interval(y[row], y[row], index[0], index[1])
            - (double.IsFinite(lower) || double.IsFinite(upper) ? NormalDensities.Interval(lower, upper, index[0], index[1]) : 0)
        );

    [method: SetsRequiredMembers]
    private sealed class TruncregModel(EstimationResults results) : IntregModel(results)
    {
        public override RowDensity LogDensity(ModelData data) =>
            Density(data.Values(Outcome), Limit("llopt", double.NegativeInfinity), Limit("ulopt", double.PositiveInfinity));

        private double Limit(string name, double none) => Missing.Is(Stored[name]) ? none : Stored[name];
    }
}
