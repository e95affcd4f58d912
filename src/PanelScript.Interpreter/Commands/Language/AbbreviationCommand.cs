namespace PanelScript.Interpreter;

internal sealed class AbbreviationCommand(bool allows) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new(
            allows ? "varabbrev" : "novarabbrev",
            $"Run a command or block with abbreviated names {(allows ? "allowed" : "refused")}"
        )
        {
            Takes = Parts.Command,
            By = ByMode.Grouped,
            Examples = ["sysuse keane, clear", allows ? "varabbrev summarize edu" : "novarabbrev summarize educ"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var before = workspace.Settings.AbbreviatesVariables;
        workspace.Settings.AbbreviatesVariables = allows;
        try
        {
            workspace.Runner.RunInner(call);
        }
        finally
        {
            workspace.Settings.AbbreviatesVariables = before;
        }
    }
}
