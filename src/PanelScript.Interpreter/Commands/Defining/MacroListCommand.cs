namespace PanelScript.Interpreter;

internal sealed class MacroListCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("MAcro List", "List macros; local ones start with an underscore")
        {
            Takes = Parts.Anything,
            Usage = "[names]",
            Examples = ["global controls educ exper", "macro list"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var wanted = call.Main == "_all" ? [] : Lexical.Words(call.Main);
        var macros = workspace.Globals.Concat(
            workspace.Frame.Locals.Select(local => KeyValuePair.Create("_" + local.Key, local.Value))
        );
        foreach (
            var (name, contents) in macros.Where(macro => macro.Value != "" && (wanted.Count == 0 || wanted.Contains(macro.Key)))
        )
            workspace.Output.Line($"{name + ":",-15} {contents}");
    }
}
