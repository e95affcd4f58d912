namespace PanelScript.Estimation;

internal enum AcrossUnits
{
    /// <summary>One variance, and no correlation.</summary>
    Alike,

    /// <summary>A variance for each unit.</summary>
    Heteroskedastic,

    /// <summary>A variance for each unit, and a covariance for each two in the same period.</summary>
    Correlated,
}

/// <summary>The covariance Σ of the units' errors in one period, as estimated from residuals.</summary>
internal sealed class PanelCovariance
{
    private readonly TimedUnits panel;
    private readonly AcrossUnits kind;

    /// <summary>By unit and period: the row, or -1.</summary>
    private readonly int[][] grid = [];

    /// <summary>Likewise the residual and 1, in the periods that Σ is estimated from; otherwise 0.</summary>
    private readonly double[][] errors = [],
        counts = [];

    /// <param name="isPairwise">A covariance uses the periods that its two units share, not those that all do.</param>
    public PanelCovariance(double[] residuals, TimedUnits panel, AcrossUnits kind, bool isPairwise = false)
    {
        (this.panel, this.kind) = (panel, kind);
        var (units, all) = (panel.Units, Data.Rows.All(panel.Units.Units));
        double MeanSquare(int[] rows) => rows.Average(row => residuals[row] * residuals[row]);
        if (kind != AcrossUnits.Correlated)
        {
            Variances =
                kind == AcrossUnits.Alike
                    ? [.. Enumerable.Repeat(MeanSquare(units.Rows), units.Units)]
                    : Array.ConvertAll(all, unit => MeanSquare(units[unit].ToArray()));
            return;
        }
        var calendar = panel.Calendar;
        grid = Array.ConvertAll(all, _ => Enumerable.Repeat(-1, calendar.Length).ToArray());
        foreach (var unit in all)
        {
            foreach (var row in units[unit])
                grid[unit][Array.BinarySearch(calendar, panel.Period[row])] = row;
        }
        var used = Array.ConvertAll(Data.Rows.All(calendar.Length), t =>
            isPairwise || Array.TrueForAll(grid, rows => rows[t] >= 0)
        );
        Periods = used.Count(isUsed => isUsed);
        if (Periods == 0)
            throw new EstimationException(
                EstimationException.BadData,
                "no period is common to all panels, so their covariances cannot be estimated casewise",
                "add pairwise"
            );
        counts = Array.ConvertAll(grid, rows => rows.Select((row, t) => row >= 0 && used[t] ? 1.0 : 0).ToArray());
        errors = Array.ConvertAll(grid, rows => rows.Select((row, t) => row >= 0 && used[t] ? residuals[row] : 0).ToArray());
        Variances = Array.ConvertAll(all, unit => Shared(unit, unit));
    }

    public double[] Variances { get; }

    /// <summary>How many periods the covariances are estimated from.</summary>
    public int Periods { get; }

    public double this[int first, int second] =>
        first == second ? Variances[first]
        : kind == AcrossUnits.Correlated ? Shared(first, second)
        : 0;

    /// <summary>Beck and Katz's (1995) covariance of a least-squares fit.</summary>
    public Square Sandwich(LinearFit fit)
    {
        var bread = fit.Covariance(1);
        var (meat, scores) = (new Square(bread.Order), new double[fit.Residuals.Length][]);
        foreach (var row in panel.Units.Rows)
            fit.Centre(row, scores[row] = new double[meat.Order]);
        var partner = new double[meat.Order];
        for (var unit = 0; unit < Variances.Length; unit++)
        {
            Data.Interruption.ThrowIfRequested();
            double[] covariances = [.. grid.Select((_, other) => this[unit, other])];
            foreach (var row in panel.Units[unit])
            {
                Array.Clear(partner);
                if (kind != AcrossUnits.Correlated)
                    Linear.AddScaled(partner, Variances[unit], scores[row]);
                for (int other = 0, t = grid.Length == 0 ? 0 : Array.IndexOf(grid[unit], row); other < grid.Length; other++)
                {
                    if (grid[other][t] is >= 0 and var neighbour)
                        Linear.AddScaled(partner, covariances[other], scores[neighbour]);
                }
                for (var j = 0; j < meat.Order; j++)
                    Linear.AddScaled(meat.Row(j), scores[row][j], partner);
            }
        }
        return bread.Around(meat);
    }

    /// <summary>
    /// The model whose errors are independent with a variance of 1, and the sum over periods of ln |Σ|. Correlated units must be
    /// balanced.
    /// </summary>
    public (LinearModel Model, double LogDeterminant) Whiten(LinearModel model)
    {
        var units = panel.Units;
        if (Variances.Min() <= 1e-14 * Variances.Max())
            throw new EstimationException(
                EstimationException.Statistical,
                "the residuals of a panel are all 0, which would give it an infinite weight",
                "leave out the shortest panels, or use xtpcse, hetonly"
            );
        if (kind != AcrossUnits.Correlated)
        {
            var weights = new double[model.Outcome.Length];
            for (var unit = 0; unit < units.Units; unit++)
            {
                foreach (var row in units[unit])
                    weights[row] = 1 / Variances[unit];
            }
            return (model with { Weights = weights }, -units.Rows.Sum(row => Math.Log(weights[row])));
        }
        if (units.Units > Periods || new Ldl(Square.From(units.Units, Shared)).Rank < units.Units)
            throw new EstimationException(
                EstimationException.Statistical,
                $"the covariance matrix of {units.Units} panels over {Periods} periods is singular, so it gives no weights",
                "xtpcse allows for the same correlations without inverting them"
            );
        var factor = Square.From(units.Units, Shared).ToMatrix().Cholesky();
        var inverse = Square.From(factor.Factor.Inverse());
        double[] Transform(double[] column)
        {
            var result = new double[column.Length];
            for (var t = 0; t < Periods; t++)
            {
                foreach (var (unit, value) in inverse.Times(Array.ConvertAll(grid, rows => column[rows[t]])).Index())
                    result[grid[unit][t]] = value;
            }
            return result;
        }
        return (model.Transformed(Transform), Periods * factor.DeterminantLn);
    }

    /// <summary>Two units that never meet have no covariance to estimate, and need none.</summary>
    private double Shared(int first, int second) =>
        Linear.Dot(errors[first], errors[second]) / Math.Max(1, Linear.Dot(counts[first], counts[second]));
}
