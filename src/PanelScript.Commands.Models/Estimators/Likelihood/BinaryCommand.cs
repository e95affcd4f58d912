namespace PanelScript.Commands.Models;

/// <summary>probit, logit, logistic and cloglog.</summary>
internal sealed class BinaryCommand(string spelling, string title, BinaryFamily family, params Option[] display)
    : EstimatorCommand
{
    public override CommandSyntax Syntax { get; } =
        new(spelling, title)
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options = [EstimatorOptions.NoConstant, EstimatorOptions.AsIs, Constraints.Option, .. display, .. EstimatorOptions.Index],
            Examples =
            [
                "sysuse wagepan, clear",
                $"{spelling.ToLowerInvariant()} union educ i.married, vce(cluster nr)",
                "margins, dydx(*)",
            ],
        };

    protected override void Fit(EstimationRun run) => new IndexFit(run, _ => family).Pooled(title);

    protected override StandardModel Model(EstimationResults results) => new IndexModel(results, family);
}
