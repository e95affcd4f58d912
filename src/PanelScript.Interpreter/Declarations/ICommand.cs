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

    /// <summary>For --check: whether those expressions may call functions that return a matrix.</summary>
    bool TakesMatrices => true;

    /// <summary>For --check: the command after a prefix, with anything that the prefix would rewrite made ordinary.</summary>
    string InnerToCheck(string inner) => inner;

    /// <summary>The call with all its options, for a command that has some outside the usual place.</summary>
    Invocation InFull(Invocation call) => call;
}
