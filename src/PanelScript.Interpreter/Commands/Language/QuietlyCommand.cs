namespace PanelScript.Interpreter;

internal sealed class QuietlyCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("QUIetly", "Run a command or block without its output")
        {
            Takes = Parts.Command,
            By = ByMode.Grouped,
            Examples = ["quietly display 1"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        using var quiet = workspace.Output.Quietly();
        workspace.Runner.RunInner(call);
    }
}
