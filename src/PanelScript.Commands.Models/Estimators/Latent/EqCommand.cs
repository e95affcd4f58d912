namespace PanelScript.Commands.Models;

/// <summary>The named varlists that gllamm's eqs() refers to.</summary>
internal sealed class NamedEquations : IWorkspaceState
{
    public Dictionary<string, string> Varlists { get; private init; } = [];

    public IWorkspaceState CopyForClone() => new NamedEquations { Varlists = new(Varlists) };

    public IEnumerable<Statement> Definitions =>
        Varlists.Select(named => new Statement($"eq {named.Key}: {named.Value}", SourcePosition.Typed));

    public void Clear() => Varlists.Clear();
}

internal sealed class EqCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("eq", "Name a list of variables, for gllamm's eqs()") { Needs = Parts.Anything, Usage = "name: varlist" };

    public void Run(Invocation call, Workspace workspace)
    {
        if (
            call.Main.Split(':', 2, StringSplitOptions.TrimEntries) is not [var head, not "" and var varlist]
            || Lexical.Words(head) is not ([_] or ["define", _])
            || !Lexical.IsName(Lexical.Words(head)[^1])
        )
            throw Errors.InvalidSyntax(Syntax);
        workspace.State<NamedEquations>().Varlists[Lexical.Words(head)[^1]] = string.Join(
            ' ',
            workspace.Variables(varlist).Select(variable => variable.Name)
        );
    }
}
