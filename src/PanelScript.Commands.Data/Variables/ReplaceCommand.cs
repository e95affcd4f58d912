namespace PanelScript.Commands.Data;

internal sealed class ReplaceCommand : ICommand
{
    private static readonly Option<bool> NoPromote = Option.Flag(
        "noPromote",
        "keep the storage type, even if a value does not fit"
    );

    public CommandSyntax Syntax { get; } =
        new("replace", "Change a variable's values")
        {
            Needs = Parts.Varlist | Parts.Assignment,
            Takes = Parts.IfIn,
            By = ByMode.Grouped,
            Usage = "varname",
            Options = [NoPromote],
            Examples = ["sysuse wagepan, clear", "replace lwage = . if lwage < 0"],
        };

    public IEnumerable<Expr> Check(Invocation call) => [call.Assignment!];

    public void Run(Invocation call, Workspace workspace)
    {
        var target = workspace.Variable(call.Varlist);
        var earlierType = target.Type;
        var (changes, toMissing) = new Assignment(call, workspace).Store(target, promote: !call.Has(NoPromote));
        if (!workspace.Output.IsShown)
            return;
        if (target.Type != earlierType)
            workspace.Output.Line($"variable {target.Name} was {earlierType} now {target.Type}");
        var lost = toMissing > 0 && !target.IsString ? $", {Numbers.Count(toMissing)} to missing" : "";
        workspace.Output.Line($"({Numbers.Counted(changes, "real change")} made{lost})");
    }
}
