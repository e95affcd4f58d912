namespace PanelScript.Commands.Models;

internal sealed class XtIvRegCommand : EstimatorCommand
{
    public static readonly Option<bool> Differences = Option.Flag("fd", "first differences");

    private static readonly Option<bool> Between = Option.Flag("be", "the regression on the panels' means");
    private static readonly Option<bool> ErrorComponents = Option.Flag(
        "EC2sls",
        "with re, use each instrument's mean and deviation apart"
    );
    private static readonly Option<bool> Uncorrected = Option.Flag("NOSA", "with re, Baltagi and Chang's variance components");

    public override CommandSyntax Syntax { get; } =
        new("xtivreg", "Two-stage least squares for panels: fixed, between or random effects, or differences")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = IvVarlists.Usage,
            By = ByMode.Repeated,
            Options =
            [
                EstimatorOptions.RandomEffects,
                EstimatorOptions.FixedEffects,
                Between,
                Differences,
                ErrorComponents,
                Uncorrected,
                EstimatorOptions.Panel,
                EstimatorOptions.NoConstant,
                IvRegressCommand.Small,
                IvRegressCommand.First,
                DisplayOptions.Theta,
                .. EstimatorOptions.Linear,
            ],
            Examples = ["sysuse wagepan, clear", "xtset nr year", "xtivreg lwage exper (union = L.union), fe vce(robust)"],
        };

    public override IEnumerable<Expr> Check(Invocation call)
    {
        IvVarlists.Parse(call.Main);
        return [];
    }

    protected override void Fit(EstimationRun run)
    {
        var call = run.Call;
        var kind = call.OneOf(EstimatorOptions.RandomEffects, EstimatorOptions.FixedEffects, Between, Differences)?.Name ?? "re";
        if (kind != "re" && Array.Find<Option>([ErrorComponents, Uncorrected, DisplayOptions.Theta], call.Has) is { } option)
            throw Errors.Invalid($"option {option.Name} is allowed only with re");
        call.OneOf(ErrorComponents, IvRegressCommand.First);
        if (kind != "fd" && call.Has(EstimatorOptions.NoConstant))
            throw Errors.Invalid("option noconstant is allowed only with fd");
        if (kind == "be" && run.Vce.IsSandwich)
            throw Errors.Invalid($"vce({run.Vce.Kind}) not allowed with be");
        var panel = PanelGroups.Declared(run);
        var terms = IvTerms.Of(run, IvVarlists.Parse(call.Main), inDifferences: kind == "fd");
        var (pooled, units) = (IvEquation.Of(run, terms, !call.Has(EstimatorOptions.NoConstant)), panel.Units);
        run.ClustersOf(units);
        run.ClusterOn(panel.Variable);
        var fit = new PanelIvFit(run, pooled, units);
        switch (kind)
        {
            case "re":
                fit.RandomEffects(call.Has(ErrorComponents), isCorrected: !call.Has(Uncorrected));
                break;
            case "fe":
                fit.Within();
                break;
            case "be":
                fit.Between();
                break;
            default:
                fit.Differences();
                break;
        }
        panel.Store(units);
        run.Results.Macros["model"] =
            kind != "re" ? kind
            : call.Has(ErrorComponents) ? "ec2sls"
            : "g2sls";
    }

    protected override StandardModel Model(EstimationResults results) =>
        results.Macros.GetValueOrDefault("model") == "fd" ? new RegressionModel(results) : new PanelRegressionModel(results);
}
