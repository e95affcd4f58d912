namespace PanelScript.Estimation;

/// <summary>
/// A variable's effect on the probability, told by what it does to the columns that contain it: their values before and after a
/// change, or else their derivatives.
/// </summary>
/// <param name="Before">Null for a derivative, which <paramref name="After"/> then holds.</param>
internal sealed record PartialEffect(Regressor Subject, IReadOnlyList<ColumnValue> After, IReadOnlyList<ColumnValue>? Before)
{
    /// <summary>
    /// One for each level of a factor but its base, and one for each other variable: a change from 0 to 1 if it takes no other
    /// value in the rows, or else a derivative.
    /// </summary>
    /// <param name="regressors">The columns that have a slope.</param>
    /// <param name="listed">Every column, base levels too.</param>
    public static List<PartialEffect> Of(
        IReadOnlyList<Regressor> regressors,
        IEnumerable<Regressor> listed,
        Func<string, double[]> series,
        int[] rows
    )
    {
        var factors = listed.SelectMany(regressor => regressor.Factors).ToList();
        var effects = new List<PartialEffect>();
        foreach (
            var factor in regressors
                .SelectMany(regressor => regressor.Factors)
                .DistinctBy(factor => (factor.Series, factor.Level))
        )
        {
            var columns = regressors
                .Index()
                .Where(column => column.Item.Factors.Any(part => part.Series == factor.Series))
                .ToList();
            List<ColumnValue> At(double value) =>
                columns.ConvertAll(column =>
                    ColumnValue.Product(
                        column.Index,
                        column
                            .Item.Factors.Where(part => part.Series == factor.Series)
                            .Aggregate(1.0, (product, part) => product
                                * (
                                    part.Level is null ? value
                                    : part.Level == value ? 1
                                    : 0
                                )),
                        [.. column.Item.Factors.Where(part => part.Series != factor.Series)],
                        series
                    )
                );
            ColumnValue Derivative(int column, Regressor regressor)
            {
                var others = regressor.Factors.ToList();
                var power = others.Count(part => part == factor);
                others.Remove(factor);
                return ColumnValue.Product(column, power, others, series);
            }

            // Where levels were singled out, none is the base; -1 is then a level that switches all of them off.
            var lowest = factors.Find(other => other.Series == factor.Series && other.IsBaseLevel)?.Level ?? -1;
            if (factor.Level is { } level && level != lowest)
                effects.Add(new(new([factor]), At(level), At(lowest)));
            else if (factor.Level is null && IsIndicator(series(factor.Series), rows))
                effects.Add(new(new([factor]), At(1), At(0)));
            else if (factor.Level is null)
                effects.Add(new(new([factor]), columns.ConvertAll(column => Derivative(column.Index, column.Item)), null));
        }
        return effects;
    }

    private static bool IsIndicator(double[] values, int[] rows) =>
        !Array.Exists(rows, row => values[row] * (1 - values[row]) != 0);
}

/// <summary>What a column would be: a number, times some values by row of the data unless they are null.</summary>
internal sealed record ColumnValue(int Column, double Times, double[]? Values)
{
    public static ColumnValue Product(int column, double times, List<Factor> factors, Func<string, double[]> series) =>
        new(column, times, times == 0 || factors.Count == 0 ? null : new Regressor(factors).Values(series));
}
