namespace PanelScript.Commands.Models;

/// <summary>poisson, and nbreg, which gives each row a gamma effect.</summary>
internal sealed class PoissonCommand(string name, string title, bool isOverdispersed) : EstimatorCommand
{
    public static readonly Option<string> Dispersion = Option.Choice(
        "Dispersion",
        "the variance is quadratic in the mean",
        "Mean"
    );

    private static readonly Option<string> AnyDispersion = Option.Choice(
        "Dispersion",
        "the variance is quadratic in the mean, or a constant multiple of it",
        "Mean",
        "Constant"
    );

    public override CommandSyntax Syntax { get; } =
        new(name, title)
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options =
            [
                EstimatorOptions.NoConstant,
                EstimatorOptions.Exposure,
                DisplayOptions.RateRatios,
                Constraints.Option,
                .. isOverdispersed ? [AnyDispersion] : Array.Empty<Option>(),
                .. EstimatorOptions.Index,
            ],
            Examples = ["sysuse unbalanced, clear", $"{name} k x i.d, irr vce(cluster id)"],
        };

    private PoissonFamily Family => new() { GammaEffect = isOverdispersed };

    private SpreadScale? Effect => isOverdispersed ? SpreadScale.LogAlpha : null;

    protected override void Fit(EstimationRun run)
    {
        if (run.Call.Get(AnyDispersion) == "constant")
        {
            GnbregCommand.Fit(run, title, isConstant: true);
            return;
        }
        new IndexFit(run, _ => Family).Pooled(title, Effect);
        if (isOverdispersed)
            (run.Results["alpha"], run.Results.Macros["dispers"]) = (Math.Exp(run.Results.Coefficient("/lnalpha")), "mean");
    }

    protected override StandardModel Model(EstimationResults results) =>
        results.Macros.GetValueOrDefault("dispers") == "constant"
            ? new GnbregCommand.DispersedModel(results)
            : new IndexModel(results, Family, Effect);
}
