using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// L D L' of a symmetric matrix, in the order given, passing over each parameter that adds nothing to those before it.
/// Solutions are 0 there, so this is a generalised inverse. Library factorisations either reorder or refuse such a matrix.
/// </summary>
internal sealed class Ldl
{
    /// <summary>A pivot below this share of its diagonal is rounding.</summary>
    public const double Collinear = 1e-11;

    private const int Tile = 48;

    private readonly Square lower;

    /// <summary>A pivot at or below its floor is passed over; an infinite floor holds a parameter fixed.</summary>
    public Ldl(Square matrix, ReadOnlySpan<double> floors = default)
    {
        lower = new(matrix.Order);
        Pivots = new double[matrix.Order];
        var order = matrix.Order;

        // Rows of L times D. What the earlier columns take from a tile is found for the whole tile at once.
        var scaled = new double[Math.Min(Tile, order) * order];
        for (var first = 0; first < order; first += Tile)
        {
            var count = Math.Min(Tile, order - first);
            for (var row = 0; row < count; row++)
                matrix.Row(first + row).CopyTo(scaled.AsSpan(row * order));
            for (var start = 0; start <= first; start += Tile)
            {
                var width = Math.Min(Tile, order - start);
                RowProducts.Add(
                    new(scaled, start, count, order),
                    -1,
                    new(scaled, 0, count, order),
                    lower.Rows(start, width),
                    start
                );
                for (var row = first; row < first + count; row++)
                {
                    var own = scaled.AsSpan((row - first) * order, order);
                    Eliminate(own, row, start, Math.Min(row, start + width));
                    if (start < first)
                        continue;
                    var pivot = own[row] - Linear.Dot(own[start..row], lower.Row(row)[start..]);
                    var floor = Math.Max(floors.IsEmpty ? 0 : floors[row], Collinear * Math.Abs(matrix[row, row]));
                    Pivots[row] = pivot > floor ? pivot : 0;
                    Rank += pivot > floor ? 1 : 0;
                    Indefinite |= pivot < -floor;
                }
            }
        }
    }

    /// <summary>What each parameter adds to those before it; 0 where it was passed over.</summary>
    public double[] Pivots { get; }

    public int Rank { get; }

    public bool Indefinite { get; }

    public double[] Solve(ReadOnlySpan<double> right)
    {
        var solution = new double[Pivots.Length];
        for (var row = 0; row < solution.Length; row++)
        {
            solution[row] = Pivots[row] > 0 ? right[row] - Linear.Dot(solution.AsSpan(0, row), lower.Row(row)) : 0;
        }
        for (var row = 0; row < solution.Length; row++)
        {
            solution[row] /= Pivots[row] > 0 ? Pivots[row] : 1;
        }
        for (var row = solution.Length - 1; row > 0; row--)
        {
            Linear.AddScaled(solution, -solution[row], lower.Row(row)[..row]);
        }
        return solution;
    }

    /// <summary>The solutions for several right sides, which are the first columns of some rows; laid out as they are.</summary>
    public double[][] SolveRows(MatrixRows right, int columns)
    {
        var solution = new double[Pivots.Length][];
        for (var row = 0; row < solution.Length; row++)
        {
            solution[row] = new double[columns];
            if (Pivots[row] == 0)
                continue;
            Array.Copy(right.Store, right.Start + (row * right.Stride), solution[row], 0, columns);
            for (var earlier = 0; earlier < row; earlier++)
                Linear.AddScaled(solution[row], -lower[row, earlier], solution[earlier]);
        }
        for (var row = solution.Length - 1; row >= 0; row--)
        {
            if (Pivots[row] == 0)
                continue;
            foreach (ref var cell in solution[row].AsSpan())
                cell /= Pivots[row];
            for (var later = row + 1; later < solution.Length; later++)
                Linear.AddScaled(solution[row], -lower[later, row], solution[later]);
        }
        return solution;
    }

    /// <summary>x' A⁻ x.</summary>
    public double Quadratic(ReadOnlySpan<double> x) => Linear.Dot(x, Solve(x));

    /// <summary>L times the root of D, whose rows have the matrix as their products.</summary>
    public Square Root()
    {
        var (root, scales) = (new Square(Pivots.Length), Array.ConvertAll(Pivots, Math.Sqrt));
        for (var row = 0; row < root.Order; row++)
        {
            Linear.Multiply(root.Row(row)[..row], lower.Row(row), scales);
            root[row, row] = scales[row];
        }
        return root;
    }

    public Square Inverse()
    {
        var half = Root().TransposedInverseOfLower();
        return half.SymmetricProducts(half);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(Span<double> scaled, int row, int start, int end)
    {
        for (var column = start; column < end; column++)
        {
            var kept = Pivots[column] > 0;
            scaled[column] = kept ? scaled[column] - Linear.Dot(scaled[start..column], lower.Row(column)[start..]) : 0;
            lower[row, column] = kept ? scaled[column] / Pivots[column] : 0;
        }
    }
}
