namespace PanelScript.Commands.Models;

internal sealed class XtPoissonCommand : EstimatorCommand
{
    private static readonly Option<bool> Normal = Option.Flag(
        "NORMAL",
        "a normal effect in the index, in place of a gamma one on the mean"
    );

    public override CommandSyntax Syntax { get; } =
        new("XTPOISson", "Panel Poisson model")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = WeightKinds.Importance,
            By = ByMode.Repeated,
            Options =
            [
                EstimatorOptions.FixedEffects,
                Normal,
                EstimatorOptions.NoConstant,
                EstimatorOptions.Exposure,
                DisplayOptions.RateRatios,
                .. GeeFit.AsOption,
                .. EstimatorOptions.PanelIndex,
            ],
            Examples = ["sysuse unbalanced, clear", "xtset id year", "xtpoisson k x, re irr", "xtpoisson k x, fe vce(robust)"],
        };

    public override IEnumerable<Expr> Check(Invocation call) => GeeFit.Check(call, Normal);

    protected override void Fit(EstimationRun run)
    {
        if (GeeFit.TryAveraged(run, new("poisson"), Normal))
            return;
        var (call, e) = (run.Call, run.Results);
        call.OneOf(EstimatorOptions.FixedEffects, Normal);
        if (call.OneOf(EstimatorOptions.RandomEffects, EstimatorOptions.FixedEffects)?.Name == "fe")
        {
            ConditionalFit.Poisson(run, PanelGroups.Declared(run), "Conditional fixed-effects Poisson regression");
            return;
        }
        var (isGamma, panel) = (!call.Has(Normal), PanelGroups.Declared(run));
        if (isGamma && EstimatorOptions.Quadrature.FirstOrDefault(call.Has) is { } option)
            throw Errors.Invalid($"option {option.Name}() is allowed only with normal", "the gamma effect needs no quadrature");
        new IndexFit(run, _ => new PoissonFamily { GammaEffect = isGamma }).RandomEffects(
            "Random-effects Poisson regression",
            panel,
            Scale(isGamma),
            isGamma ? new() : EstimatorOptions.IntegrationOf(call, 12)
        );
        e.Macros["model"] = "re";
        if (isGamma)
            e["alpha"] = Math.Exp(e.Coefficient("/lnalpha"));
    }

    protected override StandardModel Model(EstimationResults results)
    {
        if (GeeModel.IfAveraged(results) is { } averaged)
            return averaged;
        var isGamma = results.Macros.GetValueOrDefault("distrib") == "Gamma";
        return results.Macros.GetValueOrDefault("model") == "fe"
            ? new ConditionalModel(results, isCount: true)
            : new IndexModel(results, new PoissonFamily { GammaEffect = isGamma }, Scale(isGamma));
    }

    private static SpreadScale Scale(bool isGamma) => isGamma ? SpreadScale.LogAlpha : SpreadScale.LogVariance;
}
