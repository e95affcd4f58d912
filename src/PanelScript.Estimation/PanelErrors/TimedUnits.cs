namespace PanelScript.Estimation;

/// <summary>Units whose rows are in order of time, with each row's period. One period follows another by 1.</summary>
internal sealed record TimedUnits(UnitRows Units, double[] Period)
{
    public int Gaps => Enumerable.Range(0, Units.Units).Sum(unit => Units.Count(unit) - 1 - Pairs(unit).Count());

    /// <summary>The periods that any unit has, in order.</summary>
    public double[] Calendar => Observed.Levels(Period, Units.Rows);

    public bool IsBalanced => Units.Rows.Length == (long)Units.Units * Calendar.Length;

    /// <summary>The same rows, each taken to follow the one before it.</summary>
    public TimedUnits WithoutGaps()
    {
        var places = new double[Period.Length];
        for (var unit = 0; unit < Units.Units; unit++)
        {
            for (var t = 0; t < Units.Count(unit); t++)
                places[Units[unit][t]] = t;
        }
        return this with { Period = places };
    }

    /// <summary>A unit's rows that are one period apart.</summary>
    public IEnumerable<(int Earlier, int Later)> Pairs(int unit) =>
        Enumerable
            .Range(Units.Starts[unit], Units.Count(unit) - 1)
            .Select(at => (Earlier: Units.Rows[at], Later: Units.Rows[at + 1]))
            .Where(pair => Period[pair.Later] - Period[pair.Earlier] == 1);

    /// <summary>The covariance of a fit's slopes and level, from each period's sum of scores and Bartlett's weights.</summary>
    public Square DriscollKraay(LinearFit fit, int lags)
    {
        var (bread, sums) = (fit.Covariance(1), new Dictionary<double, double[]>());
        var (meat, centred) = (new Square(bread.Order), new double[bread.Order]);
        foreach (var row in Units.Rows)
        {
            fit.Centre(row, centred);
            sums.TryAdd(Period[row], new double[bread.Order]);
            Linear.AddScaled(sums[Period[row]], fit.Residuals[row], centred);
        }
        foreach (var (period, sum) in sums)
        {
            var near = new double[bread.Order];
            for (var lag = -lags; lag <= lags; lag++)
            {
                if (sums.TryGetValue(period + lag, out var other))
                    Linear.AddScaled(near, 1 - (Math.Abs(lag) / (lags + 1.0)), other);
            }
            for (var j = 0; j < bread.Order; j++)
                Linear.AddScaled(meat.Row(j), sum[j], near);
        }
        return bread.Around(meat);
    }

    /// <summary>
    /// Prais and Winsten's transform, which makes AR(1) errors independent. Where |ρ| ≥ 1, a first row becomes 0.
    /// </summary>
    /// <param name="spansGaps">Follows the process across a gap, as Baltagi and Wu (1999) do; otherwise it starts again.</param>
    public LinearModel Whitened(LinearModel model, Func<int, double> rhoOfUnit, bool spansGaps = false)
    {
        double[] Transform(double[] column)
        {
            Data.Interruption.ThrowIfRequested();
            var result = new double[column.Length];
            for (var unit = 0; unit < Units.Units; unit++)
            {
                var (rho, last) = (rhoOfUnit(unit), -1);
                foreach (var row in Units[unit])
                {
                    var distance = last < 0 ? 0 : Period[row] - Period[last];
                    var kept = distance > 1 && spansGaps ? Math.Pow(rho, distance) : 0;
                    result[row] =
                        distance == 1
                            ? column[row] - (rho * column[last])
                            : Math.Sqrt(Math.Max(0, 1 - (rho * rho)) / (1 - (kept * kept)))
                                * (column[row] - (kept == 0 ? 0 : kept * column[last]));
                    last = row;
                }
            }
            return result;
        }
        return model.Transformed(Transform);
    }
}
