namespace PanelScript.Commands.Data;

internal sealed class FvsetCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("fvset", "Choose the base level that i. gives a variable")
        {
            Needs = Parts.Anything,
            Usage = "base {# | first | last | frequent | none | default} varlist | clear varlist | report [varlist]",
            Examples = ["sysuse wagepan, clear", "fvset base 1985 year", "regress lwage i.year"],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        Read(call);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var (rule, varlist) = Read(call);
        foreach (var variable in workspace.VariablesOrAll(VarlistParser.Parse(varlist)))
        {
            if (rule is not null)
                variable.Characteristics = variable.Characteristics.With(DeclaredBase.Key, rule);
            else if (variable.Characteristics[DeclaredBase.Key] is not "" and var declared)
                workspace.Output.Line($"{variable.Name,-16} {declared}");
        }
    }

    /// <summary>The rule is null for a report, and empty for the default.</summary>
    private (string? Rule, string Varlist) Read(Invocation call) =>
        Lexical.Words(call.Main) switch
        {
            ["report", .. var names] => (null, string.Join(' ', names)),
            ["clear", _, ..] and var words => ("", string.Join(' ', words[1..])),
            ["base" or "b", var rule, _, ..] and var words when rule == "default" || DeclaredBase.Parse(rule) is not null => (
                rule == "default" ? "" : rule,
                string.Join(' ', words[2..])
            ),
            _ => throw Errors.InvalidSyntax(Syntax),
        };
}
