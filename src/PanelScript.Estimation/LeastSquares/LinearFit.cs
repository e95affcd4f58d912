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
        var wide = WideDesign.Of(ModelColumn.Of(ScoreColumns), rows);
        var rareMeans = wide?.OfRare(Means) ?? [];
        var leverage = leveragePower == 0 ? null : new Leverage(bread, rareMeans);
        void Read(int place, double factor, Action<int, double> add)
        {
            var constant = model.Constant?[rows[place]] ?? 0;
            if (wide is not null)
            {
                wide.Read(place, factor, Means, constant, add);
                add(Means.Length, factor * constant);
                return;
            }
            Centre(rows[place], centred);
            for (var j = 0; j < centred.Length; j++)
                add(j, factor * centred[j]);
        }
        void Score(int place, Action<int, double> add)
        {
            var row = rows[place];
            if (place % 64 == 0)
                Data.Interruption.ThrowIfRequested();
            var residual = Residuals[row];
            if (leverage is not null)
            {
                Read(place, 1, leverage.Add);
                var room = 1 - (leverage.Take() * (frequencies ? 1 : model.Weights?[row] ?? 1));
                residual = room > 1e-10 ? residual / Math.Pow(room, leveragePower) : 0;
            }
            Read(place, residual, add);
        }
        var weights = model.Weights is { } byRow ? Array.ConvertAll(rows, row => byRow[row]) : null;
        var meat = clusters.Meat(bread.Order, rows.Length, Score, weights, frequencies);
        meat.Matrix.Shear(Means.Length, -1, rareMeans);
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

    /// <summary>x' B x for one row after another, from its cells that are not 0, with the rare columns not yet centred.</summary>
    private sealed class Leverage
    {
        private readonly Square bread;
        private readonly int[] used;
        private readonly double[] values;
        private int count;

        public Leverage(Square centredBread, double[] rareMeans)
        {
            (bread, used, values) = (centredBread.Copy(), new int[centredBread.Order], new double[centredBread.Order]);

            // The level is orthogonal to the centred slopes, so its row is all that the centring changes.
            double[] means = [.. rareMeans, .. new double[bread.Order - rareMeans.Length]];
            var (pull, level) = (bread.Times(means), bread.Order - 1);
            for (var j = 0; j < level; j++)
                bread[j, level] = bread[level, j] = -pull[j];
            bread[level, level] += Linear.Dot(means, pull);
        }

        public void Add(int column, double value) => (used[count], values[count++]) = (column, value);

        public double Take()
        {
            var sum = 0.0;
            for (var a = 0; a < count; a++)
            {
                for (var b = 0; b < count; b++)
                    sum += values[a] * values[b] * bread[used[a], used[b]];
            }
            count = 0;
            return sum;
        }
    }
}
