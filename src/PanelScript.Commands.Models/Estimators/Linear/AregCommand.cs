namespace PanelScript.Commands.Models;

internal sealed class AregCommand : EstimatorCommand
{
    public static readonly Option<AbsorbList> Absorb = Option.Of(
        "Absorb",
        "varlist",
        AbsorbList.Empty,
        "the variables whose categories each have an effect",
        text =>
            AbsorbList.Parse(text) is { SavesAll: false, Items.Count: > 0 } list && list.Items.All(item => item.SavedAs is null)
                ? list
                : throw Errors.Invalid("it takes variables", "reghdfe can save the effects")
    );

    public override CommandSyntax Syntax { get; } =
        new("areg", "Linear regression that absorbs sets of indicators")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency | WeightKinds.Probability,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options = [Absorb, .. EstimatorOptions.Linear],
            Examples = ["sysuse wagepan, clear", "areg lwage exper union, absorb(nr) vce(cluster nr)"],
        };

    /// <summary>Singletons stay, and every effect costs its degrees of freedom, as in a regression on indicators.</summary>
    public static void FitAbsorbing(EstimationRun run)
    {
        var (outcome, terms) = run.Equation(run.Call.Varlist);
        var absorption = new Absorption(run, run.Call.Get(Absorb));
        if (!absorption.Effects.HasIntercept)
            throw Errors.Invalid("absorb() has slopes only", "write id##c.t to add the intercepts, or use reghdfe");
        var regression = new WithinRegression(run, absorption, outcome, terms);
        var (model, design, within) = (regression.Pooled, regression.Design, regression.Fit);
        var effects = absorption.Effects.Degrees([]).Sum(line => line.Free);
        var pooled = (model with { Columns = design.Omitting(within.Omitted).Kept }).Fit();
        var results = new LeastSquaresResults(run, outcome.Name, design, within)
        {
            Absorbed = effects - 1,
            TotalSquares = pooled.TotalSquares,
        };
        results.Store("Linear regression, absorbing indicators");

        var e = run.Results;
        (e["df_a"], e["k_absorb"], e["tss"], e.Macros["absvar"]) = (effects - 1, effects, pooled.TotalSquares, absorption.Names);
        if (!run.Vce.IsSandwich)
            e["F_absorb"] = results.EffectsTest(pooled);
    }

    protected override void Fit(EstimationRun run)
    {
        if (!run.Call.Has(Absorb))
            throw Errors.Invalid("option absorb() required");
        FitAbsorbing(run);
    }

    protected override StandardModel Model(EstimationResults results) => new RegressionModel(results);
}
