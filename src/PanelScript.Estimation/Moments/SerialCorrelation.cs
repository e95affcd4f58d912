using static PanelScript.Estimation.UnitGrid;

namespace PanelScript.Estimation;

/// <summary>
/// Arellano and Bond's (1991) test that the differenced residuals u are uncorrelated with their lags. With w a unit's sum of u
/// times lagged u, and q the sum of differenced X times lagged u, z = Σw / sqrt(Var Σw - 2 q'Cov(b, Σw) + q'Vq).
/// </summary>
/// <param name="countsFirstStep">Cov(b, Σw) allows for the first step's part in the weight matrix, as V does.</param>
internal sealed class SerialCorrelation(PanelGmm fit, bool countsFirstStep)
{
    private const int Total = 0,
        Variance = 1,
        Slopes = 2;

    private readonly int count = fit.Last.Coefficients.Length,
        size = fit.Passes.Layout.Columns.Count;

    private int MomentsStart => Slopes + count;

    private int Length => MomentsStart + (2 * size);

    private bool IsHomoskedastic => fit.Model is { Steps: 1, IsRobust: false };

    private Square? WeightEffect => countsFirstStep ? fit.WeightEffect : null;

    /// <summary>For each order from 1; NaN where the panel is too short.</summary>
    public double[] Statistics(int orders)
    {
        var possible = Math.Clamp(fit.Passes.Layout.Periods - 2, 0, orders);
        var sums = possible == 0 ? [] : fit.Passes.Sum(possible * Length, Begin, withDifferences: true);
        return
        [
            .. Enumerable
                .Range(0, orders)
                .Select(m => m < possible ? Statistic(sums[(m * Length)..((m + 1) * Length)]) : double.NaN),
        ];
    }

    private double Statistic(double[] sums)
    {
        var (slopes, scale) = (sums[Slopes..MomentsStart], IsHomoskedastic ? fit.ErrorVariance : 1);
        var covariances = fit.Last.Response(sums[MomentsStart..^size]);
        if (WeightEffect is { } effect)
            Linear.AddScaled(covariances, 1, effect.Times(fit.Earlier.Response(sums[^size..])));
        var variance =
            (scale * (sums[Variance] - (2 * Linear.Dot(slopes, covariances)))) + Linear.Dot(slopes, fit.Covariance.Times(slopes));
        return variance > 0 ? sums[Total] / Math.Sqrt(variance) : double.NaN;
    }

    private Action<UnitPasses.Block> Begin(UnitBatch batch, double[] allSums)
    {
        var (changes, lagged, levels, residuals) = (batch.NewGrid(), batch.NewGrid(), batch.NewGrid(), batch.NewEquations());
        var (moments, earlierMoments, products) = (new UnitGrid(size), new UnitGrid(size), new double[Width]);
        var coefficients = fit.Last.Coefficients;
        return block =>
            block.ForEachBatch(() =>
            {
                batch.Differences[^1].Cells.CopyTo(changes.Cells, 0);
                for (var k = 0; k < count; k++)
                    Linear.AddScaled(changes.Cells, -coefficients[k], batch.Differences[k].Cells);
                batch.Residuals(coefficients, residuals);
                batch.Moments(residuals, moments);
                if (WeightEffect is not null)
                {
                    batch.Residuals(fit.Earlier.Coefficients, residuals);
                    batch.Moments(residuals, earlierMoments);
                }
                for (var order = 1; order <= allSums.Length / Length; order++)
                {
                    var sums = allSums.AsSpan((order - 1) * Length, Length);
                    lagged.Clear();
                    Array.Clear(products);
                    for (var period = order; period < changes.Count; period++)
                    {
                        Product(lagged[period], changes[period - order], batch.Tested[period]);
                        AddProduct(products, changes[period], lagged[period]);
                    }
                    sums[Total] += Dot(changes.Cells, lagged.Cells);
                    for (var k = 0; k < count; k++)
                        sums[Slopes + k] += Dot(batch.Differences[k].Cells, lagged.Cells);
                    if (IsHomoskedastic)
                    {
                        AddExpected(batch, lagged, levels, residuals, sums);
                        continue;
                    }
                    sums[Variance] += Dot(products, products);
                    for (var j = 0; j < size; j++)
                    {
                        sums[MomentsStart + j] += Dot(moments[j], products);
                        sums[MomentsStart + size + j] += WeightEffect is null ? 0 : Dot(earlierMoments[j], products);
                    }
                }
            });
    }

    /// <summary>
    /// Under independent errors the two sums are σ² times these. The level equation counts only if it is alone.
    /// </summary>
    private void AddExpected(UnitBatch batch, UnitGrid lagged, UnitGrid levels, UnitGrid[] covariances, Span<double> sums)
    {
        var isIdentity = fit.Model.Errors == FirstStepErrors.Uncorrelated && batch.Equations[^1] == Transform.Difference;

        // Σw gives each error in levels this weight.
        lagged.Cells.CopyTo(levels.Cells, 0);
        if (!isIdentity)
            Linear.AddScaled(levels.Cells, -1, lagged.Cells.AsSpan(Width));
        sums[Variance] += Dot(levels.Cells, levels.Cells);
        foreach (var (equation, transform) in batch.Equations.Index())
        {
            var target = covariances[equation];
            batch.Transforms.Apply(isIdentity ? Transform.Level : transform, levels, target);
            Product(target.Cells, target.Cells, batch.Marks[equation].Cells);
            if (transform == Transform.Level && batch.Equations.Length > 1)
                target.Clear();
        }
        batch.AddCrossProducts(covariances, sums.Slice(MomentsStart, size));
    }
}
