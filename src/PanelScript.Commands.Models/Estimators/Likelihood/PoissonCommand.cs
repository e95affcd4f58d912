namespace PanelScript.Commands.Models;

/// <summary>poisson, and nbreg, which gives each row a gamma effect.</summary>
internal sealed class PoissonCommand(string name, string title, bool isOverdispersed) : EstimatorCommand
{
    public static readonly Option<string> Dispersion = Option.Choice(
        "Dispersion",
        "the variance is quadratic in the mean",
        "Mean"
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
                .. isOverdispersed ? [Dispersion] : Array.Empty<Option>(),
                .. EstimatorOptions.Index,
            ],
            Examples = ["sysuse unbalanced, clear", $"{name} k x i.d, irr vce(cluster id)"],
        };

    private PoissonFamily Family => new() { GammaEffect = isOverdispersed };

    private SpreadScale? Effect => isOverdispersed ? SpreadScale.LogAlpha : null;

    protected override void Fit(EstimationRun run)
    {
        new IndexFit(run, _ => Family).Pooled(title, Effect);
        if (isOverdispersed)
            (run.Results["alpha"], run.Results.Macros["dispers"]) = (Math.Exp(run.Results.Coefficient("/lnalpha")), "mean");
    }

    protected override StandardModel Model(EstimationResults results) => new IndexModel(results, Family, Effect);
}
