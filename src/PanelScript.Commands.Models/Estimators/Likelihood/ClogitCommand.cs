namespace PanelScript.Commands.Models;

internal sealed class ClogitCommand : EstimatorCommand
{
    private static readonly Option<string?> Group = Option.Text("GRoup", "the variable that marks the groups", "varname") with
    {
        Aliases = ["STRata"],
    };

    public override CommandSyntax Syntax { get; } =
        new("CLOGit", "Conditional (fixed-effects) logistic regression")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options = [Group, EstimatorOptions.OffsetOption, DisplayOptions.OddsRatios, .. EstimatorOptions.Likelihood],
            Examples = ["sysuse wagepan, clear", "clogit union married exper, group(nr)"],
        };

    protected override void Fit(EstimationRun run)
    {
        var group = run.Workspace.Variable(run.Call.Get(Group) ?? throw Errors.Invalid("option group() required"));
        ConditionalFit.Logit(run, new(run, group.Name), Syntax.Summary);
        run.Results.Macros.Remove("ivar");
    }

    protected override StandardModel Model(EstimationResults results) => new ConditionalModel(results, isCount: false);
}
