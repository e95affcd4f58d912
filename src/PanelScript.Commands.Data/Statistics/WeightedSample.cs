namespace PanelScript.Commands.Data;

/// <summary>The nonmissing values of a column in some rows, with their moments and percentiles by Stata's formulas.</summary>
internal sealed class WeightedSample
{
    private readonly double[] _values;
    private readonly double[]? _weights;
    private readonly WeightKinds _kind;
    private bool _sorted;

    public WeightedSample(double[] column, Selection selection)
        : this(column, selection.Rows, selection.Weights, selection.WeightKind) { }

    public WeightedSample(
        double[] column,
        ReadOnlySpan<int> rows,
        double[]? rowWeights = null,
        WeightKinds kind = WeightKinds.None
    )
    {
        var (values, count) = (ColumnMemory.Allocate<double>(rows.Length), 0);
        var weights = rowWeights is null ? null : new double[rows.Length];
        var (total, totalWeight, min, max) = (0.0, 0.0, Missing.Value, double.MinValue);
        foreach (var row in rows)
        {
            var (x, weight) = (column[row], rowWeights?[row] ?? 1);
            if (Missing.Is(x))
                continue;
            weights?[count] = weight;
            values[count++] = x;
            (total, totalWeight, min, max) = (total + weight * x, totalWeight + weight, x < min ? x : min, x > max ? x : max);
        }
        (_values, _weights, _kind) = (count == values.Length ? values : values[..count], weights?[..count], kind);
        (Sum, SumOfWeights, Min, Max) = (total, totalWeight, min, count == 0 ? Missing.Value : max);
        Mean = min == max ? min : Missing.IfNotFinite(total / totalWeight);
    }

    public static WeightedSample Of(double[] values) => new(values, new(Rows.All(values.Length)));

    /// <summary>The number of observations. A row with a frequency weight counts that many times.</summary>
    public double N => _kind == WeightKinds.Frequency ? SumOfWeights : _values.Length;

    public double SumOfWeights { get; }

    public double Sum { get; }

    public double Mean { get; }

    public double Min { get; }

    public double Max { get; }

    public double Variance =>
        (_kind == WeightKinds.Importance ? SumOfWeights : N) is > 1 and var n
            ? Missing.IfNotFinite(CentralMoment(2) * n / (n - 1))
            : Missing.Value;

    public double StandardDeviation => Variance is var variance && Missing.Is(variance) ? Missing.Value : Math.Sqrt(variance);

    public double StandardErrorOfMean => StandardDeviation is var sd && Missing.Is(sd) ? Missing.Value : sd / Math.Sqrt(N);

    public double Skewness => Missing.IfNotFinite(CentralMoment(3) / Math.Pow(CentralMoment(2), 1.5));

    public double Kurtosis => Missing.IfNotFinite(CentralMoment(4) / Math.Pow(CentralMoment(2), 2));

    /// <summary>The values in ascending order.</summary>
    public ReadOnlySpan<double> Sorted
    {
        get
        {
            if (!_sorted)
                Array.Sort(_values, _weights);
            _sorted = true;
            return _values;
        }
    }

    /// <summary>The first value at which the cumulated weight passes the percent; on a tie, its mean with the next.</summary>
    public double Percentile(double percent)
    {
        Interruption.ThrowIfRequested();
        var values = Sorted;
        var (target, cumulated) = (SumOfWeights * percent / 100, 0.0);
        for (var i = 0; i < values.Length - 1; i++)
        {
            cumulated += _weights?[i] ?? 1;
            if (Math.Abs(cumulated - target) <= 1e-13 * SumOfWeights)
                return (values[i] + values[i + 1]) / 2;
            if (cumulated > target)
                return values[i];
        }
        return Max;
    }

    private double CentralMoment(int order)
    {
        var (total, mean) = (0.0, Mean);
        for (var i = 0; i < _values.Length; i++)
        {
            var deviation = _values[i] - mean;
            total +=
                (_weights?[i] ?? 1)
                * deviation
                * deviation
                * (
                    order == 2 ? 1
                    : order == 3 ? deviation
                    : deviation * deviation
                );
        }
        return total / SumOfWeights;
    }
}
