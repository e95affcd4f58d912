namespace PanelScript.Interpreter;

internal sealed class ScalarDropCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("SCAlar drop", "Drop scalars")
        {
            Needs = Parts.Anything,
            Usage = "names | _all",
            Examples = ["scalar drop _all"],
        };

    public void Run(Invocation call, Workspace workspace) =>
        ScalarListCommand.Named(call.Main, workspace.Scalars, "scalar").ForEach(name => workspace.Scalars.Remove(name));
}
