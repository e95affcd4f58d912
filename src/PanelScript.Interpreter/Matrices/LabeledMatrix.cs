namespace PanelScript.Interpreter;

/// <summary>
/// A Stata matrix: numbers with named rows and columns. It is immutable, so workspaces and results can share it.
/// </summary>
internal sealed class LabeledMatrix
{
    /// <summary>The most rows or columns that a user's matrix may have.</summary>
    public const int MaxSize = 11_000;

    private double[,] _cells;

    /// <summary>Takes over the array; NaN and infinities become missing. Names default to r1, r2, ... and c1, c2, ...</summary>
    public LabeledMatrix(double[,] cells, IEnumerable<MatrixName>? rowNames = null, IEnumerable<MatrixName>? columnNames = null)
    {
        _cells = cells;
        RowNames = [.. rowNames ?? DefaultNames('r', RowCount)];
        ColumnNames = [.. columnNames ?? DefaultNames('c', ColumnCount)];
        if (RowNames.Count != RowCount || ColumnNames.Count != ColumnCount)
            throw Errors.Conformability();
        for (var i = 0; i < RowCount; i++)
        {
            for (var j = 0; j < ColumnCount; j++)
            {
                if (!(Math.Abs(cells[i, j]) < Missing.Value))
                    cells[i, j] = Missing.Normalize(cells[i, j]);
            }
        }
    }

    public int RowCount => _cells.GetLength(0);

    public int ColumnCount => _cells.GetLength(1);

    public IReadOnlyList<MatrixName> RowNames { get; }

    public IReadOnlyList<MatrixName> ColumnNames { get; }

    /// <summary>Counted from 0.</summary>
    public double this[int row, int column] => _cells[row, column];

    public bool HasMissing => _cells.Cast<double>().Any(Missing.Is);

    public bool IsSymmetric =>
        RowCount == ColumnCount
        && Enumerable
            .Range(0, RowCount)
            .All(i =>
                Enumerable
                    .Range(0, i)
                    .All(j =>
                        Math.Abs(this[i, j] - this[j, i])
                        <= 1e-12 * Math.Sqrt(Math.Abs(this[i, i])) * Math.Sqrt(Math.Abs(this[j, j]))
                    )
            );

    public static LabeledMatrix Build(
        int rows,
        int columns,
        Func<int, int, double> cell,
        IEnumerable<MatrixName>? rowNames = null,
        IEnumerable<MatrixName>? columnNames = null
    )
    {
        var cells = new double[rows, columns];
        for (var i = 0; i < rows; i++)
        {
            for (var j = 0; j < columns; j++)
                cells[i, j] = cell(i, j);
        }
        return new(cells, rowNames, columnNames);
    }

    /// <summary>One row, as e(b) is.</summary>
    public static LabeledMatrix RowVector(
        IReadOnlyList<double> values,
        IEnumerable<MatrixName>? names = null,
        string rowName = "y1"
    ) => Build(1, values.Count, (_, j) => values[j], [new(rowName)], names);

    public static IEnumerable<MatrixName> DefaultNames(char letter, int count) =>
        Enumerable.Range(1, count).Select(number => new MatrixName($"{letter}{number}"));

    public LabeledMatrix WithNames(IEnumerable<MatrixName>? rowNames = null, IEnumerable<MatrixName>? columnNames = null) =>
        new(_cells, rowNames ?? RowNames, columnNames ?? ColumnNames);

    /// <summary>A copy in which <paramref name="block"/> has its top left corner at the given row and column.</summary>
    public LabeledMatrix WithBlock(int top, int left, LabeledMatrix block)
    {
        if (top + block.RowCount > RowCount || left + block.ColumnCount > ColumnCount)
            throw Errors.Conformability();
        var copy = (LabeledMatrix)MemberwiseClone();
        copy._cells = ToArray();
        for (var i = 0; i < block.RowCount; i++)
        {
            for (var j = 0; j < block.ColumnCount; j++)
                copy._cells[top + i, left + j] = block[i, j];
        }
        return copy;
    }

    public LabeledMatrix Transposed() => Build(ColumnCount, RowCount, (i, j) => this[j, i], ColumnNames, RowNames);

    /// <summary>A copy of the cells.</summary>
    public double[,] ToArray() => (double[,])_cells.Clone();
}
