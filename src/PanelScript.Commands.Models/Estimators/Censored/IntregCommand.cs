using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

internal sealed class IntregCommand : EstimatorCommand
{
    public override CommandSyntax Syntax { get; } =
        new("intreg", "Interval regression")
        {
            Takes = EstimatorOptions.Equation,
            Usage = "lower upper [indepvars]",
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options = [HetprobitCommand.Het, EstimatorOptions.NoConstant, EstimatorOptions.OffsetOption, .. PooledFit.Options],
            Examples =
            [
                "sysuse wagepan, clear",
                "generate low = floor(lwage)",
                "generate high = low + 1",
                "intreg low high educ exper",
            ],
        };

    protected override void Fit(EstimationRun run)
    {
        var (call, e, het) = (run.Call, run.Results, run.Call.Get(HetprobitCommand.Het));
        if (run.Workspace.Terms(call.Varlist) is not [{ Plain: { } lower }, { Plain: { } upper }, .. var terms])
            throw new ScriptError(102, "intreg needs the two ends of the interval", $"write {Syntax.Diagram}");
        var range = NormalOutcome.Between(run.Data.Values(lower), run.Data.Values(upper));
        run.Require([run.Data.Values(lower)], excused: row => double.IsFinite(range(row).Upper));
        run.Require(run.Data.Inputs(terms));
        var spreadTerms = het is null ? null : run.Terms(het.Variables);
        var (offset, spreadOffset) = (run.Offset(call, "offset1"), het is null ? null : run.Offset(het.Options, "offset2"));
        var design = run.Independent("model", terms, !call.Has(EstimatorOptions.NoConstant), offset);
        if (Array.FindIndex(run.Rows, row => range(row).Lower > range(row).Upper) is >= 0 and var bad)
            throw new ScriptError(498, $"{lower.Name} is above {upper.Name} in observation {run.Rows[bad] + 1}");

        var spread = spreadTerms is null
            ? LinearIndex.Scalar("lnsigma")
            : run.Independent("lnsigma", spreadTerms, hasConstant: true, spreadOffset);
        var likelihood = NormalDensities.Regression(range, design, spread, run.Units());
        run.Store($"{lower.Name} {upper.Name}", Syntax.Summary, run.Maximize(likelihood), design.Equation);
        if (design.HasConstant && het is null)
            run.StoreNullModel(run.Comparison(NormalDensities.Regression(range, design.ConstantOnly, spread, run.Units())));
        NormalOutcome.StoreCounts(run, range);
        e["N_int"] = e["N"] - e["N_unc"] - e["N_lc"] - e["N_rc"];
        if (het is null)
            e["sigma"] = Math.Exp(e.Coefficient("/lnsigma"));
    }

    protected override StandardModel Model(EstimationResults results) => new IntregModel(results);
}

[method: SetsRequiredMembers]
internal class IntregModel(EstimationResults results) : PooledModel(results)
{
    public override RowDensity LogDensity(ModelData data) =>
        NormalDensities.Interval(NormalOutcome.Between(data.Values(Outcome), data.Values(Macro("depvar")!.Split(' ')[1])));

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        if (Wanted(request, "xb") == "xb")
            return [ChosenIndex(request, data)];
        if (request.Limits is not var (lower, upper))
            throw request.NotAllowed(Command, "xb, stdp, pr(a,b), e(a,b), ystar(a,b) and scores");
        var response = new PointResponse(2, (index, slopes) =>
        {
            var value = NormalInterval.At(request.Interval.Kind, lower, upper, index[0], Math.Exp(index[1]), slopes);
            slopes[1] *= Math.Exp(index[1]);
            return value;
        });
        return [Predicting(request.Interval.Label("y"), response, AllIndexes(request, data))];
    }

    protected override void AddDerived(CoefficientTable table) => Derive(table, "sigma", "lnsigma", value => value.Exp());
}
