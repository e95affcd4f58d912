using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Interpreter;

/// <summary>Matrix arithmetic, with Stata's rules for names and missing values.</summary>
internal static class MatrixAlgebra
{
    public static LabeledMatrix Apply(string symbol, LabeledMatrix a, LabeledMatrix b) =>
        symbol switch
        {
            "+" => Elementwise(a, b, (x, y) => x + y),
            "-" => Elementwise(a, b, (x, y) => x - y),
            "*" when a.ColumnCount == b.RowCount && !IsScalar(a) && !IsScalar(b) => new(
                Interruption.Abandonable(() => (Dense(a) * Dense(b)).ToArray(), a.ColumnCount),
                a.RowNames,
                b.ColumnNames
            ),
            "*" when IsScalar(b) => Map(a, x => x * AsNaN(b[0, 0])),
            "*" when IsScalar(a) => Map(b, x => x * AsNaN(a[0, 0])),
            "/" when IsScalar(b) => Map(a, x => x / AsNaN(b[0, 0])),
            "#" => new(
                Dense(a).KroneckerProduct(Dense(b)).ToArray(),
                Crossed(a.RowNames, b.RowNames),
                Crossed(a.ColumnNames, b.ColumnNames)
            ),
            _ => throw Errors.Conformability(),
        };

    /// <summary>The result has the second operand's names, unless those are only the defaults.</summary>
    public static LabeledMatrix Elementwise(LabeledMatrix a, LabeledMatrix b, Func<double, double, double> f) =>
        a.RowCount != b.RowCount || a.ColumnCount != b.ColumnCount
            ? throw Errors.Conformability()
            : LabeledMatrix.Build(
                a.RowCount,
                a.ColumnCount,
                (i, j) => f(AsNaN(a[i, j]), AsNaN(b[i, j])),
                b.RowNames.SequenceEqual(LabeledMatrix.DefaultNames('r', b.RowCount)) ? a.RowNames : b.RowNames,
                b.ColumnNames.SequenceEqual(LabeledMatrix.DefaultNames('c', b.ColumnCount)) ? a.ColumnNames : b.ColumnNames
            );

    public static IEnumerable<MatrixName> Crossed(IReadOnlyList<MatrixName> outer, IReadOnlyList<MatrixName> inner) =>
        from equation in outer
        from name in inner
        select new MatrixName(equation.Name, name.Name);

    public static LabeledMatrix Square(LabeledMatrix a) => a.RowCount == a.ColumnCount ? a : throw Errors.Conformability();

    public static double Determinant(LabeledMatrix a) =>
        Interruption.Abandonable(Dense(Complete(Square(a))).Determinant, a.RowCount);

    public static LabeledMatrix Inverse(LabeledMatrix a)
    {
        // Rank is judged after scaling rows and columns, so that units of measurement do not matter.
        var dense = Dense(Complete(Square(a)));
        var scaled = dense.NormalizeRows(2).NormalizeColumns(2);
        return scaled.Exists(double.IsNaN) || Interruption.Abandonable(scaled.Rank, a.RowCount) < a.RowCount
            ? throw new ScriptError(504, "matrix has no inverse: it is singular", "invsym() gives a generalised inverse")
            : new(Interruption.Abandonable(dense.Inverse, a.RowCount).ToArray(), a.ColumnNames, a.RowNames);
    }

    /// <summary>Sweeps the pivots in order. A row that depends on those before it, or is not positive, is set to zero.</summary>
    public static LabeledMatrix SymmetricInverse(LabeledMatrix a)
    {
        var (s, n) = (Symmetric(a).ToArray(), a.RowCount);
        for (var k = 0; k < n; k++)
        {
            Interruption.ThrowIfRequested();
            var pivot = s[k, k];
            var scale = pivot > 1e-13 * Math.Abs(a[k, k]) ? 1 / pivot : 0;
            for (var i = 0; i < n; i++)
            {
                for (var j = 0; j < n && i != k; j++)
                    s[i, j] -= j == k ? 0 : s[i, k] * s[k, j] * scale;
            }
            for (var i = 0; i < n; i++)
                s[i, k] = s[k, i] *= scale;
            s[k, k] = -scale;
        }
        return LabeledMatrix.Build(n, n, (i, j) => 0 - s[Math.Max(i, j), Math.Min(i, j)], a.ColumnNames, a.RowNames);
    }

    public static LabeledMatrix Cholesky(LabeledMatrix a)
    {
        try
        {
            var factor = Interruption.Abandonable(Dense(Symmetric(a)).Cholesky, a.RowCount).Factor;
            return new(factor.ToArray(), a.RowNames, a.ColumnNames);
        }
        catch (ArgumentException)
        {
            throw new ScriptError(506, "matrix not positive definite");
        }
    }

    public static LabeledMatrix Symmetric(LabeledMatrix a) =>
        Complete(Square(a)).IsSymmetric ? a : throw new ScriptError(505, "matrix not symmetric");

    /// <summary>Missing values become NaN, which spreads as they do.</summary>
    public static Matrix<double> Dense(LabeledMatrix a) =>
        Matrix<double>.Build.Dense(a.RowCount, a.ColumnCount, (i, j) => AsNaN(a[i, j]));

    private static LabeledMatrix Complete(LabeledMatrix a) =>
        a.HasMissing ? throw new ScriptError(504, "matrix has missing values") : a;

    private static bool IsScalar(LabeledMatrix a) => a is { RowCount: 1, ColumnCount: 1 };

    private static double AsNaN(double x) => Missing.Is(x) ? double.NaN : x;

    private static LabeledMatrix Map(LabeledMatrix a, Func<double, double> f) =>
        LabeledMatrix.Build(a.RowCount, a.ColumnCount, (i, j) => f(AsNaN(a[i, j])), a.RowNames, a.ColumnNames);
}
