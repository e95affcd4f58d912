using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// Weighted sums over a batch's nodes: of the effects, the conditional scores, their outer products and the curvatures. Nodes are
/// held until there are four, which are then added at once: reading and writing a sum costs more than the arithmetic.
/// </summary>
internal sealed unsafe class PosteriorSums<V>
    where V : unmanaged, ILanes<V>
{
    private const int Shelves = Batch<V>.Shelves;

    private readonly Batch<V> batch;
    private readonly AlignedBuffer<V> scratch;
    private readonly int slots,
        directions;

    // By shelf. All that is weighted lies together, from the weights to the end of the moments.
    private readonly V* effects,
        scores,
        weights;
    private int held;

    public PosteriorSums(Batch<V> batch)
    {
        (this.batch, slots, directions) = (batch, 1 + Math.Max(1, batch.Layout.Effects), batch.Layout.DirectionCount);
        var weighted = Shelves + slots + directions + Triangle.Size(directions);
        scratch = new((Shelves * (slots + directions)) + weighted + ((long)batch.Layout.Moments.Length * batch.MostRows));
        effects = scratch.Start;
        scores = effects + (Shelves * slots);
        weights = scores + (Shelves * directions);
        Total = weights + Shelves;
        Score = Total + slots;
        Outer = Score + directions;
        Moments = weights + weighted;
    }

    /// <summary>The sum of the weights, and then of each effect.</summary>
    public V* Total { get; }

    public V* Score { get; }

    /// <summary>A lower triangle.</summary>
    public V* Outer { get; }

    /// <summary>A strip for each of the layout's moments.</summary>
    public V* Moments { get; }

    /// <summary>The place for the next node's effects, after a 1.</summary>
    public V* NextEffects
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => effects + (held * slots);
    }

    /// <summary>Its score, of which a law fills the last directions.</summary>
    public V* NextScore
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => scores + (held * directions);
    }

    private int WeightedCount => (int)(Moments - weights) + (batch.Layout.Moments.Length * batch.Rows);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        Strip.Fill<V>(effects, default, Shelves * slots);
        for (var shelf = 0; shelf < Shelves; shelf++)
            effects[shelf * slots] = 1.0;
        Strip.Fill<V>(weights, default, WeightedCount);
        batch.Use(held = 0);
    }

    /// <summary>Takes the node whose effects and jets were written last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(V weight)
    {
        Strip.AddScaled(Total, weight, NextEffects, slots);
        weights[held++] = weight;
        if (held == Shelves)
            Settle(withOuter: true);
        batch.Use(held);
    }

    public void Rescale(V factor) => Strip.Scale(weights, factor, weights, WeightedCount);

    /// <summary>Adds the nodes that are held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle(bool withOuter)
    {
        if (held == 0)
            return;

        // An empty shelf stands for the first again, with no weight.
        Strip.Fill<V>(weights + held, default, Shelves - held);
        int second = held > 1 ? 1 : 0,
            third = held > 2 ? 2 : 0,
            fourth = held > 3 ? 3 : 0;
        SumSlopes(second, third, fourth);
        AddScores(
            scores,
            scores + (second * directions),
            scores + (third * directions),
            scores + (fourth * directions),
            withOuter
        );
        AddMoments(second, third, fourth);
        held = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumSlopes(int second, int third, int fourth)
    {
        var (tracks, stride) = (batch.Tracks, batch.Density.JetSize * batch.Rows);
        var slopes = batch.JetsOn(0) + batch.Rows;
        V* scoreA = scores,
            scoreB = scoreA + directions,
            scoreC = scoreB + directions,
            scoreD = scoreC + directions;
        for (var k = 0; k < tracks.Length; k++)
        {
            ref var track = ref tracks[k];
            V a = default,
                b = default,
                c = default,
                d = default;
            if (track.Twin < k)
            {
                a = scoreA[track.Twin];
                b = scoreB[track.Twin];
                c = scoreC[track.Twin];
                d = scoreD[track.Twin];
            }
            else
            {
                V* column = (V*)track.Column,
                    slopeA = slopes + track.Cell,
                    slopeB = slopeA + (second * stride),
                    slopeC = slopeA + (third * stride),
                    slopeD = slopeA + (fourth * stride);
                for (nint t = 0, rows = track.Rows; t < rows; t++)
                {
                    var x = column[t];
                    a = V.Fma(x, slopeA[t], a);
                    b = V.Fma(x, slopeB[t], b);
                    c = V.Fma(x, slopeC[t], c);
                    d = V.Fma(x, slopeD[t], d);
                }
            }
            scoreA[k] = a;
            scoreB[k] = b;
            scoreC[k] = c;
            scoreD[k] = d;
        }
        for (var k = 0; k < tracks.Length; k++)
        {
            for (var shelf = 0; tracks[k].Effect > 0 && shelf < held; shelf++)
                scores[(shelf * directions) + k] *= effects[(shelf * slots) + tracks[k].Effect];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddScores(V* scoreA, V* scoreB, V* scoreC, V* scoreD, bool withOuter)
    {
        var outer = Outer;
        for (nint k = 0; k < directions; outer += ++k)
        {
            V a = weights[0] * scoreA[k],
                b = weights[1] * scoreB[k],
                c = weights[2] * scoreC[k],
                d = weights[3] * scoreD[k];
            Score[k] += a + b + (c + d);
            for (nint m = withOuter ? k : -1; m >= 0; m--)
                outer[m] = V.Fma(d, scoreD[m], V.Fma(c, scoreC[m], V.Fma(b, scoreB[m], V.Fma(a, scoreA[m], outer[m]))));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMoments(int second, int third, int fourth)
    {
        var (rows, stride) = (batch.Rows, batch.Density.JetSize * batch.Rows);
        var sum = Moments;
        foreach (var moment in batch.Layout.Moments)
        {
            V* first = effects + moment.First,
                other = effects + moment.Second,
                bendA = batch.JetsOn(0) + ((1 + batch.Density.Indexes + moment.Curvature) * rows),
                bendB = bendA + (second * stride),
                bendC = bendA + (third * stride),
                bendD = bendA + (fourth * stride);
            V a = weights[0] * first[0] * other[0],
                b = weights[1] * first[second * slots] * other[second * slots],
                c = weights[2] * first[third * slots] * other[third * slots],
                d = weights[3] * first[fourth * slots] * other[fourth * slots];
            for (nint t = 0; t < rows; t++)
                sum[t] = V.Fma(d, bendD[t], V.Fma(c, bendC[t], V.Fma(b, bendB[t], V.Fma(a, bendA[t], sum[t]))));
            sum += rows;
        }
    }
}
