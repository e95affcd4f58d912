namespace PanelScript.Estimation;

/// <summary>
/// The inverse of the moments' covariance, by Cholesky's method. Instruments are often dependent, and nearly so too, so the
/// moment with the largest unexplained share goes next: <see cref="Ldl"/>, which keeps the given order, cannot tell their rank
/// reliably. Moments that add nothing get no weight.
/// </summary>
internal sealed class Weighting
{
    private const double Dependent = 1e-12;

    private readonly int size;
    private readonly List<int> order = [];
    private readonly double[][] lower;
    private readonly double[][]? coordinates;

    /// <param name="isUsed">Which moments take part; all, if null.</param>
    /// <param name="metric">
    /// The first step's weights. With fewer clusters than instruments, leaving moments out would throw away nearly all of them,
    /// and which ones would be chance. So the Moore-Penrose inverse is taken in this metric, whatever the units and order.
    /// </param>
    public Weighting(Square covariance, Predicate<int>? isUsed = null, Weighting? metric = null)
    {
        size = covariance.Order;
        lower = new double[size][];
        var waiting = Enumerable.Range(0, size).Where(j => covariance[j, j] > 0 && isUsed?.Invoke(j) != false).ToList();
        var unexplained = new double[size];
        foreach (var j in waiting)
            (lower[j], unexplained[j]) = (new double[waiting.Count], 1);
        while (waiting.Count > 0)
        {
            Data.Interruption.ThrowIfRequested();
            var next = waiting[0];
            foreach (var j in waiting)
                next = unexplained[j] > unexplained[next] * (1 + 1e-9) ? j : next;
            if (unexplained[next] <= Dependent)
                break;
            waiting.Remove(next);
            var pivot = lower[next][Rank] = Math.Sqrt(unexplained[next] * covariance[next, next]);
            foreach (var j in waiting)
            {
                var loading = lower[j][Rank] = (covariance[next, j] - Linear.Dot(lower[j].AsSpan(0, Rank), lower[next])) / pivot;
                unexplained[j] -= loading * loading / covariance[j, j];
            }
            order.Add(next);
        }
        if (Rank < metric?.Rank)
        {
            double[][] factors = [.. order.Select((_, at) => Array.ConvertAll(lower, row => row?[at] ?? 0))];
            coordinates = new GmmStep(new(factors, new double[size]), metric).Influence;
        }
    }

    public int Rank => order.Count;

    /// <summary>Combinations of the moments that are uncorrelated and have variance 1.</summary>
    public double[] Whiten(ReadOnlySpan<double> moments)
    {
        var white = new double[Rank];
        for (var at = 0; at < Rank; at++)
        {
            white[at] = coordinates is null
                ? (moments[order[at]] - Linear.Dot(white.AsSpan(0, at), lower[order[at]])) / lower[order[at]][at]
                : Linear.Dot(coordinates[at], moments);
        }
        return white;
    }

    /// <summary>The weight matrix times some moments.</summary>
    public double[] Times(ReadOnlySpan<double> moments)
    {
        var (white, weighted) = (Whiten(moments), new double[size]);
        for (var at = 0; at < coordinates?.Length; at++)
            Linear.AddScaled(weighted, white[at], coordinates[at]);
        for (var at = Rank - 1; at >= 0 && coordinates is null; at--)
        {
            var row = lower[order[at]];
            weighted[order[at]] = white[at] / row[at];
            Linear.AddScaled(white, -weighted[order[at]], row.AsSpan(0, at));
        }
        return weighted;
    }

    public double Quadratic(ReadOnlySpan<double> moments)
    {
        var white = Whiten(moments);
        return Linear.Dot(white, white);
    }
}
