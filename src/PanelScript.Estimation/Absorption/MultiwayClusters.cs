using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Estimation;

/// <summary>Scores that are a weight times a residual times centred columns. All are by row of the data.</summary>
/// <param name="HasLevel">Whether a last column of ones follows the others; if not, that score is 0.</param>
internal sealed record RowScores(int[] Rows, double[] Residuals, IReadOnlyList<double[]> Columns, double[] Means, bool HasLevel)
{
    public double[]? Weights { get; init; }

    /// <summary>The weights count copies of a row.</summary>
    public bool Frequencies { get; init; }

    public int Size => Columns.Count + 1;
}

/// <summary>
/// Clusters in any number of dimensions (Cameron, Gelbach and Miller 2011), by place in the scores' rows. With no dimension, each
/// row is a cluster.
/// </summary>
internal sealed record MultiwayClusters(IReadOnlyList<Partition> Dimensions)
{
    /// <summary>The clusters of the dimension that has the fewest; null with no dimension.</summary>
    public double? Fewest => Dimensions.Count == 0 ? null : Dimensions.Min(dimension => dimension.Count);

    /// <summary>
    /// The sandwich of the slopes and then the level, with no small-sample factor. Subtracting the intersections can leave
    /// negative eigenvalues in the slopes' block; they are set to 0, and the result says so.
    /// </summary>
    public (Square Covariance, bool WasIndefinite) Sandwich(Square bread, RowScores scores, Machine machine)
    {
        if (Fewest < 2)
            throw new EstimationException(
                EstimationException.TooFewObservations,
                "robust standard errors need at least two clusters"
            );
        var covariance = bread.Around(Meat(scores, machine));
        return Dimensions.Count > 1 ? Semidefinite(covariance) : (covariance, false);
    }

    public Square Meat(RowScores scores, Machine machine)
    {
        if (Dimensions.Count == 0)
            return Products(scores, null);
        var meat = new Square(scores.Size);
        var subsets = Data.Rows.From(1, (1 << Dimensions.Count) - 1);
        var parts = machine.Map(subsets, scores.Rows.Length, subset =>
            Products(scores, Dimensions.Where((_, k) => ((subset >> k) & 1) == 1).Aggregate((a, b) => a.Crossed(b)).Members())
        );
        foreach (var (subset, part) in subsets.Zip(parts))
            meat.Add(part, BitOperations.PopCount((uint)subset) % 2 == 1 ? 1 : -1);
        return meat;
    }

    /// <summary>The sum of the outer products of the clusters' scores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Square Products(RowScores scores, UnitRows? members)
    {
        const int BlockLength = 256;
        var (rows, residuals, weights, size) = (scores.Rows, scores.Residuals, scores.Weights, scores.Size);
        var (clusters, places, starts) = (members?.Units ?? rows.Length, members?.Rows, members?.Starts);
        var (products, block) = (new Square(size), Array.ConvertAll(new int[size], _ => new double[BlockLength]));

        // Each copy of a row is a cluster of its own, so its weight enters the products once, not squared.
        var copies = members is null && scores.Frequencies;
        for (var first = 0; first < clusters; first += BlockLength)
        {
            var count = Math.Min(BlockLength, clusters - first);
            for (var j = 0; j < (scores.HasLevel ? size : size - 1); j++)
            {
                var (column, mean, sums) = j < size - 1 ? (scores.Columns[j], scores.Means[j], block[j]) : (null, -1, block[j]);
                for (var cluster = first; cluster < first + count; cluster++)
                {
                    var sum = 0.0;
                    for (int at = starts?[cluster] ?? cluster, end = starts?[cluster + 1] ?? cluster + 1; at < end; at++)
                    {
                        var row = rows[places?[at] ?? at];
                        var weight =
                            weights is null ? 1
                            : copies ? Math.Sqrt(weights[row])
                            : weights[row];
                        sum += weight * residuals[row] * ((column?[row] ?? 0) - mean);
                    }
                    sums[cluster - first] = sum;
                }
                for (var k = 0; k <= j; k++)
                    products[k, j] = products[j, k] += Linear.Dot(sums.AsSpan(0, count), block[k]);
            }
        }
        return products;
    }

    /// <summary>The level is mended after the slopes, so that their errors do not depend on it.</summary>
    private static (Square, bool) Semidefinite(Square covariance)
    {
        var level = covariance.Order - 1;
        var slopes = covariance.Block(0, level);
        var isIndefinite = new Ldl(slopes).Indefinite;
        if (isIndefinite)
        {
            var eigen = slopes.ToMatrix().Evd(Symmetricity.Symmetric);
            slopes = Square.From(eigen.EigenVectors * eigen.D.PointwiseMaximum(0) * eigen.EigenVectors.Transpose());
        }
        else if (!new Ldl(covariance).Indefinite)
        {
            return (covariance, false);
        }
        var regression = new Ldl(slopes).Solve(covariance.Row(level)[..level]);
        var shared = slopes.Times(regression);
        var variance = Math.Max(covariance[level, level], Linear.Dot(regression, shared));
        double Cell(int a, int b) =>
            Math.Max(a, b) < level ? slopes[a, b]
            : a == b ? variance
            : shared[Math.Min(a, b)];
        return (Square.From(level + 1, Cell), isIndefinite);
    }
}
