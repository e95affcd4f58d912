using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>The consistent estimator at which the bias is evaluated.</summary>
internal enum LsdvStart
{
    AndersonHsiao,
    ArellanoBond,
    BlundellBond,
}

/// <summary>The within estimator of y on its lag and strictly exogenous regressors, less an estimate of its bias.</summary>
/// <param name="Model">The lag is its first column, and no column is collinear within units.</param>
/// <param name="Units">Its rows, in order of time.</param>
/// <param name="FirstPeriod">The first in which a lag could be seen.</param>
internal sealed record CorrectedLsdv(LinearModel Model, UnitRows Units, PanelCalendar Calendar, int FirstPeriod, Machine Machine)
{
    public int Order { get; init; } = 1;

    public LsdvStart Start { get; init; }

    /// <summary>The user's own starting coefficients, and then σ².</summary>
    public double[]? Given { get; init; }

    public (double[] Slopes, double[] Start, double ErrorVariance) Fit()
    {
        var start = Given?[..^1] ?? StartingValues();
        var correction = new LsdvCorrection(Model, Units, row => Calendar.PeriodOf(row) - FirstPeriod, start);
        var (within, variance) = (new PanelRegression(Model, Units).Within().Fit(), Given?[^1] ?? correction.ErrorVariance);
        return (Linear.Plus(within.Slopes, -1, correction.Bias(Order, variance)), start, variance);
    }

    /// <summary>
    /// The covariance of the estimates over panels drawn from the fitted model with normal errors. The regressors and effects
    /// stay as they are, and so does the outcome that opens each unbroken run of periods.
    /// </summary>
    public Square Bootstrap(double[] slopes, int replications, Func<double> normal)
    {
        var panel = new PanelRegression(Model, Units);
        var residuals = Linear.Plus(Model.Outcome, -1, panel.Index(slopes));
        var (effects, exogenous, squares) = (panel.Means(residuals), panel.Index([0, .. slopes[1..]]), 0.0);
        for (var unit = 0; unit < Units.Units; unit++)
        {
            foreach (var row in Units[unit])
                squares += Math.Pow(residuals[row] - effects[unit], 2);
        }
        var (deviation, draws) = (Math.Sqrt(squares / (Units.Rows.Length - Units.Units - slopes.Length)), new List<double[]>());
        while (draws.Count < replications)
        {
            Machine.Cancellation.ThrowIfCancellationRequested();
            var (outcome, lag) = ((double[])Model.Outcome.Clone(), (double[])Model.Columns[0].Clone());
            for (var unit = 0; unit < Units.Units; unit++)
            {
                var previous = Rows.None;
                foreach (var row in Units[unit])
                {
                    if (previous != Rows.None && Calendar.PeriodOf(previous) == Calendar.PeriodOf(row) - 1)
                        lag[row] = outcome[previous];
                    outcome[previous = row] = (slopes[0] * lag[row]) + exogenous[row] + effects[unit] + (deviation * normal());
                }
            }
            draws.Add(
                (this with { Model = Model with { Outcome = outcome, Columns = [lag, .. Model.Columns.Skip(1)] } }).Fit().Slopes
            );
        }
        var columns = slopes.Select((_, k) => draws.Select(draw => draw[k]).ToArray()).ToArray();
        return Square.From(slopes.Length, (a, b) =>
            MathNet.Numerics.Statistics.ArrayStatistics.Covariance(columns[a], columns[b])
        );
    }

    private double[] StartingValues()
    {
        double[][] series = [.. Model.Columns, Model.Outcome];
        var variables = series.Select((_, k) => Regressor.Plain($"{k}")).ToList();
        var byName = variables.Select((variable, k) => (variable.Name, series[k])).ToDictionary();
        InstrumentUse differenced = new(Transform.Difference, Transform.Difference),
            level = new(Transform.Level, Transform.Level);
        InstrumentUse earlier = new(Transform.Difference, Transform.Level, 1, InstrumentUse.Unlimited);
        Instrument[] forLag = Start switch
        {
            LsdvStart.AndersonHsiao => [new(variables[0], [earlier with { LastLag = 1 }])],
            LsdvStart.ArellanoBond => [new(variables[^1], [earlier with { FirstLag = 2 }], ByPeriod: true)],
            _ =>
            [
                new(variables[0], [earlier], ByPeriod: true),
                new(variables[0], [new(Transform.Level, Transform.Difference)], ByPeriod: true),
            ],
        };
        InstrumentUse[] exogenous = Start == LsdvStart.BlundellBond ? [differenced, level] : [differenced];
        var sample = new GmmSample(Calendar, Model.Rows, exogenous.Select(use => use.Equation), series, []);
        if (sample.Count(Transform.Difference) == 0)
            throw new EstimationException(EstimationException.TooFewObservations, "too few periods: no unit has three in a row");
        var fit = new PanelGmm(
            new(
                sample,
                name => byName[name],
                variables[^1],
                variables[..^1],
                [.. forLag, .. variables[1..^1].Select(x => new Instrument(x, exogenous))]
            )
            {
                Errors = FirstStepErrors.AcrossEquations,
                VarianceDivisor = _ => 1,
            },
            Machine
        );
        return fit.Last.Omitted.Contains(true)
            ? throw new EstimationException(
                EstimationException.Statistical,
                "the starting estimator cannot identify every coefficient",
                "choose another initial(), or drop regressors that seldom change"
            )
            : fit.Last.Coefficients;
    }
}
