namespace PanelScript.Interpreter;

internal static class MatrixCommands
{
    public static CommandEntry[] All =>
        [
            new("matrix", () => new MatrixDefineCommand("MATrix")),
            new("matrix define", () => new MatrixDefineCommand("MATrix DEFine")),
            new("matrix input", () => new MatrixInputCommand()),
            new("matrix list", () => new MatrixListCommand("MATrix List")),
            new("matlist", () => new MatrixListCommand("matlist")),
            new("matrix dir", () => new MatrixDirCommand()),
            new("matrix drop", () => new MatrixDropCommand()),
            new("matrix rename", () => new MatrixRenameCommand()),
            new("matrix rownames", () => new MatrixNamesCommand(rows: true, equations: false)),
            new("matrix colnames", () => new MatrixNamesCommand(rows: false, equations: false)),
            new("matrix roweq", () => new MatrixNamesCommand(rows: true, equations: true)),
            new("matrix coleq", () => new MatrixNamesCommand(rows: false, equations: true)),
            new("matrix score", () => new MatrixScoreCommand()),
            new("matrix symeigen", () => new MatrixSymeigenCommand()),
            new("mkmat", () => new MkmatCommand()),
            new("svmat", () => new SvmatCommand()),
        ];

    /// <summary>Defines a matrix, in place of any scalar of that name: the two share their names.</summary>
    public static void SetMatrix(this Workspace workspace, string name, LabeledMatrix matrix)
    {
        if (!Lexical.IsName(name))
            throw Errors.InvalidName(name);
        if (matrix.RowCount == 0 || matrix.ColumnCount == 0)
            throw Errors.Conformability();
        workspace.Matrices[name] = matrix;
        workspace.Scalars.Remove(name);
    }

    public static LabeledMatrix Matrix(this Workspace workspace, string text) =>
        new MatrixEvaluator(workspace).Require(ExpressionParser.ParseMatrix(text));
}
