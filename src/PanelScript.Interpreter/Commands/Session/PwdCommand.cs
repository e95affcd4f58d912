namespace PanelScript.Interpreter;

internal sealed class PwdCommand : ICommand
{
    public CommandSyntax Syntax { get; } = new("pwd", "Show the working directory") { Examples = ["pwd"] };

    public void Run(Invocation call, Workspace workspace) => workspace.Output.Line(workspace.Directory);
}
