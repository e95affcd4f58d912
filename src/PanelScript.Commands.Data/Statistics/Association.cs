namespace PanelScript.Commands.Data;

/// <summary>The covariance and correlation of two columns, over the rows that have both.</summary>
internal sealed record Association(double N, double Covariance, double Correlation)
{
    /// <summary>The two-sided p-value of the correlation.</summary>
    public double Significance =>
        Missing.Is(Correlation) || N < 3 ? Missing.Value
        : Math.Abs(Correlation) == 1 ? 0
        : 2 * Tails.UpperT(N - 2, Math.Abs(Correlation) * Math.Sqrt((N - 2) / (1 - Correlation * Correlation)));

    public static Association Of(double[] x, double[] y, Selection selection)
    {
        Interruption.ThrowIfRequested();
        selection = selection.Complete(x, y);
        var (first, second) = (new WeightedSample(x, selection), new WeightedSample(y, selection));
        if (first.N < 2)
            return new(first.N, Missing.Value, Missing.Value);
        var products = selection.Rows.Sum(row => selection.WeightOf(row) * (x[row] - first.Mean) * (y[row] - second.Mean));
        var covariance = products / first.SumOfWeights * first.N / (first.N - 1);
        var correlation = x == y && first.Variance > 0 ? 1 : covariance / (first.StandardDeviation * second.StandardDeviation);
        return new(first.N, covariance, double.IsFinite(correlation) ? Math.Clamp(correlation, -1, 1) : Missing.Value);
    }

    /// <summary>Every pair, indexed [i][j] with j at most i.</summary>
    public static Association[][] Pairs(List<double[]> columns, Selection selection) =>
        [.. columns.Select((x, i) => columns.Take(i + 1).Select(y => Of(x, y, selection)).ToArray())];
}
