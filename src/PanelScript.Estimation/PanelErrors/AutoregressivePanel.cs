namespace PanelScript.Estimation;

/// <summary>A linear model with unit effects and AR(1) errors, after Baltagi and Wu (1999).</summary>
internal sealed class AutoregressivePanel(LinearModel pooled, TimedUnits panel)
{
    private const int MostSteps = 200;

    private readonly int[] all = Data.Rows.All(panel.Units.Units);

    private LinearModel Demeaned =>
        field ??= (pooled with { Constant = null }).Transformed(column =>
            new PanelRegression(pooled, panel.Units).Demeaned(column, _ => 1)
        );

    /// <summary>Bhargava, Franzini and Narendranathan's Durbin-Watson statistic, and Baltagi and Wu's LBI.</summary>
    public (double DurbinWatson, double LocallyBest) SerialTests()
    {
        var errors = Demeaned.Fit().Residuals;
        var sums = Autocorrelation.Of(errors, panel, all);

        // A row after a gap is differenced against 0.
        var afterGaps = sums.Squares - sums.Later - all.Sum(unit => Math.Pow(errors[panel.Units[unit][0]], 2));
        return (sums.DurbinWatson + (afterGaps / sums.Squares), 2 - (2 * sums.Products / sums.Squares));
    }

    /// <summary>From the residuals of deviations from the units' means, by Prais and Winsten's iteration.</summary>
    public double Rho(string method, bool iterates)
    {
        var (fit, rho) = (Demeaned.Fit(), double.NaN);
        for (var step = 0; step < MostSteps; step++)
        {
            var (last, sums) = (rho, Autocorrelation.Of(Demeaned.Residuals(fit), panel, all));
            rho = sums.Pairs > 0 ? sums.Rho(method, fit.Rank) : throw NoRho("no panel has two periods in a row");
            if (!(Math.Abs(rho) < 1))
                throw NoRho($"its estimate is {rho:G4}");
            if (!iterates || Math.Abs(rho - last) < 1e-11)
                return rho;
            fit = panel.Whitened(Demeaned, _ => rho).Fit();
        }
        throw NoRho("the iteration does not settle; add twostep");
    }

    /// <summary>The transformed rows after each unit's first, in which the effect is a constant again, times 1 - ρ.</summary>
    public LinearModel Later(double rho) =>
        panel.Whitened(pooled, _ => rho, spansGaps: true) with
        {
            Rows = panel.Units.Slice(1).Rows,
            Constant = Array.ConvertAll(pooled.Constant!, _ => 1 - rho),
        };

    /// <summary>The model whose errors are independent, with its variance components and each unit's θ.</summary>
    public (LinearModel Model, VarianceComponents Components, double[] Thetas) Gls(double rho)
    {
        var (model, units) = (panel.Whitened(pooled, _ => rho, spansGaps: true), panel.Units);
        var (loading, fit) = (model.Constant!, model.Fit());
        double Along(double[] column, int unit) => units[unit].ToArray().Sum(row => loading[row] * column[row]);
        var sizes = Array.ConvertAll(all, unit => Along(loading, unit));
        var between = all.Sum(unit => Math.Pow(Along(fit.Residuals, unit), 2) / sizes[unit]);
        if (units.Rows.Length == units.Units)
            throw VarianceComponents.TooFew(isWithin: true);
        var error = (fit.ResidualSquares - between) / (units.Rows.Length - units.Units);
        var components = new VarianceComponents(Math.Max(0, (between - (units.Units * error)) / sizes.Sum()), error);
        var thetas = Array.ConvertAll(sizes, components.Theta);
        double[] Transform(double[] column)
        {
            var result = new double[column.Length];
            foreach (var unit in all)
            {
                var taken = thetas[unit] * Along(column, unit) / sizes[unit];
                foreach (var row in units[unit])
                    result[row] = column[row] - (taken * loading[row]);
            }
            return result;
        }
        return (model.Transformed(Transform), components, thetas);
    }

    private static EstimationException NoRho(string reason) =>
        new(
            EstimationException.Statistical,
            $"rho cannot be estimated: {reason}",
            "choose another rhotype(), or fix it with rhof()"
        );
}
