namespace PanelScript.Estimation;

/// <summary>
/// L D L' of a symmetric matrix, in the order given, passing over each parameter that adds nothing to those before it.
/// Solutions are 0 there, so this is a generalised inverse. Library factorisations either reorder or refuse such a matrix.
/// </summary>
internal sealed class Ldl
{
    /// <summary>A pivot below this share of its diagonal is rounding.</summary>
    public const double Collinear = 1e-11;

    private readonly Square lower;

    /// <summary>A pivot at or below its floor is passed over; an infinite floor holds a parameter fixed.</summary>
    public Ldl(Square matrix, ReadOnlySpan<double> floors = default)
    {
        lower = new(matrix.Order);
        Pivots = new double[matrix.Order];
        var scaled = new double[matrix.Order];
        for (var row = 0; row < matrix.Order; row++)
        {
            if (row % 64 == 63)
                Data.Interruption.ThrowIfRequested();
            for (var column = 0; column < row; column++)
            {
                var kept = Pivots[column] > 0;
                scaled[column] = kept ? matrix[row, column] - Linear.Dot(scaled.AsSpan(0, column), lower.Row(column)) : 0;
                lower[row, column] = kept ? scaled[column] / Pivots[column] : 0;
            }
            var pivot = matrix[row, row] - Linear.Dot(scaled.AsSpan(0, row), lower.Row(row));
            var floor = Math.Max(floors.IsEmpty ? 0 : floors[row], Collinear * Math.Abs(matrix[row, row]));
            Pivots[row] = pivot > floor ? pivot : 0;
            Rank += pivot > floor ? 1 : 0;
            Indefinite |= pivot < -floor;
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

    /// <summary>x' A⁻ x.</summary>
    public double Quadratic(ReadOnlySpan<double> x) => Linear.Dot(x, Solve(x));

    public Square Inverse()
    {
        var inverse = new Square(Pivots.Length);
        for (var row = 0; row < inverse.Order; row++)
        {
            if (row % 64 == 63)
                Data.Interruption.ThrowIfRequested();
            inverse[row, row] = 1;
            Solve(inverse.Row(row)).CopyTo(inverse.Row(row));
        }
        return inverse;
    }
}
