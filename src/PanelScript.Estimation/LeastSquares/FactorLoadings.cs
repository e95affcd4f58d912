using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Estimation;

/// <summary>Principal axes of a correlation matrix, and their rotations. Rows are variables, and columns factors.</summary>
internal static class FactorLoadings
{
    private const int MostSteps = 20_000;
    private const double Settled = 1e-11;

    /// <summary>The eigenvalues from the largest down, and eigenvectors whose elements have a positive sum.</summary>
    public static (double[] Values, Matrix<double> Vectors) Axes(Matrix<double> symmetric)
    {
        var parts = symmetric.Evd(Symmetricity.Symmetric);
        var vectors = CreateMatrix.DenseOfColumnVectors(parts.EigenVectors.EnumerateColumns().Reverse());
        return ([.. parts.EigenValues.Select(value => value.Real).Reverse()], vectors * Signs(vectors));
    }

    public static Matrix<double> Of(double[] values, Matrix<double> vectors, int count) =>
        vectors.SubMatrix(0, vectors.RowCount, 0, count).MapIndexed((_, j, cell) => cell * Math.Sqrt(Math.Max(0, values[j])));

    /// <summary>The axes once each variable's communality, put on the diagonal, is what the factors give back.</summary>
    public static (double[] Values, Matrix<double> Vectors) Iterated(Matrix<double> reduced, int count)
    {
        reduced = reduced.Clone();
        for (var step = 0; step < MostSteps; step++)
        {
            var (values, vectors) = Axes(reduced);
            var communalities = Of(values, vectors, count).PointwisePower(2).RowSums();
            if ((communalities - reduced.Diagonal()).InfinityNorm() < Settled)
                return (values, vectors);
            reduced.SetDiagonal(communalities);
        }
        throw new EstimationException(430, "the communalities do not settle; ask for fewer factors");
    }

    /// <summary>The matrix that turns the loadings to Kaiser's varimax, or on to Hendrickson and White's promax.</summary>
    /// <param name="normalises">Each variable counts alike, whatever its communality.</param>
    public static Matrix<double> Rotation(Matrix<double> loadings, bool normalises, double? promaxPower)
    {
        var turn = Varimax(normalises ? loadings.NormalizeRows(2) : loadings);
        if (promaxPower is { } power)
        {
            var rotated = loadings * turn;
            var oblique = rotated.QR().Solve(rotated.Map(cell => cell * Math.Pow(Math.Abs(cell), power - 1)));
            turn *=
                oblique
                * CreateMatrix.DenseOfDiagonalVector(
                    oblique.TransposeThisAndMultiply(oblique).Inverse().Diagonal().PointwiseSqrt()
                );
        }
        var explained = Structure(loadings, turn).PointwisePower(2).ColumnSums();
        turn = CreateMatrix.DenseOfColumnVectors(
            turn.EnumerateColumnsIndexed().OrderByDescending(c => explained[c.Item1]).Select(c => c.Item2)
        );
        return turn * Signs(loadings * turn);
    }

    /// <summary>The correlations of the variables with the rotated factors.</summary>
    public static Matrix<double> Structure(Matrix<double> loadings, Matrix<double> turn) => loadings * turn.Inverse().Transpose();

    private static Matrix<double> Signs(Matrix<double> columns) =>
        CreateMatrix.DenseOfDiagonalVector(columns.ColumnSums().Map(sum => sum < 0 ? -1.0 : 1.0, Zeros.Include));

    /// <summary>Each pair of factors in turn is rotated by its best angle, which has a closed form.</summary>
    private static Matrix<double> Varimax(Matrix<double> loadings)
    {
        var (count, n) = (loadings.ColumnCount, loadings.RowCount);
        var turn = CreateMatrix.DenseIdentity<double>(count);
        for (var step = 0; step < MostSteps; step++)
        {
            var largest = 0.0;
            foreach (var (a, b) in Enumerable.Range(0, count).SelectMany(a => Enumerable.Range(0, a).Select(b => (a, b))))
            {
                var (x, y) = (loadings * turn.Column(a), loadings * turn.Column(b));
                var (u, v) = (x.PointwisePower(2) - y.PointwisePower(2), 2 * x.PointwiseMultiply(y));
                (u, v) = (u - (u.Sum() / n), v - (v.Sum() / n));
                var angle = Math.Atan2(2 * (u * v), (u * u) - (v * v)) / 4;
                var (first, second) = (turn.Column(a), turn.Column(b));
                turn.SetColumn(a, (Math.Cos(angle) * first) + (Math.Sin(angle) * second));
                turn.SetColumn(b, (Math.Cos(angle) * second) - (Math.Sin(angle) * first));
                largest = Math.Max(largest, Math.Abs(angle));
            }
            if (largest < Settled)
                return turn;
        }
        throw new EstimationException(430, "the rotation does not settle; ask for fewer factors");
    }
}
