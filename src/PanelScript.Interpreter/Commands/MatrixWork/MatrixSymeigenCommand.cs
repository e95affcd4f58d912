namespace PanelScript.Interpreter;

internal sealed class MatrixSymeigenCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("MATrix SYMEigen", "Eigenvectors and eigenvalues of a symmetric matrix, largest first")
        {
            Needs = Parts.Anything | Parts.Assignment,
            Usage = "vectors values",
            Examples = ["matrix A = (2, 1 \\ 1, 2)", "matrix symeigen X v = A"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (Lexical.Words(call.Main) is not [var vectors, var values])
            throw Errors.InvalidSyntax(Syntax);
        var matrix = MatrixAlgebra.Symmetric(new MatrixEvaluator(workspace).Require(call.Assignment!));
        var parts = Interruption.Abandonable(
            () => MatrixAlgebra.Dense(matrix).Evd(MathNet.Numerics.LinearAlgebra.Symmetricity.Symmetric),
            matrix.RowCount
        );
        var (n, names) = (matrix.RowCount, LabeledMatrix.DefaultNames('e', matrix.RowCount));

        // MathNet puts the smallest first. A vector's sign is free, and is chosen so that its elements add up to at least 0.
        var signs = parts
            .EigenVectors.ColumnSums()
            .Map(sum => sum < 0 ? -1.0 : 1.0, MathNet.Numerics.LinearAlgebra.Zeros.Include);
        workspace.SetMatrix(
            vectors,
            LabeledMatrix.Build(n, n, (i, j) => signs[n - 1 - j] * parts.EigenVectors[i, n - 1 - j], matrix.RowNames, names)
        );
        workspace.SetMatrix(values, LabeledMatrix.Build(1, n, (_, j) => parts.EigenValues[n - 1 - j].Real, null, names));
    }
}
