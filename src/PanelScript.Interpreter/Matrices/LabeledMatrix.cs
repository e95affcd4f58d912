namespace PanelScript.Interpreter;

/// <summary>
/// A Stata matrix: numbers with named rows and columns. It is immutable, so workspaces and results can share it.
/// </summary>
internal sealed class LabeledMatrix
{
    /// <summary>The most rows or columns that a user's matrix may have.</summary>
    public const int MaxSize = 11_000;

    // Row by row, so that a changed copy shares the rows that it leaves alone: loops fill matrices cell by cell.
    private readonly double[][] _rows;

    /// <summary>NaN and infinities become missing. Names default to r1, r2, ... and c1, c2, ...</summary>
    public LabeledMatrix(double[,] cells, IEnumerable<MatrixName>? rowNames = null, IEnumerable<MatrixName>? columnNames = null)
        : this(RowsOf(cells.GetLength(0), cells.GetLength(1), (i, j) => cells[i, j]), cells.GetLength(1), rowNames, columnNames)
    { }

    private LabeledMatrix(double[][] rows, int columns, IEnumerable<MatrixName>? rowNames, IEnumerable<MatrixName>? columnNames)
    {
        _rows = rows;
        RowNames = [.. rowNames ?? DefaultNames('r', rows.Length)];
        ColumnNames = [.. columnNames ?? DefaultNames('c', columns)];
        if (RowNames.Count != rows.Length || ColumnNames.Count != columns)
            throw Errors.Conformability();
    }

    private LabeledMatrix(double[][] rows, LabeledMatrix named) =>
        (_rows, RowNames, ColumnNames) = (rows, named.RowNames, named.ColumnNames);

    public int RowCount => _rows.Length;

    public int ColumnCount => ColumnNames.Count;

    public IReadOnlyList<MatrixName> RowNames { get; }

    public IReadOnlyList<MatrixName> ColumnNames { get; }

    /// <summary>Counted from 0.</summary>
    public double this[int row, int column] => _rows[row][column];

    public bool HasMissing => Array.Exists(_rows, row => Array.Exists(row, Missing.Is));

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
    ) => new(RowsOf(rows, columns, cell), columns, rowNames, columnNames);

    /// <summary>One row, as e(b) is.</summary>
    public static LabeledMatrix RowVector(
        IReadOnlyList<double> values,
        IEnumerable<MatrixName>? names = null,
        string rowName = "y1"
    ) => Build(1, values.Count, (_, j) => values[j], [new(rowName)], names);

    public static IEnumerable<MatrixName> DefaultNames(char letter, int count) =>
        Enumerable.Range(1, count).Select(number => new MatrixName($"{letter}{number}"));

    public LabeledMatrix WithNames(IEnumerable<MatrixName>? rowNames = null, IEnumerable<MatrixName>? columnNames = null) =>
        new(_rows, ColumnCount, rowNames ?? RowNames, columnNames ?? ColumnNames);

    /// <summary>A copy in which <paramref name="block"/> has its top left corner at the given row and column.</summary>
    public LabeledMatrix WithBlock(int top, int left, LabeledMatrix block)
    {
        if (top + block.RowCount > RowCount || left + block.ColumnCount > ColumnCount)
            throw Errors.Conformability();
        var rows = (double[][])_rows.Clone();
        for (var i = 0; i < block.RowCount; i++)
            block._rows[i].CopyTo(rows[top + i] = (double[])rows[top + i].Clone(), left);
        return new(rows, this);
    }

    public LabeledMatrix Transposed() => Build(ColumnCount, RowCount, (i, j) => this[j, i], ColumnNames, RowNames);

    /// <summary>A copy of the cells.</summary>
    public double[,] ToArray()
    {
        var cells = new double[RowCount, ColumnCount];
        for (var i = 0; i < RowCount; i++)
        {
            for (var j = 0; j < ColumnCount; j++)
                cells[i, j] = _rows[i][j];
        }
        return cells;
    }

    private static double[][] RowsOf(int count, int columns, Func<int, int, double> cell)
    {
        var rows = new double[count][];
        for (var i = 0; i < count; i++)
        {
            rows[i] = new double[columns];
            for (var j = 0; j < columns; j++)
                rows[i][j] = Missing.Normalize(cell(i, j));
        }
        return rows;
    }
}
