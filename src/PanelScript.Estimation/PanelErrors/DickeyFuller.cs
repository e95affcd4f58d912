namespace PanelScript.Estimation;

/// <summary>The augmented Dickey-Fuller regression of one series, with a constant.</summary>
/// <param name="Statistic">The t statistic of the lagged level.</param>
internal sealed record DickeyFuller(double Statistic, int Observations, int Degrees, bool HasTrend)
{
    /// <summary>
    /// The normal quantile of the p-value, by MacKinnon's (1994) polynomials, within the range that they cover.
    /// </summary>
    public double Quantile
    {
        get
        {
            var (least, knot, most) = HasTrend ? (-16.18, -2.89, 0.7) : (-18.83, -1.61, 2.74);
            double[] coefficients = (HasTrend, Statistic <= knot) switch
            {
                (false, true) => [2.1659, 1.4412, 0.038269],
                (false, false) => [1.7339, 0.93202, -0.12745, -0.010368],
                (true, true) => [3.2512, 1.6047, 0.049588],
                (true, false) => [2.5261, 0.61654, -0.37956, -0.060285],
            };
            return MathNet.Numerics.Polynomial.Evaluate(Math.Clamp(Statistic, least, most), coefficients);
        }
    }

    /// <summary>Null if the series is too short or too flat.</summary>
    /// <param name="series">By period. A period that lacks one of its lags is left out.</param>
    public static DickeyFuller? Of(Dictionary<double, double> series, int lags, bool hasTrend)
    {
        var periods = series.Keys.Where(t => Enumerable.Range(1, lags + 1).All(lag => series.ContainsKey(t - lag))).ToArray();
        double[] Changes(int lag) => Array.ConvertAll(periods, t => series[t - lag] - series[t - lag - 1]);
        List<double[]> columns = [Array.ConvertAll(periods, t => series[t - 1]), .. Enumerable.Range(1, lags).Select(Changes)];
        if (hasTrend)
            columns.Add(periods);
        if (periods.Length <= columns.Count + 1)
            return null;
        var fit = new LinearModel(Changes(0), columns, Data.Rows.All(periods.Length)).Fit();
        var degrees = periods.Length - fit.Rank;
        return fit.Omitted[0] || fit.ResidualSquares <= 1e-20 * fit.TotalSquares
            ? null
            : new(
                fit.Slopes[0] / Math.Sqrt(fit.Covariance(fit.ResidualSquares / degrees)[0, 0]),
                periods.Length,
                degrees,
                hasTrend
            );
    }
}
