namespace PanelScript.Interpreter;

/// <summary>For commands that take their groups from either the by prefix or a by() option.</summary>
internal static class ByOption
{
    public static readonly Option<Varlist> By = Option.Varlist(
        "by",
        "work within the groups of these variables, which need not be sorted"
    );

    public static List<Variable> Keys(Invocation call, Workspace workspace) =>
        call.By is null ? [.. workspace.Variables(call.Get(By)).Distinct()]
        : call.Has(By) ? throw new ScriptError(190, "option by() may not be combined with the by prefix")
        : [.. call.By.Keys];
}
