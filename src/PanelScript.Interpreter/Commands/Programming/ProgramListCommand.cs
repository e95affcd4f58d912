namespace PanelScript.Interpreter;

internal sealed class ProgramListCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("PRogram List", "List programs")
        {
            Takes = Parts.Anything,
            Usage = "[names]",
            Examples = ["program list"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        foreach (var name in ScalarListCommand.Named(call.Main, workspace.Programs, "program"))
        {
            workspace.Output.Line($"\n{name}:");
            foreach (var line in workspace.Programs[name].Body.Statements.SelectMany(statement => Echo.Lines(statement, 1)))
                workspace.Output.Line(line);
        }
    }
}
