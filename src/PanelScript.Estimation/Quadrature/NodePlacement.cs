using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>Moves a rule's node x to centre + scale × x in each lane. The scale is upper triangular.</summary>
internal struct NodePlacement<V>
    where V : unmanaged, ILanes<V>
{
    public V Centre1,
        Centre2,
        Scale11,
        Scale12,
        Scale22;

    public static NodePlacement<V> Prior => new() { Scale11 = 1.0, Scale22 = 1.0 };
}

/// <summary>
/// Finds where each unit's posterior lies. A lane stops on its own, so no unit's result depends on its neighbours.
/// </summary>
internal static unsafe class Adaptation
{
    private const int MostSteps = 200;

    // Squared Newton step, in posterior deviations. The step is then taken, which squares the error again.
    private const double ModeTolerance = 1e-6;
    private const double MomentTolerance = 1e-9;

    // A log-concave density gives a precision of 1 or more; this keeps the search going under any other.
    private const double LeastPrecision = 0.25;

    /// <summary>Newton's method for the mode, from the last one found, halving any step that goes downhill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static NodePlacement<V> AtMode<V>(Batch<V> batch)
        where V : unmanaged, ILanes<V>
    {
        var last = batch.LastPlacement;
        V first = 0.0,
            second = 0.0,
            step1 = last[0],
            step2 = last[1],
            height = double.NegativeInfinity;
        V precision1 = 1.0,
            lean = 0.0,
            precision2 = 1.0;
        var searching = V.Equal(first, first);
        for (var steps = 0; steps < MostSteps && V.Any(searching); steps++)
        {
            V try1 = first + step1,
                try2 = second + step2;
            var tried = batch.Conditional(try1, try2) - (V.Fma(try1, try1, try2 * try2) * 0.5);
            Derivatives(batch, out var slope1, out var slope2, out var bend11, out var bend12, out var bend22);
            (slope1, slope2) = (slope1 - try1, slope2 - try2);

            // The precision matrix as L D L', with the pivots bounded away from 0.
            var pivot1 = AtLeast(1.0 - bend11, LeastPrecision);
            var below = -bend12 / pivot1;
            var pivot2 = AtLeast(1.0 - bend22 + (below * bend12), LeastPrecision);
            var newton2 = (slope2 - (below * slope1)) / pivot2;
            var newton1 = (slope1 / pivot1) - (below * newton2);
            var decrement = V.Fma(newton1, slope1, newton2 * slope2);

            var rose = searching & (tried > height - (V.Abs(height) * 1e-14)) & (decrement < double.MaxValue);
            (first, second, height) = (V.Select(rose, try1, first), V.Select(rose, try2, second), V.Select(rose, tried, height));
            (precision1, precision2) = (V.Select(rose, pivot1, precision1), V.Select(rose, pivot2, precision2));
            lean = V.Select(rose, below, lean);
            var shrink = V.Select(searching, 0.5, 1.0);
            (step1, step2) = (V.Select(rose, newton1, step1 * shrink), V.Select(rose, newton2, step2 * shrink));
            searching &= ~(rose & (decrement < ModeTolerance)) & (V.Abs(step1) + V.Abs(step2) > 1e-13);
        }
        (last[0], last[1]) = (first + step1, second + step2);
        var scale2 = 1.0 / V.Sqrt(precision2);
        return new()
        {
            Centre1 = last[0],
            Centre2 = last[1],
            Scale11 = 1.0 / V.Sqrt(precision1),
            Scale12 = -lean * scale2,
            Scale22 = scale2,
        };
    }

    /// <summary>
    /// For one effect. The first step leads away from the prior's centre, which is the side of a lopsided posterior's long tail.
    /// </summary>
    public static NodePlacement<V> InSteps<V>(Batch<V> batch, double step)
        where V : unmanaged, ILanes<V>
    {
        var place = AtMode(batch);
        V root = V.Sqrt(place.Scale11),
            narrow = place.Scale11 * 6.0;
        place.Scale11 = V.Select(narrow < root, narrow, root) * V.Select(place.Centre1 < 0.0, -step, step);
        return place;
    }

    /// <summary>
    /// For one effect: the posterior mean and deviation as the rule itself computes them, iterated to a fixed point.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static NodePlacement<V> AtMean<V>(Batch<V> batch, QuadratureNode[] nodes)
        where V : unmanaged, ILanes<V>
    {
        var place = AtMode(batch);
        var peak = batch.Conditional(place.Centre1, 0.0) - (place.Centre1 * place.Centre1 * 0.5);
        var searching = V.Equal(peak, peak);
        for (var steps = 0; steps < MostSteps && V.Any(searching); steps++)
        {
            V total = 0.0,
                sum = 0.0,
                squares = 0.0;
            foreach (var node in nodes)
            {
                var effect = V.Fma(place.Scale11, node.First, place.Centre1);
                var weight = VectorMath.Exp(batch.Conditional(effect, 0.0) - (effect * effect * 0.5) + node.LogWeight - peak);
                total += weight;
                sum = V.Fma(weight, node.First, sum);
                squares = V.Fma(weight, node.First * node.First, squares);
            }
            var mean = sum / total;
            var deviation = V.Sqrt((squares / total) - (mean * mean));
            searching &= deviation > 0.0;
            place.Centre1 = V.Select(searching, V.Fma(place.Scale11, mean, place.Centre1), place.Centre1);
            place.Scale11 = V.Select(searching, place.Scale11 * deviation, place.Scale11);
            searching &= V.Abs(mean) + V.Abs(deviation - 1.0) > MomentTolerance;
        }
        return place;
    }

    /// <summary>The conditional log likelihood's derivatives in the two effects, from the jets last computed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Derivatives<V>(Batch<V> batch, out V slope1, out V slope2, out V bend11, out V bend12, out V bend22)
        where V : unmanaged, ILanes<V>
    {
        slope1 = slope2 = bend11 = bend12 = bend22 = 0.0;
        var loaded = batch.Layout.LoadedIndexes;
        for (var e = 0; e < batch.Layout.Equations; e++)
        {
            for (var m = 0; m < loaded; m++)
            {
                V on1 = batch.Loading(e, m, 1),
                    on2 = batch.Loading(e, m, 2);
                var slope = batch.Sum(batch.Jets + ((1 + m) * batch.Rows), e);
                (slope1, slope2) = (V.Fma(on1, slope, slope1), V.Fma(on2, slope, slope2));
                for (var n = 0; n < loaded; n++)
                {
                    var bend = batch.Sum(batch.Curvatures + (Triangle.Position(m, n) * batch.Rows), e);
                    bend11 = V.Fma(on1 * bend, batch.Loading(e, n, 1), bend11);
                    bend12 = V.Fma(on1 * bend, batch.Loading(e, n, 2), bend12);
                    bend22 = V.Fma(on2 * bend, batch.Loading(e, n, 2), bend22);
                }
            }
        }
        if (batch.Gaps is { } gaps)
        {
            bend11 = V.Fma(batch.Loading(0, 0, 1) * gaps.ShiftVariance(), batch.Loading(0, 0, 1), bend11);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V AtLeast<V>(V x, double least)
        where V : unmanaged, ILanes<V> => V.Select(x < least, least, x);
}
