using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>The variance components of a linear panel model, and the share θ of its mean that GLS takes from each unit.</summary>
internal sealed record VarianceComponents(double Effect, double Error)
{
    public static EstimationException TooFew(bool isWithin) =>
        new(
            EstimationException.TooFewObservations,
            "insufficient observations",
            isWithin ? "too few panels have a second observation" : "there are no more panels than coefficients"
        );

    public double Theta(double periods) => 1 - Math.Sqrt(Error / ((periods * Effect) + Error));
}

/// <summary>The within, between and GLS transformations of a regression on panel data.</summary>
internal sealed class PanelRegression(LinearModel pooled, UnitRows units)
{
    /// <summary>The harmonic mean of the units' lengths.</summary>
    public double MeanLength => units.Units / Enumerable.Range(0, units.Units).Sum(unit => 1.0 / units.Count(unit));

    /// <summary>
    /// Deviations from the units' means. The overall means are added back, so the constant is the average effect.
    /// </summary>
    public LinearModel Within() =>
        (pooled with { Constant = null }).Transformed(column =>
        {
            var (result, overall) = (Demeaned(column, _ => 1), Observed.Mean(column, pooled.Rows, pooled.Weights));
            foreach (var row in pooled.Rows)
                result[row] += overall;
            return result;
        }) with
        {
            Constant = pooled.Constant,
        };

    /// <summary>One row for each unit, holding its means.</summary>
    public LinearModel Between() => new(Means(pooled.Outcome), [.. pooled.Columns.Select(Means)], Rows.All(units.Units));

    /// <summary>The same, with each unit weighted by its length. The weights have a mean of 1.</summary>
    public LinearModel WeightedBetween() =>
        Between() with
        {
            Weights = Array.ConvertAll(Rows.All(units.Units), unit =>
                (double)units.Count(unit) * units.Units / pooled.Rows.Length
            ),
        };

    public LinearModel Gls(VarianceComponents components) =>
        pooled.Transformed(column => Demeaned(column, unit => components.Theta(units.Count(unit))));

    /// <summary>Mundlak's regression, in which the units' means of the columns follow the columns.</summary>
    public PanelRegression WithMeans()
    {
        double[] InEachRow(double[] column)
        {
            var (means, result) = (Means(column), new double[column.Length]);
            for (var unit = 0; unit < means.Length; unit++)
            {
                foreach (var row in units[unit])
                    result[row] = means[unit];
            }
            return result;
        }
        return new(pooled with { Columns = [.. pooled.Columns, .. pooled.Columns.Select(InEachRow)] }, units);
    }

    /// <summary>Swamy and Arora's estimates, with the harmonic mean length standing for T in an unbalanced panel.</summary>
    /// <param name="isExact">Baltagi and Chang's (1994) form, which is unbiased in an unbalanced panel too.</param>
    public VarianceComponents Components(bool isExact = false)
    {
        var (within, between) = (Within().Fit(), (isExact ? WeightedBetween() : Between()).Fit());
        var (withinDegrees, betweenDegrees) = (pooled.Rows.Length - units.Units - within.Rank + 1, units.Units - between.Rank);
        if (withinDegrees <= 0 || betweenDegrees <= 0)
            throw VarianceComponents.TooFew(withinDegrees <= 0);
        var error = within.ResidualSquares / withinDegrees;
        if (!isExact)
            return new(Math.Max(0, (between.ResidualSquares / betweenDegrees) - (error / MeanLength)), error);

        var (bread, centred, length) = (
            between.Covariance(1),
            new double[between.Slopes.Length + 1],
            (double)pooled.Rows.Length / units.Units
        );
        double Leverage(int unit)
        {
            between.Centre(unit, centred);
            return Linear.Dot(centred, bread.Times(centred)) * units.Count(unit) / length;
        }
        var room = Rows.All(units.Units).Sum(unit => units.Count(unit) * (1 - Leverage(unit)));
        return new(Math.Max(0, ((between.ResidualSquares * length) - (betweenDegrees * error)) / room), error);
    }

    /// <summary>x'b without the constant, by row of the data.</summary>
    public double[] Index(double[] slopes)
    {
        var index = new double[pooled.Outcome.Length];
        for (var j = 0; j < slopes.Length; j++)
        {
            var column = pooled.Columns[j];
            foreach (var row in pooled.Rows)
                index[row] += slopes[j] * column[row];
        }
        return index;
    }

    /// <summary>
    /// The squared correlations of the outcome with an index: within units, between them, and overall.
    /// As in Stata, only the first is weighted.
    /// </summary>
    public (double Within, double Between, double Overall) RSquared(double[] index) =>
        (
            Math.Pow(Correlation(Demeaned(index, _ => 1), Demeaned(pooled.Outcome, _ => 1), pooled.Rows, pooled.Weights), 2),
            Math.Pow(Correlation(Means(index), Means(pooled.Outcome), Rows.All(units.Units)), 2),
            Math.Pow(Correlation(index, pooled.Outcome, pooled.Rows), 2)
        );

    /// <summary>The standard deviation of the fixed effects over units, and their correlation with the index over rows.</summary>
    public (double Deviation, double Correlation) Effects(double[] index)
    {
        var effects = Linear.Plus(Means(pooled.Outcome), -1, Means(index));
        var byRow = new double[index.Length];
        for (var unit = 0; unit < units.Units; unit++)
        {
            foreach (var row in units[unit])
                byRow[row] = effects[unit];
        }
        return (MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation(effects), Correlation(byRow, index, pooled.Rows));
    }

    /// <summary>Breusch and Pagan's test for a unit effect, in Baltagi and Li's form for unbalanced panels.</summary>
    public double LagrangeMultiplier()
    {
        var fit = pooled.Fit();
        var means = Means(fit.Residuals);
        double totals = 0,
            lengths = 0,
            rows = pooled.Rows.Length;
        for (var unit = 0; unit < units.Units; unit++)
        {
            totals += Math.Pow(means[unit] * units.Count(unit), 2);
            lengths += Math.Pow(units.Count(unit), 2);
        }
        return rows * rows / (2 * (lengths - rows)) * Math.Pow(1 - (totals / fit.ResidualSquares), 2);
    }

    /// <summary>
    /// Summed about each unit's first value, so that a column that is constant within units has deviations of exactly 0.
    /// </summary>
    public double[] Means(double[] column)
    {
        Interruption.ThrowIfRequested();
        var means = new double[units.Units];
        for (var unit = 0; unit < means.Length; unit++)
        {
            double origin = column[units[unit][0]],
                sum = 0,
                total = 0;
            foreach (var row in units[unit])
            {
                sum += (pooled.Weights?[row] ?? 1) * (column[row] - origin);
                total += pooled.Weights?[row] ?? 1;
            }
            means[unit] = origin + (sum / total);
        }
        return means;
    }

    private static double Correlation(double[] a, double[] b, int[] rows, double[]? weights = null)
    {
        var reduced = new ReducedColumns([a, b], rows, weights, LinearModel.Ones(a.Length)).Columns;
        return Linear.Dot(reduced[0], reduced[1])
            / Math.Sqrt(Linear.Dot(reduced[0], reduced[0]) * Linear.Dot(reduced[1], reduced[1]));
    }

    /// <summary>A column less some share of each unit's mean.</summary>
    public double[] Demeaned(double[] column, Func<int, double> share)
    {
        var (means, result) = (Means(column), new double[column.Length]);
        for (var unit = 0; unit < means.Length; unit++)
        {
            var taken = share(unit) * means[unit];
            foreach (var row in units[unit])
                result[row] = column[row] - taken;
        }
        return result;
    }
}
