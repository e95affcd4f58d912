namespace PanelScript.Interpreter;

internal sealed class MatrixDropCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("MATrix drop", "Drop matrices")
        {
            Needs = Parts.Anything,
            Usage = "names | _all",
            Examples = ["matrix drop _all"],
        };

    public void Run(Invocation call, Workspace workspace) =>
        ScalarListCommand.Named(call.Main, workspace.Matrices, "matrix").ForEach(name => workspace.Matrices.Remove(name));
}
