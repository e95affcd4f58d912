namespace PanelScript.Interpreter;

internal sealed class IdleCommand(string name) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new(name, "Accepted; it concerns Stata's window or memory, and does nothing here") { Examples = [name] };

    public void Run(Invocation call, Workspace workspace) { }
}
