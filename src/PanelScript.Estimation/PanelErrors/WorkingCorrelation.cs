namespace PanelScript.Estimation;

/// <summary>The correlation that estimating equations assume between a unit's rows, by their places within the unit.</summary>
/// <param name="Kind">As corr() names it.</param>
/// <param name="Order">The lags of an ar, stationary or nonstationary structure.</param>
internal sealed record WorkingCorrelation(string Kind, int Order = 0)
{
    // Every other structure is a dense matrix as large as the longest unit.
    private const int LongestOrdered = 2000;

    public bool NeedsTime => Kind is not ("independent" or "exchangeable");

    /// <summary>The correlation of any two rows, in the structures that need no time.</summary>
    public double Common { get; private init; }

    /// <summary>That of the longest unit, in the others. A shorter one takes its upper left corner.</summary>
    public Square? Matrix { get; init; }

    public double this[int first, int second] => first == second ? 1 : Matrix?[first, second] ?? Common;

    /// <summary>The same structure, with Liang and Zeger's (1986) moment estimates from Pearson residuals.</summary>
    public WorkingCorrelation Estimated(double[] residuals, WeightedUnits weighted)
    {
        var units = weighted.Rows;
        var (all, own) = (Data.Rows.All(units.Units), new double[units.Units][]);
        foreach (var unit in all)
            own[unit] = Array.ConvertAll(units[unit].ToArray(), row => residuals[row]);
        double Total(Func<double[], double> ofUnit) => all.Sum(unit => (weighted.Weights?[unit] ?? 1) * ofUnit(own[unit]));
        if (Kind is "independent" or "fixed")
            return this;
        if (Kind == "exchangeable")
        {
            var (pairs, squares) = (Total(r => r.Length * (r.Length - 1.0)), Total(r => Linear.Dot(r, r)));
            return this with
            {
                Common = pairs == 0 ? 0 : (Total(r => Math.Pow(r.Sum(), 2)) - squares) / pairs / (squares / Total(r => r.Length)),
            };
        }
        var (longest, variance) = (all.Max(units.Count), Total(r => Linear.Dot(r, r) / r.Length));
        if (longest > LongestOrdered)
            throw new EstimationException(
                EstimationException.BadData,
                $"corr({Kind}) takes panels of at most {LongestOrdered} rows"
            );
        if (Kind is "unstructured" or "nonstationary")
        {
            var mean = variance / Total(_ => 1);
            double Pair(int a, int b) => Total(r => r.Length > b ? r[a] * r[b] : 0) / Total(r => r.Length > b ? 1 : 0) / mean;
            return this with
            {
                Matrix = Square.From(longest, (a, b) => a == b ? 1
                    : Kind == "unstructured" || Math.Abs(a - b) <= Order ? Pair(Math.Min(a, b), Math.Max(a, b))
                    : 0)
            };
        }
        var byLag = new double[longest];
        for (var lag = 0; lag <= Order; lag++)
            byLag[lag] = Total(r => Linear.Dot(r.AsSpan(lag), r) / r.Length) / variance;
        var slopes =
            Kind == "ar" ? new Ldl(Square.From(Order, (a, b) => byLag[Math.Abs(a - b)])).Solve(byLag.AsSpan(1, Order)) : [];
        for (var lag = Order + 1; lag < longest; lag++)
            byLag[lag] = slopes.Select((slope, k) => slope * byLag[lag - 1 - k]).Sum();
        return this with { Matrix = Square.From(longest, (a, b) => byLag[Math.Abs(a - b)]) };
    }

    /// <summary>A map of columns after which a unit's rows are uncorrelated.</summary>
    public Func<double[], double[]> Whitening(UnitRows units)
    {
        var longest = Data.Rows.All(units.Units).Max(units.Count);
        if (Matrix is null ? !(Common < 1 && 1 + ((longest - 1) * Common) > 0) : new Ldl(Matrix.Block(0, longest)).Rank < longest)
            throw new EstimationException(
                EstimationException.NotConverged,
                $"the {Kind} working correlation is not positive definite",
                "choose a simpler one with corr(); with vce(robust), corr(independent) is always valid"
            );
        var lower = Matrix is null ? null : Square.From(Matrix.Block(0, longest).ToMatrix().Cholesky().Factor);
        return column =>
        {
            Data.Interruption.ThrowIfRequested();
            var (result, earlier) = (new double[column.Length], new double[longest]);
            for (var unit = 0; unit < units.Units; unit++)
            {
                var rows = units[unit];
                var taken = (1 - Math.Sqrt((1 - Common) / (1 + ((rows.Length - 1) * Common)))) * Observed.Mean(column, rows);
                for (var t = 0; t < rows.Length; t++)
                {
                    result[rows[t]] = earlier[t] = lower is null
                        ? (column[rows[t]] - taken) / Math.Sqrt(1 - Common)
                        : (column[rows[t]] - Linear.Dot(earlier.AsSpan(0, t), lower.Row(t))) / lower[t, t];
                }
            }
            return result;
        };
    }
}
