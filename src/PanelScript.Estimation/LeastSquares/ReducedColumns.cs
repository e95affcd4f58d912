using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// Columns of data reduced to the triangle R of their QR decomposition. R's columns have the same cross products as the data's,
/// so any regression among them gives the same answer, and X'X, whose condition number is the square of theirs, is never formed.
/// </summary>
internal sealed class ReducedColumns
{
    // A column is collinear when those before it leave less than this share of its sum of squares.
    private const double Unexplained = 1e-9;

    // Variation this small beside the mean is the rounding of a constant.
    private const double Rounding = 1e-13;

    // Rows are folded into R a block at a time, which stays in the cache. MathNet's QR needs the whole matrix, and builds Q too.
    private const int BlockLength = 256;

    /// <param name="constant">The intercept's column, usually ones. It is projected out of the others; null for none.</param>
    public ReducedColumns(IReadOnlyList<double[]> columns, int[] rows, double[]? weights, double[]? constant)
    {
        var wide = WideDesign.Of(ModelColumn.Of(columns), rows);
        double MeanOf(double[] column) => Mean(column, constant, rows, weights);
        Means = constant is null
            ? new double[columns.Count]
            : wide?.Means(weights, constant, MeanOf) ?? [.. columns.Select(MeanOf)];
        var sparse = wide?.Reduced(Means, weights, constant);
        Columns = sparse ?? Array.ConvertAll(Means, _ => new double[columns.Count]);
        if (sparse is null)
            FoldAll(columns, rows, weights, constant);
        var total = weights is null ? rows.Length : rows.Sum(row => weights[row]);
        foreach (var (column, mean) in Columns.Zip(Means))
        {
            if (Linear.Dot(column, column) < Rounding * Rounding * mean * mean * total)
                Array.Clear(column);
        }
    }

    /// <summary>Each column's coefficient on the intercept's column.</summary>
    public double[] Means { get; }

    public double[][] Columns { get; }

    /// <summary>
    /// An orthonormal basis of some columns, taken in order; null for a column that adds nothing to those before it.
    /// </summary>
    public static double[]?[] Basis(IEnumerable<double[]> columns)
    {
        // The basis of a triangle lies along the axes, and to take out an axis is only to clear a cell.
        var (basis, axes, others) = (new List<double[]?>(), new List<int>(), new List<double[]?>());
        foreach (var column in columns)
        {
            Data.Interruption.ThrowIfRequested();
            var rest = (double[])column.Clone();
            foreach (var axis in axes)
                rest[axis] = 0;

            // The second pass removes what rounding left of the first.
            rest = others.Count == 0 ? rest : Residual(Residual(rest, others), others);
            var squares = Linear.Dot(rest, rest);
            var adds = squares > Unexplained * Linear.Dot(column, column);
            basis.Add(adds ? Linear.Plus(new double[rest.Length], 1 / Math.Sqrt(squares), rest) : null);
            if (
                adds
                && others.Count == 0
                && Array.FindIndex(rest, x => x != 0) is var only
                && only == Array.FindLastIndex(rest, x => x != 0)
            )
                axes.Add(only);
            else if (adds)
                others.Add(basis[^1]);
        }
        return [.. basis];
    }

    public static double[] Residual(double[] column, IEnumerable<double[]?> basis)
    {
        var rest = (double[])column.Clone();
        foreach (var direction in basis.OfType<double[]>())
            Linear.AddScaled(rest, -Linear.Dot(direction, rest), direction);
        return rest;
    }

    /// <summary>Summed about the first row, so that a constant column is left exactly 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Mean(double[] column, double[] constant, int[] rows, double[]? weights)
    {
        Data.Interruption.ThrowIfRequested();
        double origin = column[rows[0]] / constant[rows[0]],
            sum = 0,
            total = 0;
        foreach (var row in rows)
        {
            var weight = (weights?[row] ?? 1) * constant[row];
            sum += weight * (column[row] - (origin * constant[row]));
            total += weight * constant[row];
        }
        return origin + (sum / total);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Load(
        double[] target,
        double[] column,
        double mean,
        ReadOnlySpan<int> rows,
        double[]? weights,
        double[]? constant
    )
    {
        for (var at = 0; at < rows.Length; at++)
            target[at] = column[rows[at]] - (mean * (constant?[rows[at]] ?? 0));
        for (var at = 0; weights is not null && at < rows.Length; at++)
            target[at] *= Math.Sqrt(weights[rows[at]]);
        target.AsSpan(rows.Length).Clear();
    }

    private void FoldAll(IReadOnlyList<double[]> columns, int[] rows, double[]? weights, double[]? constant)
    {
        var block = columns.Select(_ => new double[BlockLength]).ToArray();
        for (var start = 0; start < rows.Length; start += BlockLength)
        {
            Data.Interruption.ThrowIfRequested();
            var run = rows.AsSpan(start, Math.Min(BlockLength, rows.Length - start));
            for (var j = 0; j < block.Length; j++)
                Load(block[j], columns[j], Means[j], run, weights, constant);
            Fold(block);
        }
    }

    /// <summary>One Householder reflection for each column moves the block's part of it onto R's diagonal.</summary>
    private void Fold(double[][] block)
    {
        for (var j = 0; j < block.Length; j++)
        {
            var (diagonal, squares) = (Columns[j][j], Linear.Dot(block[j], block[j]));
            if (squares < 1e-290)
                continue;
            var length = Math.CopySign(Math.Sqrt((diagonal * diagonal) + squares), diagonal);
            var head = diagonal + length;
            for (var later = j + 1; later < block.Length; later++)
            {
                var share = ((head * Columns[later][j]) + Linear.Dot(block[j], block[later])) / (head * length);
                Columns[later][j] -= share * head;
                Linear.AddScaled(block[later], -share, block[j]);
            }
            Columns[j][j] = -length;
        }
    }
}
