using System.Runtime.CompilerServices;
using static PanelScript.Estimation.UnitGrid;

namespace PanelScript.Estimation;

/// <summary>
/// Each <see cref="Transform"/>, applied to the series of a batch of units. NaN marks a value that does not exist.
/// </summary>
/// <param name="averaged">1 in the periods that count in a unit's means, and 0 in the others.</param>
internal sealed class UnitTransforms(UnitGrid averaged)
{
    public void Apply(Transform transform, UnitGrid series, UnitGrid target)
    {
        if (transform > Transform.Difference)
        {
            Deviate(transform == Transform.ForwardDeviation, series, target);
            return;
        }
        series.Cells.CopyTo(target.Cells, 0);
        if (transform == Transform.Level)
            return;
        Linear.AddScaled(target.Cells.AsSpan(Width), -1, series.Cells.AsSpan(..^Width));
        target[0].Fill(double.NaN);
    }

    /// <summary>The weight that one period's transformed value gives to each period of the series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weights(Transform transform, int period, UnitGrid target)
    {
        target.Clear();
        target[period].Fill(1);
        if (transform == Transform.Difference)
            target[period - 1].Fill(-1);
        if (transform <= Transform.Difference)
            return;
        var (isForward, first) = transform == Transform.ForwardDeviation ? (true, period + 1) : (false, 0);
        Span<double> counts = stackalloc double[Width];
        for (var other = first; other < target.Count; other++)
            Linear.AddScaled(counts, 1, averaged[other]);
        for (var lane = 0; lane < Width; lane++)
        {
            var scale = Scale(isForward, counts[lane]) is > 0 and var known ? known : 0;
            target[period][lane] = scale;
            for (var other = first; other < target.Count && scale > 0; other++)
                target[other][lane] -= scale * averaged[other][lane] / counts[lane];
        }
    }

    private static double Scale(bool isForward, double count) =>
        count < (isForward ? 1 : 2) ? double.NaN : Math.Sqrt(count / (isForward ? count + 1 : count - 1));

    /// <summary>Means are updated and not summed, so that a series that never changes has deviations of exactly 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Deviate(bool isForward, UnitGrid series, UnitGrid target)
    {
        Span<double> means = stackalloc double[Width],
            counts = stackalloc double[Width];
        var (values, marks, deviations) = (series.Cells, averaged.Cells, target.Cells);
        for (var at = values.Length - 1; at >= 0; at--)
        {
            var lane = at % Width;
            deviations[at] = marks[at] > 0 && isForward ? Scale(true, counts[lane]) * (values[at] - means[lane]) : double.NaN;
            if (marks[at] > 0)
                means[lane] += (values[at] - means[lane]) / ++counts[lane];
        }
        for (var at = 0; at < values.Length && !isForward; at++)
        {
            if (marks[at] > 0)
                deviations[at] = Scale(false, counts[at % Width]) * (values[at] - means[at % Width]);
        }
    }
}
