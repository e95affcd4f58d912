namespace PanelScript.Interpreter;

internal sealed class MatrixDirCommand : ICommand
{
    public CommandSyntax Syntax { get; } = new("MATrix Dir", "List the matrices and their sizes") { Examples = ["matrix dir"] };

    public void Run(Invocation call, Workspace workspace)
    {
        foreach (var (name, matrix) in workspace.Matrices.Reverse())
            workspace.Output.Line($"{name,13}[{matrix.RowCount},{matrix.ColumnCount}]");
    }
}
