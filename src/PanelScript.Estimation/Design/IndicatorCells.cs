namespace PanelScript.Estimation;

/// <summary>Makes the columns of a design. Those of a wide one's indicators come from one pass over each factor.</summary>
/// <param name="series">The values of a series, by its name.</param>
internal sealed class IndicatorCells(Func<string, double[]> series)
{
    private readonly Dictionary<string, Dictionary<double, List<int>>> rowsByLevel = [];

    public static ModelColumn[] Columns(IReadOnlyList<Regressor> regressors, Func<string, double[]> series)
    {
        var isWide =
            regressors.Count(regressor => regressor.Factors.Any(factor => factor.Level is not null)) >= RareColumns.Fewest;
        var cells = isWide ? new IndicatorCells(series) : null;
        return [.. regressors.Select(regressor => cells?.Rare(regressor) ?? new ModelColumn(regressor.Values(series)))];
    }

    private ModelColumn? Rare(Regressor regressor)
    {
        Data.Interruption.ThrowIfRequested();
        var rarest = regressor.Factors.Where(factor => factor.Level is not null).Select(RowsOf).MinBy(rows => rows.Count);
        var factors = regressor.Factors.Select(factor => (factor.Level, Values: series(factor.Series))).ToArray();
        var length = factors[0].Values.Length;
        if (rarest is null || rarest.Count > length / RareColumns.OneIn)
            return null;
        var (rows, products) = (new List<int>(rarest.Count), new List<double>(rarest.Count));
        foreach (var row in rarest)
        {
            var product = 1.0;
            foreach (var (level, values) in factors)
                product *= Factor.ValueAt(values[row], level);
            if (product == 0 || double.IsNaN(product))
                continue;
            rows.Add(row);
            products.Add(product);
        }
        return new(length, new([.. rows], [.. products]), Whole(regressor, series));
    }

    // Apart, so that the function does not keep the lists of rows alive.
    private static Func<double[]> Whole(Regressor regressor, Func<string, double[]> series) => () => regressor.Values(series);

    private List<int> RowsOf(Factor factor)
    {
        if (!rowsByLevel.TryGetValue(factor.Series, out var byLevel))
        {
            rowsByLevel[factor.Series] = byLevel = [];
            var values = series(factor.Series);
            for (var row = 0; row < values.Length; row++)
            {
                if (Observed.Is(values[row]))
                    (byLevel.GetValueOrDefault(values[row]) ?? (byLevel[values[row]] = [])).Add(row);
            }
        }
        return byLevel.GetValueOrDefault(factor.Level!.Value) ?? [];
    }
}
