namespace PanelScript.Interpreter;

internal sealed class CaptureCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("CAPture", "Run a command or block silently, and put its return code in _rc")
        {
            Takes = Parts.Command,
            By = ByMode.Grouped,
            Examples = ["capture drop absent", "display _rc"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        ScriptError? failure = null;
        try
        {
            using var silence = workspace.Output.At(Verbosity.Silent);
            workspace.Runner.RunInner(call);
        }
        catch (ScriptError error) when (!workspace.Cancellation.IsCancellationRequested)
        {
            failure = error;
        }
        if (failure is { IsUnsupported: true, WasShown: false })
            workspace.Output.Warn(
                $"note: capture went on, but {failure.Message}" + (failure.Position?.File is null ? "" : $" ({failure.Position})")
            );
        workspace.CapturedCode = failure?.Code ?? 0;
    }
}
