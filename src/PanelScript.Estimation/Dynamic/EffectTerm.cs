namespace PanelScript.Estimation;

internal enum EffectTermKind
{
    /// <summary>A state's value in an initial period.</summary>
    InitialState,

    /// <summary>A regressor's unit mean, or its value in one period.</summary>
    Regressor,
    Other,
}

/// <summary>A term of the unit effect's mean: one value for each unit, or NaN for the units of a group that lacks it.</summary>
internal sealed record EffectTerm(string Name, double[] Values, EffectTermKind Kind)
{
    /// <summary>One coefficient serves all groups.</summary>
    public bool IsShared { get; init; }

    /// <summary>Over the rows that have a value; 0 for a unit with none.</summary>
    public static EffectTerm Mean(string variable, double[] values, UnitRows rows)
    {
        var means = new double[rows.Units];
        for (var unit = 0; unit < means.Length; unit++)
        {
            // Summing about the first value makes the mean of a constant exact.
            var own = rows[unit];
            while (!own.IsEmpty && !Observed.Is(values[own[0]]))
                own = own[1..];
            if (own.IsEmpty)
                continue;
            var (origin, sum, count) = (values[own[0]], 0.0, own.Length);
            foreach (var row in own)
            {
                if (Observed.Is(values[row]))
                    sum += values[row] - origin;
                else
                    count--;
            }
            means[unit] = origin + (sum / count);
        }
        return new($"{variable}_mean", means, EffectTermKind.Regressor);
    }

    /// <summary>One term for each period, named by it. A missing value counts as 0.</summary>
    public static IEnumerable<EffectTerm> History(string variable, double[] values, UnitRows rows, double[] time) =>
        Observed
            .Levels(time, rows.Rows)
            .Select(period =>
            {
                var inPeriod = new double[rows.Units];
                Array.Fill(inPeriod, double.NaN);
                for (var unit = 0; unit < inPeriod.Length; unit++)
                {
                    foreach (var row in rows[unit])
                    {
                        if (time[row] == period)
                            inPeriod[unit] = Observed.Is(values[row]) ? values[row] : 0;
                    }
                }
                return new EffectTerm(
                    FormattableString.Invariant($"{variable}_{period}").Replace('-', 'm'),
                    inPeriod,
                    EffectTermKind.Regressor
                );
            });

    public static bool VariesWithinUnits(double[] values, UnitRows rows)
    {
        for (var unit = 0; unit < rows.Units; unit++)
        {
            var first = double.NaN;
            foreach (var row in rows[unit])
            {
                if (!Observed.Is(values[row]))
                    continue;
                if (double.IsNaN(first))
                    first = values[row];
                else if (values[row] != first)
                    return true;
            }
        }
        return false;
    }

    /// <summary>Whether it changes in most periods, and nine times in ten in one direction.</summary>
    public static bool Trends(double[] values, UnitRows rows)
    {
        var (steps, rises, falls) = (0.0, 0, 0);
        for (var unit = 0; unit < rows.Units; unit++)
        {
            var own = rows[unit];
            for (var at = 1; at < own.Length; at++)
            {
                if (!Observed.Is(values[own[at]]) || !Observed.Is(values[own[at - 1]]))
                    continue;
                var change = values[own[at]] - values[own[at - 1]];
                (steps, rises, falls) = (steps + 1, rises + (change > 0 ? 1 : 0), falls + (change < 0 ? 1 : 0));
            }
        }
        return rises + falls > steps / 2 && Math.Max(rises, falls) >= 0.9 * (rises + falls);
    }

    /// <summary>Whether all units have the same value in each period, as a trend or a year dummy does.</summary>
    public static bool DependsOnPeriodAlone(double[] values, int[] rows, double[] time)
    {
        var seen = new Dictionary<long, int>();
        foreach (var row in rows)
        {
            if (!Observed.Is(values[row]))
                continue;
            if (!seen.TryAdd((long)time[row], row) && values[seen[(long)time[row]]] != values[row])
                return false;
        }
        return true;
    }
}
