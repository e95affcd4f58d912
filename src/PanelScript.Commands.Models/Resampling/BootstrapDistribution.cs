using MathNet.Numerics.Distributions;

namespace PanelScript.Commands.Models;

/// <summary>
/// Covariance, bias and intervals from the replications (Efron and Tibshirani 1993, chapters 6, 10, 13 and 14).
/// </summary>
/// <param name="draws">Each statistic in each replication that succeeded. One with a missing value gets no error.</param>
internal sealed class BootstrapDistribution(double[] observed, double[][] draws)
{
    private readonly double[] _means = Array.ConvertAll(draws, values =>
        Array.Exists(values, Missing.Is) ? double.NaN : values.Average()
    );

    /// <summary>The variance is around the estimate, with the divisor k; otherwise around the mean, with k - 1.</summary>
    public bool AroundEstimate { get; init; }

    public bool SplitsTies { get; init; }

    /// <summary>The estimates as the replications would store them, since a tie must survive rounding to a float.</summary>
    public required StorageType Precision { get; init; }

    /// <summary>For each statistic, its values with each row or cluster left out in turn; null without BCa intervals.</summary>
    public double[][]? Jackknife { get; init; }

    public bool HasError(int k) => !double.IsNaN(_means[k]);

    public Square Covariance()
    {
        var centres = AroundEstimate ? Array.ConvertAll(observed, Precision.Store) : _means;
        var deviations = draws
            .Select((values, k) => Array.ConvertAll(values, value => HasError(k) ? value - centres[k] : 0))
            .ToArray();
        return Square.From(observed.Length, (i, j) =>
            Linear.Dot(deviations[i], deviations[j]) / (draws[0].Length - (AroundEstimate ? 0 : 1))
        );
    }

    public void Store(EstimationResults results, IReadOnlyList<MatrixName> names, double level)
    {
        var (covariance, critical) = (results.V!, Inference.Critical(level, null));
        void Row(string name, Func<int, double> value) =>
            results.Matrices[name] = LabeledMatrix.RowVector([.. names.Select((_, k) => Missing.IfNotFinite(value(k)))], names);
        void Interval(string name, Func<int, double, double> end) =>
            results.Matrices[name] = LabeledMatrix.Build(
                2,
                names.Count,
                (side, k) => covariance[k, k] > 0 ? Missing.IfNotFinite(end(k, side == 0 ? -critical : critical)) : Missing.Value,
                [new("ll"), new("ul")],
                names
            );

        Row("b_bs", k => _means[k]);
        Row("reps", k => draws[k].Count(value => !Missing.Is(value)));
        Row("bias", k => _means[k] - observed[k]);
        Row("se", k => HasError(k) ? Math.Sqrt(covariance[k, k]) : double.NaN);
        Row("z0", MedianBias);
        Interval("ci_normal", (k, z) => observed[k] + (z * Math.Sqrt(covariance[k, k])));
        Interval("ci_percentile", Quantile);
        Interval("ci_bc", (k, z) => Corrected(k, z, acceleration: 0));
        if (Jackknife is null)
            return;
        Row("accel", Acceleration);
        Interval("ci_bca", (k, z) => Corrected(k, z, Acceleration(k)));
    }

    /// <summary>The replications' quantile at the probability Φ(z).</summary>
    private double Quantile(int k, double z) =>
        double.IsFinite(z)
            ? WeightedSample.Of(draws[k]).Percentile(Math.Round(100 * Normal.CDF(0, 1, z), 9)) // rounding keeps 2.5 exactly 2.5
            : double.NaN;

    private double MedianBias(int k)
    {
        var estimate = Precision.Store(observed[k]);
        var below = draws[k]
            .Sum(value =>
                value < estimate ? 1
                : value > estimate ? 0
                : SplitsTies ? 0.5
                : 1
            );
        return HasError(k) ? Normal.InvCDF(0, 1, below / draws[k].Length) : double.NaN;
    }

    private double Corrected(int k, double z, double acceleration)
    {
        var bias = MedianBias(k);
        return Quantile(k, bias + ((bias + z) / (1 - (acceleration * (bias + z)))));
    }

    private double Acceleration(int k)
    {
        var values = Array.FindAll(Jackknife![k], value => !Missing.Is(value));
        var mean = values.DefaultIfEmpty().Average();
        return values.Sum(value => Math.Pow(mean - value, 3))
            / (6 * Math.Pow(values.Sum(value => Math.Pow(mean - value, 2)), 1.5));
    }
}
