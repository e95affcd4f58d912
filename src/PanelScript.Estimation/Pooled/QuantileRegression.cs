using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Estimation;

/// <summary>
/// Minimises the weighted sum of check losses exactly, by the simplex method: a solution passes through as many rows as there are
/// coefficients, and each step swaps one of those rows for the one at the lowest point of an edge.
/// </summary>
internal sealed class QuantileRegression
{
    // Tied rows make steps of length 0, which can cycle. A jitter of this size, relative to the outcome, parts them.
    private const double Jitter = 1e-9;
    private const double Rounding = 1e-10;

    private readonly double[][] columns;
    private readonly double[] outcome, jittered, weights;

    /// <summary>The columns are independent, and all arrays have one place for each row.</summary>
    public QuantileRegression(double[][] columns, double[] outcome, double[] weights)
    {
        (this.columns, this.outcome, this.weights) = (columns, outcome, weights);
        var centre = outcome.Order().ElementAt(outcome.Length / 2);
        var distances = outcome.Select(y => Math.Abs(y - centre)).Where(distance => distance > 0).DefaultIfEmpty(1).Order().ToList();
        var (size, random) = ((Jitter * distances[distances.Count / 2]) + (1e-13 * Math.Abs(centre)), new Random(1));
        jittered = Array.ConvertAll(outcome, y => y + (size * (random.NextDouble() - 0.5)));
    }

    /// <summary>The coefficients, and whether others fit just as well.</summary>
    public (double[] Coefficients, bool IsUnique) Solve(double quantile)
    {
        var basis = FirstBasis();
        for (var steps = 0; steps < 1000 * (columns.Length + 10); steps++)
        {
            Data.Interruption.ThrowIfRequested();
            var inverse = Matrix<double>.Build.Dense(basis.Length, basis.Length, (i, j) => columns[j][basis[i]]).Inverse();
            double[] Through(double[] y) => [.. inverse * Vector<double>.Build.Dense(basis.Length, i => y[basis[i]])];
            var residuals = Linear.Plus(jittered, -1, Combined(Through(jittered)));
            var signs = new double[residuals.Length];
            for (var place = 0; place < signs.Length; place++)
                signs[place] = weights[place] * (residuals[place] < 0 ? quantile - 1 : quantile);
            Array.ForEach(basis, place => signs[place] = residuals[place] = 0);

            // The slope of the loss as the fit rises by 1 at one row of the basis, or falls by 1, and stays at the others.
            var pulls = Vector<double>.Build.Dense(basis.Length, j => Linear.Dot(signs, columns[j])) * inverse;
            var (slope, leaving, side) = basis
                .SelectMany((place, i) => new[] { ((weights[place] * (1 - quantile)) - pulls[i], i, 1), ((weights[place] * quantile) + pulls[i], i, -1) })
                .Min();
            var level = Rounding * weights.Average() * Math.Sqrt(signs.Length);
            if (slope >= -level)
                return (Through(outcome), slope > level);
            basis[leaving] = Entering(residuals, Combined([.. inverse.Column(leaving) * side]), slope);
        }
        throw new EstimationException(EstimationException.NotConverged, "the simplex method did not finish");
    }

    /// <summary>The fit in each row.</summary>
    public double[] Combined(double[] coefficients)
    {
        var fit = new double[outcome.Length];
        for (var j = 0; j < columns.Length; j++)
            Linear.AddScaled(fit, coefficients[j], columns[j]);
        return fit;
    }

    /// <summary>Each row that the fit crosses steepens the loss. This is the one at which it stops falling.</summary>
    private int Entering(double[] residuals, double[] moves, double slope)
    {
        var crossings = new PriorityQueue<int, double>(
            Enumerable.Range(0, moves.Length)
                .Where(place => Math.Abs(moves[place]) > Rounding && residuals[place] * moves[place] > 0)
                .Select(place => (place, residuals[place] / moves[place]))
        );
        while (crossings.TryDequeue(out var place, out _))
        {
            slope += weights[place] * Math.Abs(moves[place]);
            if (slope >= 0 || crossings.Count == 0)
                return place;
        }
        throw new EstimationException(EstimationException.Statistical, "the regressors are too nearly collinear");
    }

    /// <summary>Independent rows, by elimination with the largest pivot in each column.</summary>
    private int[] FirstBasis()
    {
        var (left, basis) = (Array.ConvertAll(columns, column => column.ToArray()), new int[columns.Length]);
        for (var j = 0; j < left.Length; j++)
        {
            var pivot = basis[j] = Enumerable.Range(0, outcome.Length).MaxBy(place => Math.Abs(left[j][place]));
            for (var later = j + 1; later < left.Length; later++)
                Linear.AddScaled(left[later], -left[later][pivot] / left[j][pivot], left[j]);
        }
        return basis;
    }
}
