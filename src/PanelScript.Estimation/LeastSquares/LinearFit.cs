namespace PanelScript.Estimation;

/// <summary>
/// A fitted <see cref="LinearModel"/>. Its covariances are those of the slopes and then the level at the regressors' means,
/// which are well conditioned; <see cref="Coefficients"/> are written in these.
/// </summary>
internal sealed class LinearFit
{
    private readonly LinearModel model;
    private readonly Square bread;

    public LinearFit(LinearModel model, double[] slopes, bool[] omitted, Square inverseCrossProducts, double[] residuals)
    {
        (this.model, Slopes, Omitted, Residuals) = (model, slopes, omitted, residuals);
        Rank = omitted.Count(isOmitted => !isOmitted) + (model.Constant is null ? 0 : 1);
        ResidualSquares = SumOfSquares(residuals);
        var level = slopes.Length;
        bread = Square.From(level + 1, (a, b) => a < level && b < level ? inverseCrossProducts[a, b] : 0);
        bread[level, level] = model.Constant is null ? 0 : 1 / SumOfSquares(model.Constant);
    }

    public double[] Slopes { get; }

    public bool[] Omitted { get; }

    /// <summary>By row of the data.</summary>
    public double[] Residuals { get; }

    /// <summary>The number of coefficients estimated, the constant included.</summary>
    public int Rank { get; }

    public double ResidualSquares { get; }

    /// <summary>About the mean if there is a constant, and about 0 otherwise.</summary>
    public required double TotalSquares { get; init; }

    /// <summary>The same for each regressor.</summary>
    public required double[] ColumnSquares { get; init; }

    public bool IsInstrumented => model.Instruments is not null;

    public required double[] Means { get; init; }

    public required double OutcomeMean { get; init; }

    /// <summary>What multiplies the residual in the estimating equations: the regressors, or their first-stage fits.</summary>
    public required IReadOnlyList<double[]> ScoreColumns { get; init; }

    /// <summary>The slopes, then the constant if there is one.</summary>
    public List<(Quantity Quantity, Status Status)> Coefficients()
    {
        var coefficients = Slopes.Select(
            (slope, j) => (Quantity.Parameter(j, slope), Omitted[j] ? Status.Omitted : Status.Estimated)
        );
        var constant = Quantity.WithGradient(OutcomeMean - Linear.Dot(Means, Slopes), [.. Means.Select(mean => -mean), 1]);
        return model.Constant is null ? [.. coefficients] : [.. coefficients, (constant, Status.Estimated)];
    }

    public Square Covariance(double errorVariance) => Scaled(bread, errorVariance);

    /// <summary>
    /// The sandwich with no small-sample factor, and the number of clusters. Keys are by place in the model's rows.
    /// Each residual is divided by (1 - leverage) to the power <paramref name="leveragePower"/>: 1/2 for HC2, and 1 for HC3.
    /// </summary>
    public (Square Covariance, double Clusters) Sandwich(Clusters clusters, bool frequencies, double leveragePower = 0)
    {
        var (rows, centred) = (model.Rows, new double[bread.Order]);
        void Score(int place, Action<int, double> add)
        {
            var row = rows[place];
            if (place % 64 == 0)
                Data.Interruption.ThrowIfRequested();
            Centre(row, centred);
            var residual = Residuals[row];
            if (leveragePower > 0)
            {
                var room = 1 - (Linear.Dot(centred, bread.Times(centred)) * (frequencies ? 1 : model.Weights?[row] ?? 1));
                residual = room > 1e-10 ? residual / Math.Pow(room, leveragePower) : 0;
            }
            for (var j = 0; j < centred.Length; j++)
                add(j, residual * centred[j]);
        }
        var weights = model.Weights is { } byRow ? Array.ConvertAll(rows, row => byRow[row]) : null;
        var meat = clusters.Meat(bread.Order, rows.Length, Score, weights, frequencies);
        return (Scaled(bread.Around(meat.Matrix), (meat.Clusters - 1) / meat.Clusters), meat.Clusters);
    }

    public static Square Scaled(Square matrix, double factor) => Square.From(matrix.Order, (a, b) => factor * matrix[a, b]);

    /// <summary>Writes a row of the regressors as the covariances see it: about their means, and then the constant.</summary>
    public void Centre(int row, double[] centred)
    {
        var constant = centred[^1] = model.Constant?[row] ?? 0;
        for (var j = 0; j < Means.Length; j++)
            centred[j] = ScoreColumns[j][row] - (Means[j] * constant);
    }

    private double SumOfSquares(double[] column)
    {
        var sum = 0.0;
        foreach (var row in model.Rows)
            sum += (model.Weights?[row] ?? 1) * column[row] * column[row];
        return sum;
    }
}
