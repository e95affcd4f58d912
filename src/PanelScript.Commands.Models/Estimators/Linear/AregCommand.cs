namespace PanelScript.Commands.Models;

internal sealed class AregCommand : EstimatorCommand
{
    private static readonly Option<string?> Absorb = Option.Text(
        "Absorb",
        "the variable whose categories each have an effect",
        "varname"
    );

    public override CommandSyntax Syntax { get; } =
        new("areg", "Linear regression that absorbs one set of indicators")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency | WeightKinds.Probability,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options = [Absorb, .. EstimatorOptions.Linear],
            Examples = ["sysuse wagepan, clear", "areg lwage exper union, absorb(nr) vce(cluster nr)"],
        };

    protected override void Fit(EstimationRun run)
    {
        var (outcome, terms) = run.Equation(run.Call.Varlist);
        var absorbed = new PanelGroups(
            run,
            run.Workspace.Variable(run.Call.Get(Absorb) ?? throw Errors.Invalid("option absorb() required")).Name
        );
        var design = run.Design("", terms, hasConstant: true);
        var (model, groups) = (
            LinearModel.Of(run.Data.Values(outcome), design, run.Rows, LeastSquaresResults.Weights(run)),
            absorbed.Units
        );
        var within = new PanelRegression(model, groups).Within().Fit();
        var pooled = (model with { Columns = design.Omitting(within.Omitted).Kept }).Fit();
        var results = new LeastSquaresResults(run, outcome.Name, design, within)
        {
            Absorbed = groups.Units - 1,
            TotalSquares = pooled.TotalSquares,
        };
        results.Store("Linear regression, absorbing indicators");

        var e = run.Results;
        (e["df_a"], e["k_absorb"], e["tss"], e.Macros["absvar"]) = (
            groups.Units - 1,
            groups.Units,
            pooled.TotalSquares,
            absorbed.Variable
        );
        if (!run.Vce.IsSandwich)
            e["F_absorb"] = results.EffectsTest(pooled);
    }

    protected override StandardModel Model(EstimationResults results) => new RegressionModel(results);
}
