namespace PanelScript.Commands.Data;

internal sealed class CloneVarCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("clonevar", "Copy a variable with its type, format, labels and notes")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "newvar = varname",
            Examples = ["sysuse keane, clear", "clonevar schooling = educ"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (name, source) = Assignments.Sides(call.Main, Syntax);
        GenerateCommand.NoteMissing(
            workspace.Data.Add(workspace.Variable(source).CopyIn(Selection.Of(call, workspace).Rows, name)),
            workspace.Output
        );
    }
}
