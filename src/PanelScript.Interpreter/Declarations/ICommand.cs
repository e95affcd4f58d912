namespace PanelScript.Interpreter;

/// <summary>A command holds no state: one instance serves every workspace, on any thread.</summary>
internal interface ICommand
{
    CommandSyntax Syntax { get; }

    void Run(Invocation call, Workspace workspace);
}
