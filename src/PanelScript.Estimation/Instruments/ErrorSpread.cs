using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>What is assumed of an equation's errors, and so how the covariance of its moments is estimated.</summary>
/// <param name="Clusters">Null if the errors are independent and have one variance.</param>
internal sealed record ErrorSpread(MultiwayClusters? Clusters, Machine Machine)
{
    /// <summary>The weights count copies of a row.</summary>
    public bool Frequencies { get; init; }

    /// <summary>For Newey and West's estimator: each row's neighbour one period earlier, then two, and so on.</summary>
    public IReadOnlyList<int[]> Lags { get; init; } = [];

    public ErrorSpread Homoskedastic => this with { Clusters = null, Lags = [] };

    /// <summary>The covariance of Z'e, with no small-sample factor. The columns have had any constant taken out.</summary>
    public Square Of(IvSystem system, double[] residuals, double[][] columns)
    {
        var frame = system.Frame;
        if (Clusters is not null)
            return Meat(Scores(frame, residuals, columns, new double[columns.Length], hasLevel: false)).Block(0, columns.Length);
        var variance = system.Cross(residuals, residuals) / frame.Rows.Sum(row => frame.Weights?[row] ?? 1);
        var ones = Scores(frame, LinearModel.Ones(residuals.Length), columns, new double[columns.Length], hasLevel: false);
        return LinearFit.Scaled(
            new MultiwayClusters([]).Meat(ones with { Frequencies = true }, Machine).Block(0, columns.Length),
            variance
        );
    }

    /// <summary>
    /// The covariance of a fit's slopes and level, with no small-sample factor; and whether it had to be mended.
    /// </summary>
    public (Square Covariance, bool WasIndefinite) Of(LinearModel model, LinearFit fit, IReadOnlyList<double[]> scored)
    {
        if (Clusters is null)
            return (fit.Covariance(fit.ResidualSquares / model.Rows.Sum(row => model.Weights?[row] ?? 1)), false);
        var scores = Scores(model, fit.Residuals, scored, fit.Means, model.Constant is not null);
        return Lags.Count == 0
            ? Clusters.Sandwich(fit.Covariance(1), scores, Machine)
            : (fit.Covariance(1).Around(Meat(scores)), false);
    }

    private RowScores Scores(
        LinearModel frame,
        double[] residuals,
        IReadOnlyList<double[]> columns,
        double[] means,
        bool hasLevel
    ) => new(frame.Rows, residuals, columns, means, hasLevel) { Weights = frame.Weights, Frequencies = Frequencies };

    private Square Meat(RowScores scores)
    {
        var meat = Clusters!.Meat(scores, Machine);
        if (Lags.Count == 0)
            return meat;
        var byRow = new double[scores.Residuals.Length][];
        foreach (var row in scores.Rows)
        {
            var weighted = (scores.Weights?[row] ?? 1) * scores.Residuals[row];
            byRow[row] =
            [
                .. scores.Columns.Select((column, j) => weighted * (column[row] - scores.Means[j])),
                scores.HasLevel ? weighted : 0,
            ];
        }
        var lagged = new Square(scores.Size);
        foreach (var row in scores.Rows)
        {
            var earlier = new double[scores.Size];
            for (var lag = 1; lag <= Lags.Count; lag++)
            {
                if (Lags[lag - 1][row] is not Rows.None and var neighbour)
                    Linear.AddScaled(earlier, 1 - (lag / (Lags.Count + 1.0)), byRow[neighbour]);
            }
            for (var j = 0; j < scores.Size; j++)
                Linear.AddScaled(lagged.Row(j), byRow[row][j], earlier);
        }
        return Square.From(scores.Size, (a, b) => meat[a, b] + lagged[a, b] + lagged[b, a]);
    }
}
