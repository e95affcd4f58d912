namespace PanelScript.Commands.Models;

internal sealed class XtRegCommand : EstimatorCommand
{
    private static readonly Option<bool> Between = Option.Flag("be", "the regression on the panels' means");
    private static readonly Option<bool> Likelihood = Option.Flag("MLe", "random effects by maximum likelihood");
    private static readonly Option<bool> Correlated = Option.Flag(
        "cre",
        "random effects, given the panels' means of the regressors"
    );
    private static readonly Option<bool> Weighted = Option.Flag("Wls", "with be, weight each panel by its length");
    private static readonly Option<bool> SmallSample = Option.Flag(
        "sa",
        "with re, the small-sample form of the effect's variance"
    );
    private static readonly Option<bool> NotNested = Option.Flag("NONEST", "allow panels that span several clusters");

    private static readonly Option[] NotAveraged = [Between, Likelihood, Correlated, Weighted, SmallSample];

    private static readonly Option<bool> CountsEffects = Option.Flag(
        "dfadj",
        "count the fixed effects in the sandwich's factor, as areg does"
    );

    public override CommandSyntax Syntax { get; } =
        new("xtreg", "Linear panel model: fixed, between or random effects, or population-averaged")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = WeightKinds.All,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options =
            [
                EstimatorOptions.RandomEffects,
                EstimatorOptions.FixedEffects,
                Between,
                Likelihood,
                Correlated,
                Weighted,
                SmallSample,
                EstimatorOptions.Panel,
                NotNested,
                CountsEffects,
                EstimatorOptions.NoConstant,
                DisplayOptions.Theta,
                StartingValues.From,
                .. GeeFit.AsOption,
                .. EstimatorOptions.Likelihood,
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "xtset nr year",
                "xtreg lwage exper union, fe vce(robust)",
                "xtreg lwage educ exper union, re",
            ],
        };

    public override IEnumerable<Expr> Check(Invocation call) => GeeFit.Check(call, NotAveraged);

    protected override void Fit(EstimationRun run)
    {
        if (GeeFit.TryAveraged(run, new("gaussian"), NotAveraged))
            return;
        var call = run.Call;
        var kind =
            call.Has(Likelihood) && call.OneOf(EstimatorOptions.FixedEffects, Between, Correlated, Likelihood) is not null
                ? "ml"
                : call.OneOf(EstimatorOptions.RandomEffects, EstimatorOptions.FixedEffects, Between, Correlated)?.Name ?? "re";
        Check(call, kind, run.Vce);
        var panel = PanelGroups.Declared(run);
        if (kind == "ml")
            FitLikelihood(run, panel);
        else
            new PanelRegressionFit(run, panel, mustNest: !call.Has(NotNested))
            {
                CountsEffects = call.Has(CountsEffects),
                WeighsLengths = call.Has(Weighted) || call.Has(SmallSample),
            }.Store(kind);
        run.Results.Macros["model"] = kind;
    }

    protected override StandardModel Model(EstimationResults results) =>
        GeeModel.IfAveraged(results) ?? new PanelRegressionModel(results);

    private static void Check(Invocation call, string kind, Vce vce)
    {
        var weights = kind switch
        {
            "fe" => WeightKinds.All & ~WeightKinds.Importance,
            "ml" => WeightKinds.Importance,
            _ => WeightKinds.None,
        };
        if (call.Weight is not null && (weights & call.WeightKind) == 0)
            throw Errors.NotAllowed(
                $"{WeightClause.NameOf(call.WeightKind)}s",
                "fe takes aweights, fweights and pweights, and mle takes iweights"
            );
        if (kind == "be" && vce.IsSandwich)
            throw Errors.Invalid($"vce({vce.Kind}) not allowed with be");
        if ((call.Has(Weighted) && kind != "be") || (call.Has(SmallSample) && kind is not ("re" or "cre")))
            throw Errors.Invalid("option wls is allowed only with be, and sa only with re or cre");
        if (call.Has(CountsEffects) && kind != "fe")
            throw Errors.Invalid("option dfadj is allowed only with fe");
        Option[] forLikelihood =
        [
            EstimatorOptions.NoConstant,
            EstimatorOptions.Iterate,
            EstimatorOptions.Log,
            StartingValues.From,
        ];
        if (kind != "ml" && Array.Find(forLikelihood, call.Has) is { } option)
            throw Errors.Invalid($"option {option.Name} is allowed only with mle");
    }

    private static void FitLikelihood(EstimationRun run, PanelGroups panel)
    {
        // The integrand is normal, so a few points at its mode give the likelihood and both derivatives exactly.
        var fit = new IndexFit(run, _ => NormalFamily.Linear) { Error = SpreadScale.Deviation("sigma_e") };
        fit.RandomEffects(
            "Random-effects ML regression",
            panel,
            SpreadScale.Deviation("sigma_u"),
            new(Placement.Mode, 4),
            likelihoodRatio: true
        );
        var e = run.Results;
        e["rho"] = 1 / (1 + Math.Pow(e["sigma_e"] / e["sigma_u"], 2));
    }
}
