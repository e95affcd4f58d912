using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// Sums the unseen outcomes out of a batch's gaps, given the effect (see <see cref="UnitGaps"/> for the rows). A gap's log
/// likelihood is a sum over paths, so its derivatives are those of its transitions, weighted by their posterior probabilities,
/// and its Hessian also has the covariance of the score over the paths. Paths are merged two at a time, in logs, from the gap's
/// end: nothing underflows, and each merger adds one outer product to that covariance.
/// </summary>
internal sealed unsafe class GapChain<V> : PeriodChain<V>
    where V : unmanaged, ILanes<V>
{
    private const double Impossible = -1e30;

    // A multiple grows by at most the number of states in each period.
    private const int PeriodsToALogarithm = 16;

    private readonly Batch<V> batch;
    private readonly AlignedBuffer<V> scratch;
    private readonly int states;

    // By row: its share of the merger that it joins, and the weight of that merger's outer product.
    private readonly V* shares,
        spreads,
        multiples,
        ownSlopes,
        scores,
        difference,
        marginals;
    private GapShape shape = null!;
    private V* lengths;

    public GapChain(Batch<V> batch, int states)
    {
        (this.batch, this.states) = (batch, states);
        var directions = batch.Layout.Directions.Count(direction => direction.Equation == 0);
        scratch = new(((3L + batch.Density.Indexes + directions) * batch.MostRows) + directions + (2 * states));
        shares = scratch.Start;
        spreads = shares + batch.MostRows;
        multiples = spreads + batch.MostRows;
        ownSlopes = multiples + batch.MostRows;
        scores = ownSlopes + (batch.Density.Indexes * batch.MostRows);
        difference = scores + ((long)directions * batch.MostRows);
        marginals = difference + directions;
    }

    /// <param name="gapLengths">For each rank, every lane's number of unseen periods.</param>
    public void Load(GapShape gaps, V* gapLengths)
    {
        shape = gaps;
        lengths = gapLengths;
    }

    /// <summary>
    /// Replaces the jets of each gap's transitions, so that their sums are the gap's value and its expected derivatives.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Combine()
    {
        var start = shape.PlainRows;
        for (var rank = 0; rank < shape.Longest.Length; rank++)
        {
            var length = shape.Longest[rank];
            if (shape.Shortest[rank] < length)
                Pad(start, rank);
            Backward(start, length);
            Forward(start, length);
            start += UnitGaps.RowsOfGap(states, length);
        }
    }

    /// <summary>The rest of the Hessian is the covariance of the score over the paths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddAcrossRows(Direction[] directions, V* effects, V weight, V* triangle)
    {
        var (count, counted) = (0, weight > 0.0);
        while (count < directions.Length && directions[count].Equation == 0)
            count++;
        for (var d = 0; d < count; d++)
        {
            var direction = directions[d];
            var factor = effects[direction.Effect];
            V* slopes = ownSlopes + (direction.Index * batch.Rows),
                column = batch.RowColumn(direction),
                score = scores + (shape.PlainRows * count) + d;
            for (nint row = shape.PlainRows, end = shape.Rows; row < end; row++, score += count)
                *score = (slopes[row] * column[row] * factor) & counted;
        }
        AddMergers(count, weight, triangle);
    }

    /// <summary>
    /// The first row of the transitions into a gap's unseen period, counted from 0; past the last, of those out of it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Layer(int start, int period) => period == 0 ? start : start + (states * (1 + ((period - 1) * states)));

    /// <summary>In a lane with a shorter gap, the state stays as it is through the periods that are not its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pad(int start, int rank)
    {
        var (length, shortest) = (shape.Longest[rank], shape.Shortest[rank]);
        for (var period = shortest; period < length + (shortest == 0 ? 1 : 0); period++)
        {
            var (at, closes) = (Layer(start, period), period == length);
            var real = lengths[rank] > (closes ? 0.0 : period);
            for (var k = 0; k < (period == 0 || closes ? states : states * states); k++)
            {
                var jet = batch.Jets + at + k;
                *jet = V.Select(real, *jet, closes || k / states == k % states ? 0.0 : Impossible);
                for (var plane = 1; plane < batch.Density.JetSize; plane++)
                    jet[plane * batch.Rows] &= real;
            }
        }
    }

    /// <summary>
    /// Leaves, in the first transition out of each state, the log probability of the likeliest way on from there to the seen
    /// state, and in <see cref="multiples"/> how many times that all the ways come to.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(int start, int length)
    {
        var values = batch.Jets;
        var (after, step) = (Layer(start, length), 1);
        Strip.Fill<V>(multiples + after, 1.0, states);
        for (var period = length - 1; period >= 0; period--)
        {
            var at = Layer(start, period);
            for (var row = at; row < at + (period == 0 ? 1 : states * states); row += states)
            {
                var (likeliest, multiple) = (values[row] + values[after], multiples[after]);
                for (var to = 1; to < states; to++)
                {
                    var path = values[row + to] + values[after + (to * step)];
                    var (leads, odds) = (path > likeliest, VectorMath.Exp(-V.Abs(path - likeliest)));
                    var joining = multiples[after + (to * step)] * V.Select(leads, 1.0, odds);
                    var merged = multiple * V.Select(leads, odds, 1.0);
                    multiple = joining + merged;
                    shares[row + to] = joining / multiple;
                    spreads[row + to] = merged / multiple;
                    likeliest = V.Select(leads, path, likeliest);
                }
                var folds = period % PeriodsToALogarithm == 0;
                values[row] = folds ? likeliest + VectorMath.LogOfPositive(multiple) : likeliest;
                multiples[row] = folds ? 1.0 : multiple;
            }
            (after, step) = (at, states);
        }
        Strip.Fill<V>(values + start + 1, 0.0, UnitGaps.RowsOfGap(states, length) - 1);
    }

    /// <summary>
    /// Carries the posterior probabilities of the states across the gap, and weights each transition by its own.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(int start, int length)
    {
        var now = marginals;
        var next = marginals + states;
        now[0] = 1.0;
        for (var period = 0; period < length; period++)
        {
            Strip.Fill<V>(next, 0.0, states);
            var row = Layer(start, period);
            for (var from = 0; from < (period == 0 ? 1 : states); from++, row += states)
            {
                var left = now[from];
                for (var to = states - 1; to > 0; to--)
                {
                    var (probability, rest) = (left * shares[row + to], spreads[row + to]);
                    Weigh(row + to, probability);
                    next[to] += probability;
                    spreads[row + to] = probability * rest;
                    left *= rest;
                }
                Weigh(row, left);
                next[0] += left;
            }
            var used = now;
            now = next;
            next = used;
        }
        for (var from = 0; from < states; from++)
            Weigh(Layer(start, length) + from, now[from]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Weigh(int row, V probability)
    {
        // A transition that cannot happen may have overflowed.
        var (stride, possible) = (batch.Rows, ~V.Equal(probability, 0.0));
        var jet = batch.Jets + stride + row;
        for (var index = 0; index < batch.Density.Indexes; index++)
            ownSlopes[(index * stride) + row] = jet[index * stride] & possible;
        for (var plane = 0; plane < batch.Density.JetSize - 1; plane++)
            jet[plane * stride] = (jet[plane * stride] * probability) & possible;
    }

    /// <summary>Repeats the mergers on the transitions' scores, which have <paramref name="count"/> entries each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMergers(int count, V weight, V* triangle)
    {
        var (start, counted) = (shape.PlainRows, weight > 0.0);
        var apart = difference;
        foreach (var length in shape.Longest)
        {
            var after = scores + (Layer(start, length) * count);
            var step = count;
            for (var period = length - 1; period >= 0; period--)
            {
                var at = Layer(start, period);
                for (var row = at; row < at + (period == 0 ? 1 : states * states); row += states)
                {
                    var mean = scores + (row * count);
                    for (var d = 0; d < count; d++)
                        mean[d] += after[d];
                    for (var to = 1; to < states; to++)
                    {
                        var (share, spread) = (shares[row + to] & counted, (spreads[row + to] * weight) & counted);
                        var target = triangle;
                        for (var d = 0; d < count; target += ++d)
                        {
                            var gap = apart[d] = mean[(to * count) + d] + after[(to * step) + d] - mean[d];
                            mean[d] = V.Fma(share, gap, mean[d]);
                            Strip.AddScaled(target, spread * gap, apart, d + 1);
                        }
                    }
                }
                after = scores + (at * count);
                step = states * count;
            }
            start += UnitGaps.RowsOfGap(states, length);
        }
    }
}
