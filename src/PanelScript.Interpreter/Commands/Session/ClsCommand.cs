namespace PanelScript.Interpreter;

internal sealed class ClsCommand : ICommand
{
    public CommandSyntax Syntax { get; } = new("cls", "Clear the screen, or a notebook cell's output") { Examples = ["cls"] };

    public void Run(Invocation call, Workspace workspace) => workspace.FrontEnd?.Clear();
}
