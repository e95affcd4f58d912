namespace PanelScript.Commands.Models;

/// <summary>An estimator that can take its weights and its variance from a survey's design.</summary>
internal interface ISurveyEstimator : ICommand
{
    void Run(Invocation call, Workspace workspace, Survey? survey);
}

internal sealed class SvyCommand : ICommand
{
    private const string Estimators =
        "mean PROPortion total REGress PROBit LOGIt logistic cloglog clogit OPROBit OLOGit MLOGit poisson nbreg "
            + "TOBit heckman glm biprobit "
        + "HECKPROBit HETPROBit ivprobit ivtobit intreg zip zinb stcox streg";

    private static readonly Option<Subpopulation?> Subpop = Option.Of<Subpopulation?>(
        "SUBpop",
        "[varname] [if exp]",
        null,
        "estimate within this part of the population, with the whole design",
        Subpopulation.Parse
    );

    public CommandSyntax Syntax { get; } =
        new("svy", "Estimate from a survey, with the design of svyset")
        {
            Takes = Parts.Anything | Parts.Prefix,
            Usage = "[linearized]",
            Options =
            [
                Subpop,
                TableStyle.LevelOption,
                DisplayOptions.OddsRatios,
                DisplayOptions.RateRatios,
                DisplayOptions.RiskRatios,
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "generate weight = 1 + black",
                "svyset nr [pweight=weight], strata(hisp)",
                "svy: mean lwage, over(union)",
                "svy, subpop(married): logit union educ exper",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var (word, arguments) = Lexical.SplitName(
            call.Inner
                ?? (
                    Survey.IsBehind(workspace.E)
                        ? StandardModel.CommandOf(workspace.E)
                        : throw new ScriptError(301, "last estimates are not from svy")
                )
        );
        var display = string.Join(' ', OptionParser.Parse(call.Clauses!.Options).Where(item => !Subpop.Matches(item.Name)));
        if (display != "")
            arguments = new CommandText(arguments).With(display);
        var command = (ISurveyEstimator)
            CommandRegistry.Choose(
                workspace.Commands.StartingWith(word) is [_, ..] found ? found : throw Unsupported(word),
                ref arguments
            );
        var inner = Invocation.Parse(command.Syntax, call.Line, arguments);
        command.Run(inner, workspace, call.Inner is null ? null : new(inner, workspace, call.Get(Subpop)));
    }

    public IEnumerable<Expr> Check(Invocation call)
    {
        if (call.Main != "" && !Keyword.Abbreviates(call.Main, Survey.Kind, 6))
            throw Errors.Unsupported($"svy {call.Main} is not supported", "variances are linearized");
        if (call.Inner is null)
            return call.Has(Subpop) ? throw Errors.InvalidSyntax(Syntax) : [];
        var (word, arguments) = Lexical.SplitName(call.Inner);
        if (word != "" && !Estimators.Split(' ').Any(spelling => new Keyword(spelling).Matches(word)))
            throw Unsupported(word);
        var clauses = Clauses.Split(arguments);
        if (
            clauses.Weight is not null
            || OptionParser.Parse(clauses.Options).Any(item => Vce.Options.Any(option => option.Matches(item.Name)))
        )
            throw Errors.NotAllowed("weights and vce() are", "with svy, they come from svyset");
        return call.Get(Subpop)?.Condition is { } condition ? [condition] : [];
    }

    private static ScriptError Unsupported(string word) =>
        Errors.Unsupported($"svy: {word} is not supported", $"svy takes {Estimators.ToLowerInvariant()}");
}
