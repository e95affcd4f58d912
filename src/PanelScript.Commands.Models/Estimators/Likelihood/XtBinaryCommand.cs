namespace PanelScript.Commands.Models;

/// <summary>xtprobit, xtlogit and xtcloglog. Only the logit has fixed effects.</summary>
internal sealed class XtBinaryCommand(string name, string link, BinaryFamily family, params Option[] own) : EstimatorCommand
{
    public override CommandSyntax Syntax { get; } =
        new(name, $"Panel {link} model")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options =
            [
                EstimatorOptions.NoConstant,
                EstimatorOptions.AsIs,
                .. own,
                .. GeeFit.AsOption,
                .. EstimatorOptions.PanelIndex,
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "xtset nr year",
                $"{name} union educ i.married, re",
                "margins, dydx(*) predict(pu0)",
            ],
        };

    public override IEnumerable<Expr> Check(Invocation call) =>
        call.WeightKind == WeightKinds.Probability && !call.Has(GeeFit.Averaged)
            ? throw Errors.NotAllowed("pweights", "only pa takes them")
            : GeeFit.Check(call);

    protected override void Fit(EstimationRun run)
    {
        Check(run.Call);
        if (GeeFit.TryAveraged(run, new("binomial", LinkText: family.Name)))
            return;
        var (isFixed, panel) = (
            run.Call.OneOf(EstimatorOptions.RandomEffects, EstimatorOptions.FixedEffects)?.Name == "fe",
            PanelGroups.Declared(run)
        );
        if (isFixed)
        {
            ConditionalFit.Logit(run, panel, "Conditional fixed-effects logistic regression");
            run.Results.StoreAs("clogit");
            return;
        }
        new IndexFit(run, _ => family).RandomEffects(
            $"Random-effects {link} regression",
            panel,
            SpreadScale.LogVariance,
            EstimatorOptions.IntegrationOf(run.Call, 12)
        );
        run.Results.Macros["model"] = "re";
        ((IndexModel)Model(run.Results)).StoreRho(run.Results);
    }

    protected override StandardModel Model(EstimationResults results) =>
        results.Macros.GetValueOrDefault("model") switch
        {
            "pa" => new GeeModel(results),
            "fe" => new ConditionalModel(results, isCount: false),
            _ => new IndexModel(results, family, SpreadScale.LogVariance),
        };
}
