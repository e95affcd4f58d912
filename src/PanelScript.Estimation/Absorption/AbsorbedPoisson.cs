using System.Runtime.CompilerServices;
using MathNet.Numerics;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>
/// Poisson pseudo-maximum likelihood with absorbed effects. Its covariances are of the slopes and then the level at the
/// regressors' means, as <see cref="LinearFit"/>'s are. Columns come and go by row of the data.
/// </summary>
internal sealed class AbsorbedPoisson
{
    private readonly AbsorbedEffects effects;
    private readonly AbsorbedLikelihood likelihood;
    private readonly RowDerivatives rows;
    private readonly double[] counts;
    private readonly double[]? offset,
        weights;

    public AbsorbedPoisson(AbsorbedEffects effects, double[] outcome, IndexDesign design, double[]? weights, Demeaning demeaning)
    {
        var layout = effects.Layout;
        (this.effects, counts, Regressors) = (effects, layout.Gather(outcome), new(effects, design.Kept, demeaning));
        (offset, this.weights) = (
            design.Offset is null ? null : layout.Gather(design.Offset),
            weights is null ? null : layout.Gather(weights)
        );

        // With the saturated model's terms taken off, the log likelihood is minus half the deviance, and keeps its precision.
        var saturated = Array.ConvertAll(counts, y => y > 0 ? y * (Math.Log(y) - 1) : 0);
        rows = new(Density.Of<PoissonDensity>(), [counts, saturated], this.weights, demeaning.Machine);
        likelihood = new(rows, Regressors.Packed, Regressors.Demeaned, demeaning);
        var (mean, total) = (Observed.Mean(counts, Regressors.Packed.Rows, this.weights), this.weights?.Sum() ?? counts.Length);
        var factorials = WeightedSum(Array.ConvertAll(counts, LogFactorial));
        (Saturated, ConstantOnly) = (WeightedSum(saturated) - factorials, (total * mean * (Math.Log(mean) - 1)) - factorials);
    }

    public WithinColumns Regressors { get; }

    /// <summary>The log likelihood with one mean for all rows.</summary>
    public double ConstantOnly { get; }

    public double Deviance => Math.Max(0, -2 * likelihood.LogLikelihood);

    public double LogLikelihood => Saturated + likelihood.LogLikelihood;

    public int Iterations => likelihood.Iterations;

    private double Saturated { get; }

    /// <summary>Whether it converged.</summary>
    public bool Maximize(int mostIterations)
    {
        var mean = Observed.Mean(counts, Regressors.Packed.Rows, weights);
        likelihood.StartNear(Array.ConvertAll(counts, y => Math.Log((y + mean) / 2)), offset);
        return likelihood.Maximize(mostIterations - 1);
    }

    /// <summary>
    /// A slope for each of the design's columns that was offered, then the constant: the mean-weighted average effect.
    /// </summary>
    public List<(Quantity Quantity, Status Status)> Coefficients()
    {
        var (positions, slopes, next) = (Regressors.Packed.Rows, likelihood.Slopes, 0);
        (Quantity, Status) Slope(int j) =>
            (Quantity.Parameter(j, slopes[j]), likelihood.RunsAway[j] ? Status.NotIdentified : Status.Estimated);
        var means = Array.ConvertAll(Regressors.Original, column => Observed.Mean(column, positions, rows.Weights));
        var level =
            Observed.Mean(likelihood.Index, positions, rows.Weights)
            - (offset is null ? 0 : Observed.Mean(offset, positions, rows.Weights));
        var constant = Quantity.WithGradient(level - Linear.Dot(means, slopes), [.. means.Select(mean => -mean), 1]);
        return
        [
            .. Regressors.Omitted.Select(omitted => omitted ? (0, Status.Omitted) : Slope(next++)),
            (constant, Status.Estimated),
        ];
    }

    /// <summary>The inverse of the information, and the scores by place in the effects' rows.</summary>
    public (Square Bread, RowScores Scores) Sandwich(bool frequencies)
    {
        var (inverse, level) = (new Ldl(likelihood.Information(rows.Weights)).Inverse(), likelihood.Slopes.Length);
        var bread = Square.From(level + 1, (a, b) => a < level && b < level ? inverse[a, b] : 0);
        bread[level, level] = effects.HasIntercept ? 1 / rows.Weights.Sum() : 0;
        var residuals = ColumnMemory.Allocate<double>(counts.Length);
        Linear.Multiply(residuals, rows.WorkingResiduals, rows.Weights);
        for (var at = 0; weights is not null && at < residuals.Length; at++)
            residuals[at] /= weights[at];
        var scores = new RowScores(
            effects.Layout.Positions,
            residuals,
            likelihood.Within,
            new double[level],
            effects.HasIntercept
        );
        return (bread, scores with { Weights = weights, Frequencies = frequencies });
    }

    /// <summary>The index less the offset, the regressors' part and a constant; NaN in other rows.</summary>
    public double[] SumOfEffects(double constant, int rowCount)
    {
        var (sum, byRow) = ((double[])likelihood.Index.Clone(), ColumnMemory.Filled(rowCount, double.NaN));
        foreach (var (column, slope) in Regressors.Original.Zip(likelihood.Slopes))
            Linear.AddScaled(sum, -slope, column);
        foreach (var (at, row) in effects.Layout.Rows.Index())
            byRow[row] = sum[at] - (offset?[at] ?? 0) - constant;
        return byRow;
    }

    private static double LogFactorial(double y) =>
        y is 0 or 1 ? 0
        : y < 170 && y == Math.Floor(y) ? SpecialFunctions.FactorialLn((int)y)
        : SpecialFunctions.GammaLn(y + 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WeightedSum(double[] values) => weights is null ? values.Sum() : Linear.Dot(values, weights);
}
