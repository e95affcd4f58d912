using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Estimation;

/// <summary>A square matrix whose rows are spans: an information or covariance matrix.</summary>
internal sealed class Square(int order)
{
    private readonly double[] cells = new double[checked(order * order)];

    public int Order { get; } = order;

    public ref double this[int row, int column] => ref cells[(row * Order) + column];

    public static Square From(Matrix<double> matrix) => From(matrix.RowCount, (row, column) => matrix[row, column]);

    public static Square From(int order, Func<int, int, double> cell)
    {
        var square = new Square(order);
        for (var at = 0; at < square.cells.Length; at++)
        {
            square.cells[at] = cell(at / order, at % order);
        }
        return square;
    }

    public static Square BlockDiagonal(IReadOnlyList<Square> blocks)
    {
        var (whole, start) = (new Square(blocks.Sum(block => block.Order)), 0);
        foreach (var block in blocks)
        {
            for (var row = 0; row < block.Order; row++)
            {
                block.Row(row).CopyTo(whole.Row(start + row)[start..]);
            }
            start += block.Order;
        }
        return whole;
    }

    public Span<double> Row(int row) => cells.AsSpan(row * Order, Order);

    /// <summary>Some rows, from a column on.</summary>
    public MatrixRows Rows(int first, int count, int column = 0) => new(cells, (first * Order) + column, count, Order);

    public MatrixRows AllRows => Rows(0, Order);

    public Matrix<double> ToMatrix() => Matrix<double>.Build.DenseOfRowMajor(Order, Order, cells);

    /// <summary>A copy of the diagonal block that begins at <paramref name="start"/>.</summary>
    public Square Block(int start, int order)
    {
        var block = new Square(order);
        for (var row = 0; row < order; row++)
        {
            Row(start + row).Slice(start, order).CopyTo(block.Row(row));
        }
        return block;
    }

    /// <summary>
    /// Turns the products of some vectors into those that they have once each gains its own entry at a position, times a factor
    /// and a direction. The direction ends before that position.
    /// </summary>
    public void Shear(int position, double factor, ReadOnlySpan<double> direction)
    {
        for (var row = 0; row < direction.Length; row++)
            Linear.AddScaled(Row(row), factor * direction[row], Row(position));
        for (var row = 0; row < Order; row++)
            Linear.AddScaled(Row(row), factor * this[row, position], direction);
    }

    public Square Copy() => Block(0, Order);

    public void Add(Square other, double factor = 1) => Linear.AddScaled(cells, factor, other.cells);

    /// <summary>Multiplies one row and its column by a factor, as a change of that parameter's scale does.</summary>
    public void Rescale(int position, double factor)
    {
        for (var other = 0; other < Order; other++)
        {
            this[position, other] *= factor;
            this[other, position] *= factor;
        }
    }

    public double[] Times(ReadOnlySpan<double> vector)
    {
        var product = new double[Order];
        for (var row = 0; row < Order; row++)
        {
            product[row] = Linear.Dot(Row(row), vector);
        }
        return product;
    }

    /// <summary>This symmetric matrix on both sides of another.</summary>
    public Square Around(Square middle)
    {
        var left = new Square(Order);
        RowProducts.Add(left.AllRows, 1, AllRows, middle.AllRows, Order);
        return left.SymmetricProducts(this);
    }

    /// <summary>This matrix times the transpose of another, where that is known to be symmetric.</summary>
    public Square SymmetricProducts(Square other)
    {
        var result = new Square(Order);
        RowProducts.Add(result.AllRows, 1, AllRows, other.AllRows, Order, isLower: true);
        result.MirrorLower();
        return result;
    }

    /// <summary>Copies the cells below the diagonal to their places above it.</summary>
    public void MirrorLower()
    {
        for (var row = 0; row < Order; row++)
        {
            for (var column = 0; column < row; column++)
            {
                this[column, row] = this[row, column];
            }
        }
    }

    /// <summary>For a lower triangular matrix, the transpose of its inverse. A diagonal cell of 0 is passed over.</summary>
    public Square TransposedInverseOfLower()
    {
        const int Together = 48;
        var inverse = new Square(Order);
        for (var first = 0; first < Order; first += Together)
        {
            // Each row of the result solves for one unit vector, and is 0 before its own place.
            var count = Math.Min(Together, Order - first);
            for (var start = first; start < Order; start += Together)
            {
                var width = Math.Min(Together, Order - start);
                RowProducts.Add(
                    inverse.Rows(first, count, start),
                    -1,
                    inverse.Rows(first, count, first),
                    Rows(start, width, first),
                    start - first
                );
                for (var unit = first; unit < first + count; unit++)
                {
                    var solution = inverse.Row(unit);
                    for (var row = Math.Max(unit, start); row < start + width; row++)
                    {
                        var rest = (row == unit ? 1 : solution[row]) - Linear.Dot(solution[start..row], Row(row)[start..]);
                        solution[row] = this[row, row] == 0 ? 0 : rest / this[row, row];
                    }
                }
            }
        }
        return inverse;
    }
}
