namespace PanelScript.Interpreter;

internal sealed class MacroDropCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("MAcro drop", "Drop global macros; _name is a local one")
        {
            Needs = Parts.Anything,
            Usage = "names | _all",
            Examples = ["macro drop _all"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        foreach (var word in Lexical.Words(call.Main))
        {
            var (macros, pattern) =
                word == "_all" ? (workspace.Globals, "*")
                : word is ['_', .. var local] ? (workspace.Frame.Locals, local)
                : (workspace.Globals, word);
            foreach (var name in macros.Keys.Where(name => VarlistBinding.Fits(pattern, name)).ToList())
                macros.Remove(name);
        }
    }
}
