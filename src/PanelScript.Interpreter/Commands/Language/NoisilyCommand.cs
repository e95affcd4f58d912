namespace PanelScript.Interpreter;

internal sealed class NoisilyCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("Noisily", "Show a command's output inside quietly or capture")
        {
            Takes = Parts.Command,
            By = ByMode.Grouped,
            Examples = ["quietly noisily display 1"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        using var noisy = workspace.Output.At(Verbosity.Noisy);
        workspace.Runner.RunInner(call);
    }
}
