namespace PanelScript.Estimation;

/// <summary>The sums over residuals from which each of the usual estimators of an AR(1) coefficient is made.</summary>
/// <param name="Earlier">The squares of the first of each pair of neighbours; <paramref name="Later"/> has the second.</param>
internal sealed record Autocorrelation(int Rows, int Pairs, double Squares, double Earlier, double Later, double Products)
{
    public double DurbinWatson => (Earlier + Later - (2 * Products)) / Squares;

    public static Autocorrelation Of(double[] residuals, TimedUnits panel, params int[] units)
    {
        var (rows, pairs) = (panel.Units.RowsOf(units), units.SelectMany(panel.Pairs).ToList());
        return new(
            rows.Length,
            pairs.Count,
            rows.Sum(row => residuals[row] * residuals[row]),
            pairs.Sum(pair => residuals[pair.Earlier] * residuals[pair.Earlier]),
            pairs.Sum(pair => residuals[pair.Later] * residuals[pair.Later]),
            pairs.Sum(pair => residuals[pair.Earlier] * residuals[pair.Later])
        );
    }

    /// <param name="method">As rhotype() names it.</param>
    public double Rho(string method, double coefficients) =>
        method switch
        {
            "regress" => Products / Earlier,
            "freg" => Products / Later,
            "tscorr" => Products / Squares,
            "theil" => Products / Squares * (Rows - coefficients) / Rows,
            "onestep" => Products / Squares * Rows / Pairs,
            "dw" => 1 - (DurbinWatson / 2),
            _ => (((1 - (DurbinWatson / 2)) * Rows * Rows) + (coefficients * coefficients))
                / (((double)Rows * Rows) - (coefficients * coefficients)),
        };
}
