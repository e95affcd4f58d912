namespace PanelScript.Interpreter;

internal sealed class SleepCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("sleep", "Wait for some milliseconds")
        {
            Needs = Parts.Anything,
            Usage = "#",
            Examples = ["sleep 10"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (!int.TryParse(call.Main, out var milliseconds) || milliseconds < 0)
            throw Errors.Invalid($"{call.Main} is not a number of milliseconds");
        workspace.Cancellation.WaitHandle.WaitOne(milliseconds);
        workspace.Cancellation.ThrowIfCancellationRequested();
    }
}
