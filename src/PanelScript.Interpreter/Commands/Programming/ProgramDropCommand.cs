namespace PanelScript.Interpreter;

internal sealed class ProgramDropCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("PRogram drop", "Drop programs")
        {
            Needs = Parts.Anything,
            Usage = "names | _all",
            Examples = ["program drop _all"],
        };

    public void Run(Invocation call, Workspace workspace) =>
        ScalarListCommand.Named(call.Main, workspace.Programs, "program").ForEach(name => workspace.Programs.Remove(name));
}
