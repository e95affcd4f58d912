namespace PanelScript.Interpreter;

/// <summary>A command holds no state: one instance serves every workspace, on any thread.</summary>
internal interface ICommand
{
    CommandSyntax Syntax { get; }

    void Run(Invocation call, Workspace workspace);

    /// <summary>
    /// For --check: reads whatever the declaration leaves to the command, without any data, and throws if it could not run.
    /// Returns the expressions that it met, whose functions are then looked up.
    /// </summary>
    IEnumerable<Expr> Check(Invocation call) => [];
}
