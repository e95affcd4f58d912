namespace PanelScript.Commands.Data;

internal sealed class CrossCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("cross", "Pair each row with every row of a file")
        {
            Needs = Parts.Using,
            Examples = ["sysuse keane, clear", "keep in 1/3", "save three, replace", "rename * other_*", "cross using three"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (master, other) = (workspace.Data, DataFiles.ReadDta(workspace, call.Using!));
        if (other.Variables.FirstOrDefault(variable => master.Find(variable.Name) is not null) is { } shared)
            workspace.Output.Line($"(note: variables that the file has too, such as {shared.Name}, keep the master's values)");
        workspace.Data = new Combination(call, workspace)
            .Of(master, other, new KeyMatch(master, other, []).Crossed(false, false))
            .Data;
    }
}
