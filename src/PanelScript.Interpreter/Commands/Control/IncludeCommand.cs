namespace PanelScript.Interpreter;

internal sealed class IncludeCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("include", "Run a do-file that shares the caller's local macros") { Needs = Parts.Anything, Usage = "filename" };

    public void Run(Invocation call, Workspace workspace)
    {
        var reader = DoFiles.Open(workspace, Lexical.Unquote(call.Main));
        workspace.InFrame(workspace.Frame, () => workspace.Runner.Run(reader, echo: workspace.Frame.Program is null));
    }
}
