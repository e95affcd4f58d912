namespace PanelScript.Interpreter;

/// <summary>
/// A command that often does no more than use one expression's value, and can then be repeated without being read.
/// </summary>
internal interface IScalarCommand : ICommand
{
    /// <summary>Null if the call does anything else.</summary>
    /// <param name="inner">Makes a statement of what follows a position in <see cref="Invocation.Main"/>.</param>
    ScalarUse? UseIn(Invocation call, Workspace workspace, Func<int, Statement> inner);
}

/// <summary>Where the expression stands in <see cref="Invocation.Main"/>, and what is done with its value.</summary>
internal sealed record ScalarUse(int Start, int End, Action<Value> Apply);
