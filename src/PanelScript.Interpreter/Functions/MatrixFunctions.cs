using static PanelScript.Interpreter.LabeledMatrix;
using static PanelScript.Interpreter.MatrixAlgebra;

namespace PanelScript.Interpreter;

internal sealed record MatrixFunction(int Arity, Func<MatrixEvaluator, IReadOnlyList<Expr>, LabeledMatrix> Apply);

internal static class MatrixFunctions
{
    /// <summary>Functions of matrices that give a number, and so may stand in any expression.</summary>
    public static Dictionary<string, Function> ScalarTable { get; } =
        new()
        {
            ["rowsof"] = Scalar(a => a.RowCount),
            ["colsof"] = Scalar(a => a.ColumnCount),
            ["det"] = Scalar(Determinant),
            ["trace"] = Scalar(a => Dense(Square(a)).Trace()),
            ["issymmetric"] = Scalar(a => a.IsSymmetric ? 1 : 0),
            ["matmissing"] = Scalar(a => a.HasMissing ? 1 : 0),
            ["diag0cnt"] = Scalar(a => Dense(Square(a)).Diagonal().Count(x => x == 0)),
            ["rownumb"] = Position(a => a.RowNames),
            ["colnumb"] = Position(a => a.ColumnNames),
            ["el"] = new(3, 3, (call, binder) =>
                binder.Bind(new SubscriptExpr(Named(call.Arguments[0]), [call.Arguments[1], call.Arguments[2]]))
            ),
            ["mreldif"] = new(2, 2, (call, binder) =>
                new ConstantNode(
                    Elementwise(Operand(call, 0, binder), Operand(call, 1, binder), (x, y) =>
                            x.Equals(y) ? 0 : Math.Abs(x - y) / (Math.Abs(y) + 1)
                        )
                        .ToArray()
                        .Cast<double>()
                        .Max()
                )
            ),
        };

    /// <summary>Functions that give a matrix.</summary>
    public static Dictionary<string, MatrixFunction> Returning { get; } =
        new()
        {
            ["J"] = new(3, (m, a) => Filled(Size(m, a[0]), Size(m, a[1]), m.Number(a[2]))),
            ["I"] = new(1, (m, a) => Build(Size(m, a[0]), Size(m, a[0]), (i, j) => i == j ? 1 : 0)),
            ["matuniform"] = new(2, (m, a) => Build(Size(m, a[0]), Size(m, a[1]), (_, _) => m.Workspace.Random.NextUniform())),
            ["nullmat"] = new(1, (m, a) => m.Find(a[0]) ?? new(new double[0, 0])),
            ["get"] = new(1, (m, a) => (
                    a[0] is NameExpr { Name: "_b" } ? m.Workspace.E.B
                    : a[0] is NameExpr { Name: "VCE" } ? m.Workspace.E.V
                    : null
                ) ?? throw Errors.NoEstimates()),
            ["hadamard"] = new(2, (m, a) => Elementwise(m.Require(a[0]), m.Require(a[1]), (x, y) => x * y)),
            ["inv"] = Unary(Inverse),
            ["invsym"] = Unary(SymmetricInverse),
            ["syminv"] = Unary(SymmetricInverse),
            ["cholesky"] = Unary(Cholesky),
            ["corr"] = Unary(a =>
                Build(
                    Symmetric(a).RowCount,
                    a.RowCount,
                    (i, j) => a[i, j] / Math.Sqrt(a[i, i] * a[j, j]),
                    a.RowNames,
                    a.ColumnNames
                )
            ),
            ["diag"] = Unary(a => Diagonal(a.RowCount == 1 ? a : a.Transposed())),
            ["vecdiag"] = Unary(a => Build(1, Square(a).RowCount, (_, j) => a[j, j], null, a.ColumnNames)),
            ["vec"] = Unary(a =>
                Build(
                    a.RowCount * a.ColumnCount,
                    1,
                    (i, _) => a[i % a.RowCount, i / a.RowCount],
                    Crossed(a.ColumnNames, a.RowNames)
                )
            ),
        };

    private static Expr Named(Expr argument) => argument is StringExpr name ? ExpressionParser.Parse(name.Value) : argument;

    private static LabeledMatrix Operand(CallExpr call, int index, Binder binder) =>
        new MatrixEvaluator(binder.Workspace).Require(Named(call.Arguments[index]));

    private static Function Scalar(Func<LabeledMatrix, double> f) =>
        new(1, 1, (call, binder) => new ConstantNode(Missing.IfNotFinite(f(Operand(call, 0, binder)))));

    private static Function Position(Func<LabeledMatrix, IReadOnlyList<MatrixName>> namesOf) => new(2, 2, (call, binder) =>
        {
            var (names, wanted) = (namesOf(Operand(call, 0, binder)), binder.String(call.Arguments[1]));
            return new ComputedNode(row =>
                CoefficientNames.Find(names, wanted.At(row), abbreviations: false) is >= 0 and var i ? i + 1 : Missing.Value
            );
        });

    private static MatrixFunction Unary(Func<LabeledMatrix, LabeledMatrix> f) => new(1, (m, a) => f(m.Require(a[0])));

    private static int Size(MatrixEvaluator evaluator, Expr expr) =>
        evaluator.Number(expr) is >= 1 and <= MaxSize and var size
            ? (int)size
            : throw new ScriptError(915, $"a matrix must have 1 to {MaxSize:N0} rows and columns");

    private static LabeledMatrix Filled(int rows, int columns, double value) => Build(rows, columns, (_, _) => value);

    private static LabeledMatrix Diagonal(LabeledMatrix row) =>
        row.RowCount == 1
            ? Build(row.ColumnCount, row.ColumnCount, (i, j) => i == j ? row[0, j] : 0, row.ColumnNames, row.ColumnNames)
            : throw Errors.Conformability();
}
