namespace PanelScript.Interpreter;

internal sealed class MatrixRenameCommand : ICommand
{
    private static readonly Option<bool> Replace = Option.Flag("replace", "overwrite a matrix that has the new name");

    public CommandSyntax Syntax { get; } =
        new("MATrix REName", "Rename a matrix")
        {
            Needs = Parts.Anything,
            Usage = "old new",
            Options = [Replace],
            Examples = ["matrix A = I(2)", "matrix rename A B"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (Lexical.Words(call.Main) is not [var old, var name])
            throw Errors.InvalidSyntax(Syntax);
        if (workspace.Matrices.ContainsKey(name) && !call.Has(Replace))
            throw new ScriptError(110, $"matrix {name} already defined");
        workspace.SetMatrix(name, workspace.Matrix(old));
        if (old != name)
            workspace.Matrices.Remove(old);
    }
}
