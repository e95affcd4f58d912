namespace PanelScript.Estimation;

/// <summary>
/// A latent normal outcome with continuous endogenous regressors, whose errors are jointly normal with its own. The indexes are the
/// outcome's, each regressor's, the correlations as atanh, and the deviations as logs. A probit's own deviation is 1, and has none.
/// </summary>
/// <param name="Range">The range in which a row's latent outcome lies.</param>
internal sealed record EndogenousNormal(Func<int, (double Lower, double Upper)> Range, double[][] Endogenous, bool HasDeviation)
{
    /// <summary>The correlated pairs in the order of e(b). The outcome's error is number 0.</summary>
    public static List<(int Later, int Earlier)> Pairs(int endogenous) =>
        [.. Enumerable.Range(0, endogenous).SelectMany(earlier => Enumerable.Range(earlier + 1, endogenous - earlier).Select(later => (later, earlier)))];

    /// <summary>Each regressor's density given those after it, and last the outcome's given them all.</summary>
    public RowDensity Density()
    {
        var (count, pairs) = (Endogenous.Length + 1, Pairs(Endogenous.Length));
        return RowDensity.Of((row, index) =>
        {
            var (correlation, standard) = (new Smooth[Triangle.Size(count)], new Smooth[count]);
            var firstLog = count + pairs.Count - (HasDeviation ? 0 : 1);
            Smooth log = 0;
            for (var j = 0; j < count; j++)
                (correlation[Triangle.Position(j, j)], standard[j]) = (1, j == 0 ? 0 : (Endogenous[j - 1][row] - index[j]) * (-index[firstLog + j]).Exp());
            for (var k = 0; k < pairs.Count; k++)
                correlation[Triangle.Position(pairs[k].Later, pairs[k].Earlier)] = index[count + k].Tanh();
            for (var j = count - 1; j > 0; j--)
            {
                var variance = correlation[Triangle.Position(j, j)];
                log += (standard[j] * variance.Power(-0.5)).LogNormalDensity() - (0.5 * variance.Log()) - index[firstLog + j];
                for (var a = 0; a < j; a++)
                {
                    var slope = correlation[Triangle.Position(j, a)] / variance;
                    standard[a] -= slope * standard[j];
                    for (var b = 0; b <= a; b++)
                        correlation[Triangle.Position(a, b)] -= slope * correlation[Triangle.Position(j, b)];
                }
            }
            var (logDeviation, (lower, upper)) = (HasDeviation ? index[firstLog] : 0, Range(row));
            return log + NormalDensities.Interval(lower, upper, index[0] - (logDeviation.Exp() * standard[0]), logDeviation + (0.5 * correlation[0].Log()));
        });
    }

    /// <summary>The outcome alone, on regressors that are taken as exogenous.</summary>
    public RowLikelihood Alone(IndexDesign design, WeightedUnits units)
    {
        if (!HasDeviation)
            return new(RowDensity.Of((row, index) => NormalDensities.Interval(Range(row).Lower, Range(row).Upper, index[0], 0)), [design], units);
        return NormalDensities.Regression(Range, design, LinearIndex.Scalar("lnsigma1"), units);
    }

    /// <summary>
    /// Newey's (1987) minimum chi-squared estimator, with the test that the first-stage residuals do not matter. The structural design
    /// starts with the endogenous columns, and the other holds every exogenous one.
    /// </summary>
    public (LikelihoodFit Fit, ChiSquaredTest Exogeneity) TwoStep(IndexDesign structural, IndexDesign exogenous, WeightedUnits units, double[]? weights, FitOptions options)
    {
        var (rows, count, instruments) = (units.Rows.Rows, Endogenous.Length, exogenous.Kept.Length);
        LinearFit Regress(double[] column) => LinearModel.Of(column, exogenous, rows, weights).Fit();
        var residuals = Endogenous.Select((column, j) => new DesignColumn(Regressor.Plain($"residual {j}"), Regress(column).Residuals, Status.Estimated)).ToList();
        (LikelihoodFit Fit, List<Quantity> Kept) WithResiduals(IndexDesign design) =>
            Alone(design with { Columns = [.. residuals, .. design.Columns.Where(column => column.Status == Status.Estimated)] }, units).Fit(options) is var fit
                ? (fit, [.. fit.Coefficients.Select(known => known.Quantity)])
                : default;
        var (reduced, controlled) = (WithResiduals(exogenous), WithResiduals(structural));

        var alpha = reduced.Kept.GetRange(count, instruments + 1);
        var gap = new double[Endogenous[0].Length];
        for (var j = 0; j < count; j++)
            Array.ForEach(rows, row => gap[row] += (reduced.Kept[j].Value - controlled.Kept[count + j].Value) * Endogenous[j][row]);
        var noise = Regress(gap);
        var degrees = rows.Sum(row => weights?[row] ?? 1) - noise.Rank;
        var omega = Quantity.Covariance(alpha, reduced.Fit.Covariance);
        omega.Add(Quantity.Covariance([.. noise.Coefficients().Select(known => known.Quantity)], noise.Covariance(noise.ResidualSquares / degrees)));

        var weighting = new Ldl(omega);
        double[][] loadings = [.. structural.Kept.Select(column => Regress(column).Coefficients().Select(known => known.Quantity.Value).ToArray()), [.. new double[instruments], 1]];
        var weighted = Array.ConvertAll(loadings, column => weighting.Solve(column));
        var information = new Ldl(Square.From(loadings.Length, (a, b) => Linear.Dot(weighted[a], loadings[b])));
        var delta = information.Solve(Array.ConvertAll(weighted, column => Linear.Dot(column, [.. alpha.Select(value => value.Value)])));
        var coefficients = structural.Report([.. delta.Select((value, k) => (Quantity.Parameter(k, value), Status.Estimated))]);
        return (
            new(coefficients, information.Inverse(), double.NaN, reduced.Fit.Converged && controlled.Fit.Converged),
            ChiSquaredTest.Wald(controlled.Kept[..count], controlled.Fit.Covariance)
        );
    }
}
