namespace PanelScript.Commands.Models;

/// <summary>oprobit and ologit, and their xt forms.</summary>
internal sealed class OrderedCommand(string spelling, string link, OrderedFamily family, params Option[] display)
    : EstimatorCommand
{
    private static readonly SpreadScale Effect = SpreadScale.Variance("sigma2_u");

    public override CommandSyntax Syntax { get; } =
        new(spelling, $"{(IsPanel(spelling) ? "Random-effects ordered" : "Ordered")} {link} regression")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = IsPanel(spelling) ? WeightKinds.Frequency : EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options = [.. display, .. IsPanel(spelling) ? EstimatorOptions.PanelIndex : [Constraints.Option, .. EstimatorOptions.Index]],
            Examples =
            [
                "sysuse unbalanced, clear",
                "xtset id year",
                $"{spelling.ToLowerInvariant()} o x i.d",
                "margins, dydx(x)",
            ],
        };

    protected override void Fit(EstimationRun run)
    {
        if (!IsPanel(Syntax.Name))
        {
            new IndexFit(run, _ => family).Pooled(Syntax.Summary);
            return;
        }
        var panel = PanelGroups.Declared(run);
        new IndexFit(run, _ => family) { WeighsRows = true }.RandomEffects(
            Syntax.Summary,
            panel,
            Effect,
            EstimatorOptions.IntegrationOf(run.Call, 12)
        );
        run.Results.StoreAs("meglm");
    }

    protected override StandardModel Model(EstimationResults results) =>
        new IndexModel(results, family, IsPanel(Syntax.Name) ? Effect : null);

    private static bool IsPanel(string name) => name.StartsWith("xt", StringComparison.Ordinal);
}
