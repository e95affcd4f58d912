namespace PanelScript.Interpreter;

/// <summary>Evaluates matrix expressions. A scalar is a 1 x 1 matrix, and what nullmat() gives for no matrix is 0 x 0.</summary>
internal sealed class MatrixEvaluator(Workspace workspace)
{
    public Workspace Workspace => workspace;

    public LabeledMatrix Evaluate(string text) => Evaluate(ExpressionParser.ParseMatrix(text));

    public LabeledMatrix Evaluate(Expr expr)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        return Find(expr)
            ?? expr switch
            {
                UnaryExpr { Operator: "'" } transpose => Evaluate(transpose.Operand).Transposed(),
                UnaryExpr { Operator: "-" } minus => MatrixAlgebra.Apply("*", Scalar(-1), Evaluate(minus.Operand)),
                BinaryExpr { Operator: "," or "\\" } join => Join(join),
                BinaryExpr { Operator: "+" or "-" or "*" or "/" or "#" } binary => MatrixAlgebra.Apply(
                    binary.Operator,
                    Evaluate(binary.Left),
                    Evaluate(binary.Right)
                ),
                CallExpr call when MatrixFunctions.Returning.TryGetValue(call.Function, out var function) => call.Arguments.Count
                == function.Arity
                    ? function.Apply(this, call.Arguments)
                    : throw Errors.Invalid($"{call.Function}() takes {Numbers.Counted(function.Arity, "argument")}"),
                SubscriptExpr { Indexes: [var rows, var columns] } subscript => Submatrix(
                    Evaluate(subscript.Target),
                    rows,
                    columns
                ),
                _ => Scalar(Number(expr)),
            };
    }

    /// <summary>The matrix that a name or a stored result stands for; null if it is none.</summary>
    public LabeledMatrix? Find(Expr expr) =>
        expr switch
        {
            NameExpr name => workspace.Matrices.GetValueOrDefault(name.Name),
            StoredResultExpr { Class: not 'c' } result => workspace
                .ResultsOf(result.Class)
                .Matrices.GetValueOrDefault(result.Name),
            _ => null,
        };

    /// <summary>As <see cref="Evaluate(Expr)"/>, but a lone name must be a matrix's.</summary>
    public LabeledMatrix Require(Expr expr) =>
        expr is NameExpr or StoredResultExpr ? Find(expr) ?? throw Errors.NotFound($"matrix {expr}") : Evaluate(expr);

    public double Number(Expr expr) => workspace.Evaluate(expr).Number;

    /// <summary>
    /// The rows or columns, from 0, that a subscript picks: a number, a name, an equation ("eq:"), or a range of them.
    /// </summary>
    public int[] Positions(Expr index, IReadOnlyList<MatrixName> names)
    {
        if (index is RangeExpr range)
        {
            var (first, last) = (
                Positions(range.From, names)[0],
                range.To is null ? names.Count - 1 : Positions(range.To, names)[^1]
            );
            return first <= last ? [.. Enumerable.Range(first, last - first + 1)] : throw Errors.Conformability();
        }
        var value = workspace.Evaluate(index);
        if (!value.IsString)
            return value.Number >= 1 && value.Number < names.Count + 1 ? [(int)value.Number - 1] : throw Errors.Conformability();
        if (!value.Text.EndsWith(':'))
            return [CoefficientNames.Require(names, value.Text)];
        int[] members = [.. Enumerable.Range(0, names.Count).Where(i => names[i].Equation == value.Text[..^1])];
        return members.Length > 0 ? members : throw new ScriptError(303, $"equation {value.Text[..^1]} not found");
    }

    private static LabeledMatrix Scalar(double value) =>
        new(
            new[,]
            {
                { value },
            }
        );

    private LabeledMatrix Submatrix(LabeledMatrix matrix, Expr rowIndex, Expr columnIndex)
    {
        // One element outside the matrix is missing, as in a scalar expression.
        if (IsOutside(rowIndex, matrix.RowCount) || IsOutside(columnIndex, matrix.ColumnCount))
            return Scalar(Missing.Value);
        var (rows, columns) = (Positions(rowIndex, matrix.RowNames), Positions(columnIndex, matrix.ColumnNames));
        var part = LabeledMatrix.Build(rows.Length, columns.Length, (i, j) => matrix[rows[i], columns[j]]);
        return IsNumber(rowIndex) && IsNumber(columnIndex)
            ? part
            : part.WithNames(rows.Select(i => matrix.RowNames[i]), columns.Select(j => matrix.ColumnNames[j]));

        bool IsNumber(Expr index) => index is not RangeExpr && !workspace.Evaluate(index).IsString;

        bool IsOutside(Expr index, int count) =>
            IsNumber(rowIndex) && IsNumber(columnIndex) && (Number(index) < 1 || Number(index) >= count + 1);
    }

    private LabeledMatrix Join(BinaryExpr join)
    {
        var (left, right, beside) = (Evaluate(join.Left), Evaluate(join.Right), join.Operator == ",");
        if (left.RowCount == 0 || right.RowCount == 0)
            return left.RowCount == 0 ? right : left;
        if (beside)
            (left, right) = (left.Transposed(), right.Transposed());
        if (left.ColumnCount != right.ColumnCount)
            throw Errors.Conformability();

        // Numbers that were typed in have no names of their own, and go on counting.
        var count = left.RowCount + right.RowCount;
        var typedIn = Find(join.Right) is null;
        var added =
            typedIn && right.RowNames.SequenceEqual(LabeledMatrix.DefaultNames(beside ? 'c' : 'r', right.RowCount))
                ? LabeledMatrix.DefaultNames(beside ? 'c' : 'r', count).Skip(left.RowCount)
                : right.RowNames;
        var stacked = LabeledMatrix.Build(
            count,
            left.ColumnCount,
            (i, j) => i < left.RowCount ? left[i, j] : right[i - left.RowCount, j],
            left.RowNames.Concat(added),
            left.ColumnNames
        );
        return beside ? stacked.Transposed() : stacked;
    }
}
