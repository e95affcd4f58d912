using static PanelScript.Estimation.UnitGrid;

namespace PanelScript.Estimation;

/// <summary>The sums over units that depend on a step's residuals.</summary>
internal static class ResidualSums
{
    /// <summary>
    /// The residuals' sum of squares in one equation; and S, the sum over clusters of Z'e e'Z, if it is wanted.
    /// </summary>
    public static (double Squares, Square Covariance) Spread(
        this UnitPasses passes,
        double[] coefficients,
        int equation,
        bool withCovariance
    )
    {
        var size = withCovariance ? passes.Layout.Columns.Count : 0;
        var total = passes.Sum((size * size) + 1, (batch, sums) =>
        {
            var (residuals, byUnit, byCluster) = (batch.NewEquations(), new UnitGrid(size), new UnitGrid(size));
            return block =>
            {
                byCluster.Clear();
                block.ForEachBatch(() =>
                {
                    batch.Residuals(coefficients, residuals);
                    sums[^1] += Dot(residuals[equation].Cells, residuals[equation].Cells);
                    if (withCovariance)
                        batch.Moments(residuals, byUnit);
                    block.Gather(byUnit, byCluster);
                });
                for (var a = 0; a < size; a++)
                {
                    for (var b = 0; b <= a; b++)
                        sums[(a * size) + b] += Dot(byCluster[a], byCluster[b]);
                }
            };
        });
        return (total[^1], Square.From(size, (a, b) => total[(Math.Max(a, b) * size) + Math.Min(a, b)]));
    }

    /// <summary>
    /// Windmeijer's (2005) D: how a step's coefficients move with the earlier ones from which its weight matrix was made.
    /// With a = A Z'e from the step, and g a cluster's earlier moments, it is the step's response to Σ (g'a) Z'X + g (a'Z'X).
    /// </summary>
    public static Square WeightEffect(this UnitPasses passes, GmmStep step, double[] earlier)
    {
        var (size, count) = (passes.Layout.Columns.Count, earlier.Length);
        var weights = step.Weighting.Times(step.Moments.At(step.Coefficients));
        var total = passes.Sum(count * size, (batch, sums) =>
        {
            var (residuals, combined, mixed) = (batch.NewEquations(), batch.NewEquations(), batch.NewEquations());
            var (byUnit, byCluster) = (new UnitGrid(count + 1), new UnitGrid(count + 1));
            return block =>
            {
                byCluster.Clear();
                block.ForEachBatch(() =>
                {
                    batch.Residuals(earlier, residuals);
                    batch.Combine(weights, combined);
                    byUnit.Clear();
                    foreach (var (equation, period, _, _) in batch.Layout.Rows)
                    {
                        for (var k = 0; k <= count; k++)
                            AddProduct(
                                byUnit[k],
                                combined[equation][period],
                                (k < count ? batch.Variables[k] : residuals)[equation][period]
                            );
                    }
                    block.Gather(byUnit, byCluster);
                });
                block.ForEachBatch(() =>
                {
                    batch.Residuals(earlier, residuals);
                    block.Spread(byCluster, byUnit);
                    for (var k = 0; k < count; k++)
                    {
                        foreach (var (equation, period, _, _) in batch.Layout.Rows)
                        {
                            Product(mixed[equation][period], batch.Variables[k][equation][period], byUnit[count]);
                            AddProduct(mixed[equation][period], residuals[equation][period], byUnit[k]);
                        }
                        batch.AddCrossProducts(mixed, sums.AsSpan(k * size, size));
                    }
                });
            };
        });
        return Square.From(count, (a, k) => step.Omitted[k] ? 0 : Linear.Dot(step.Influence[a], total.AsSpan(k * size, size)));
    }
}
