using System.Runtime.CompilerServices;
using MathNet.Numerics.Integration;

namespace PanelScript.Estimation;

/// <summary>
/// Combines the periods of a probit or ordered probit whose errors are a stationary AR(1). The likelihood is the product of the
/// rows' own probabilities, times the mean of the Gaussian copula c(u, v) between neighbouring errors, each confined to its row's
/// interval. That mean is carried forward on Gauss-Legendre nodes, so it is exact at ρ = 0. A derivative in an end of an interval
/// is the integrand at that end, so the ends ride along as further points, and one pass each way gives the whole Hessian.
/// </summary>
internal sealed unsafe class ErrorFilter<V>(Batch<V> batch) : PeriodChain<V>
    where V : unmanaged, ILanes<V>
{
    private const int MostNodes = 96;

    // Carried each way: the mass, its moments in the error, and its derivative in atanh ρ.
    private const int ForwardMoments = 5,
        BackwardMoments = 3;

    // A probit's interval has one finite end, and an ordered probit's up to two.
    private readonly int ends = batch.Density.Indexes - 1;
    private readonly List<(int Equation, int T, int Row)> periods = [];
    private AlignedBuffer<V>? scratch;
    private long room;
    private double[] abscissas = [],
        weights = [];
    private int nodes,
        points,
        order;
    private double reach,
        rho,
        sinh2,
        cosh2,
        logCosh;

    // Slopes and bends are in each end of each period, and last in atanh ρ.
    private V* store,
        inputs,
        outputs,
        slopes,
        bends,
        columns,
        product;

    private int PeriodSize => (points * (Period.Strips + points)) + Period.Scalars;

    /// <summary>Takes up the batch that has just been loaded. The initial equations' rows come first in time.</summary>
    public void Load(int fewestNodes)
    {
        periods.Clear();
        var equations = batch.Layout.Equations - (batch.Layout.EndsInProbit ? 1 : 0);
        for (var place = 1; place <= equations; place++)
        {
            var (first, count) = batch.RowsOf(place % equations);
            for (var t = 0; t < count; t++)
                periods.Add((place % equations, t, first + t));
        }
        var angle = V.Sum(batch.Inputs(0).Index(ends)) / V.Count;
        (rho, sinh2, cosh2, logCosh) = (Math.Tanh(angle), Math.Sinh(2 * angle), Math.Cosh(2 * angle), Math.Log(Math.Cosh(angle)));

        // Given both its neighbours, an error has the variance 1/cosh 2θ.
        nodes = (int)Math.Min(MostNodes, Math.Round(fewestNodes * Math.Sqrt(cosh2)));
        (points, order, reach) = (nodes + ends, (periods.Count * ends) + 1, Math.Min(7, 1.2 * Math.Sqrt(fewestNodes + 3)));
        if (abscissas.Length != nodes)
        {
            var rule = new GaussLegendreRule(0, 1, nodes);
            (abscissas, weights) = (rule.Abscissas, rule.Weights);
        }
        Reserve();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Combine()
    {
        Strip.Fill<V>(bends, 0.0, order * order);
        V logMean = 0.0;
        for (var t = 0; t < periods.Count; t++)
        {
            LayPoints(t);
            logMean += t == 0 ? Begin() : Forward(t);
        }
        var last = At(periods.Count - 1);
        slopes[order - 1] = Strip.Dot(last.Weights, last.MassInAngle, nodes);
        Backward();
        for (var a = 0; a < order; a++)
        {
            for (var b = 0; b <= a; b++)
                bends[(b * order) + a] = bends[(a * order) + b] -= slopes[a] * slopes[b];
        }
        WriteJets(logMean);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddAcrossRows(Direction[] directions, V* effects, V weight, V* triangle)
    {
        var counted = weight > 0.0;
        for (var d = 0; d < directions.Length; triangle += ++d)
        {
            var column = columns + (d * order);
            MovesOfEnds(directions[d], effects[directions[d].Effect], column);
            for (var a = 0; a < order; a++)
                product[a] = (Strip.Dot(bends + (a * order), column, order) * weight) & counted;
            for (var other = 0; other <= d; other++)
                triangle[other] += Strip.Dot(product, columns + (other * order), order);
        }
    }

    private void Reserve()
    {
        long carried = (ForwardMoments + order + 4) * points,
            size = ((long)periods.Count * PeriodSize) + (2 * carried) + ((long)order * (2 + order + batch.Layout.DirectionCount));
        if (size > room)
            scratch = new(room = size);
        store = scratch!.Start;
        inputs = store + ((long)periods.Count * PeriodSize);
        outputs = inputs + carried;
        slopes = outputs + carried;
        product = slopes + order;
        bends = product + order;
        columns = bends + (order * order);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Period At(int t) => new(store + ((long)t * PeriodSize), points);

    /// <summary>
    /// Nodes over the part of a row's interval that has mass, with weights that add up to 1; then its ends, whose weight is the
    /// derivative of the row's log probability.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LayPoints(int t)
    {
        var (equation, within, row) = periods[t];
        var period = At(t);
        var given = batch.Inputs(row);
        V real = period.IsReal = batch.IsReal(equation, within),
            edge = -given.Index(0) & real,
            isLowest = given.Data(0) < (ends == 1 ? 0.5 : -0.5),
            isInner = ends == 1 ? 0.0 : V.Equal(given.Data(0), 0.0) & real,
            far = (edge + given.Index(ends - 1)) & isInner;
        V low = V.Select(isLowest, double.MinValue, edge),
            high = V.Select(isLowest, edge, V.Select(isInner, far, double.MaxValue)),
            nearest = period.Nearest = V.Select(low > 0.0, low, high & (high < 0.0)),
            limit = V.Sqrt(V.Fma(nearest, nearest, reach * reach));
        (low, high) = (V.Select(low < -limit, -limit, low), V.Select(high > limit, limit, high));
        for (var g = 0; g < nodes; g++)
        {
            var error = period.Errors[g] = V.Fma(high - low, abscissas[g], low);
            period.Weights[g] = VectorMath.Exp((nearest - error) * (nearest + error) * 0.5) * weights[g];
        }
        Strip.Scale(period.Weights, 1.0 / Strip.Sum(period.Weights, nodes), period.Weights, nodes);
        for (var end = 0; end < ends; end++)
        {
            var error = period.Errors[nodes + end] = end == 0 ? edge : far;
            var rate = VectorMath.Exp(VectorNormal.LogPdf(error) - batch.Jets[row]);
            period.Weights[nodes + end] = end == 0 ? V.Select(isLowest, rate, -rate) & real : rate & isInner;
        }
    }

    private V Begin()
    {
        var first = At(0);
        Strip.Fill<V>(first.Mass, 1.0, points);
        Strip.Fill<V>(first.MassInError, 0.0, points);
        Strip.Fill<V>(first.MassInAngle, 0.0, points);
        Strip.Fill<V>(first.SecondInAngle, 0.0, points);
        return 0.0;
    }

    /// <summary>
    /// Fills a period's copula, scaled to be 1 between the likeliest errors, and returns the log of that scale.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private V FillCopula(Period now, Period before)
    {
        V cross = (sinh2 / 2) & now.IsReal,
            own = ((1 - cosh2) / 4) & now.IsReal,
            level = V.Fma(
                own,
                V.Fma(now.Nearest, now.Nearest, before.Nearest * before.Nearest),
                cross * now.Nearest * before.Nearest
            );
        var count = points;
        var earlier = before.Errors;
        for (var i = 0; i < count; i++)
        {
            V slope = cross * now.Errors[i],
                start = V.Fma(own * now.Errors[i], now.Errors[i], -level);
            var row = now.Copula + (i * count);
            for (var h = 0; h < count; h++)
                row[h] = VectorMath.Exp(V.Fma(V.Fma(own, earlier[h], slope), earlier[h], start));
        }
        return level + (logCosh & now.IsReal);
    }

    /// <summary>
    /// Carries the mass into a period, with its derivative in each earlier end. Returns the log of what it is divided by.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private V Forward(int t)
    {
        var now = At(t);
        var before = At(t - 1);
        var logScale = FillCopula(now, before);
        var (older, count) = ((t - 1) * ends, points);
        var sources = outputs + ((ForwardMoments + 1) * count);
        Weigh(before, before.Mass, before.MassInAngle, ForwardMoments);
        for (var source = 0; source < older; source++)
        {
            for (var h = 0; h < nodes; h++)
                inputs[((ForwardMoments + 1 + source) * count) + h] = before.Weights[h] * sources[(source * count) + h];
        }
        Carry(now.Copula, count, 1, ForwardMoments + 1 + older);
        for (var end = 0; end < ends; end++)
        {
            var rate = before.Weights[nodes + end] * before.Mass[nodes + end];
            for (var i = 0; i < count; i++)
                sources[((older + end) * count) + i] = now.Copula[(i * count) + nodes + end] * rate;
        }
        var total = Strip.Dot(now.Weights, outputs, nodes);
        Strip.Scale(outputs, now.Normaliser = 1.0 / total, outputs, (ForwardMoments + 1 + older + ends) * count);
        for (var i = 0; i < count; i++)
        {
            var m = outputs + i;
            now.Mass[i] = *m;
            now.MassInError[i] = InError(now.Errors[i], m) & now.IsReal;
            now.MassInAngle[i] = m[ForwardMoments * count] + (InAngle(now.Errors[i], m) & now.IsReal);
            now.SecondInAngle[i] = SecondInAngle(now.Errors[i], m) & now.IsReal;
        }
        for (var end = 0; end < ends; end++)
        {
            for (var source = 0; source < older + ends; source++)
                bends[(((t * ends) + end) * order) + source] = sources[(source * count) + nodes + end];
        }
        return logScale + VectorMath.Log(total);
    }

    /// <summary>Carries back the chance of what follows, and completes each period's derivatives with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward()
    {
        var count = points;
        V* ahead = outputs,
            aheadInAngle = outputs + (BackwardMoments * count),
            angleRow = bends + ((order - 1) * order);
        Strip.Fill<V>(outputs, 0.0, (BackwardMoments + 1) * count);
        Strip.Fill<V>(ahead, 1.0, count);
        V goesOn = 0.0;
        for (var t = periods.Count - 1; t >= 0; t--)
        {
            var now = At(t);
            for (var i = 0; i < count; i++)
            {
                var local = InAngle(now.Errors[i], outputs + i) & goesOn;
                aheadInAngle[i] += local;
                if (i < nodes)
                    angleRow[order - 1] +=
                        now.Weights[i] * V.Fma(ahead[i], now.SecondInAngle[i], now.MassInAngle[i] * local * 2.0);
            }
            for (var i = nodes; i < count; i++)
            {
                var place = (t * ends) + i - nodes;
                V rate = now.Weights[i],
                    mass = now.Mass[i];
                slopes[place] = rate * mass * ahead[i];
                Strip.Scale(bends + (place * order), rate * ahead[i], bends + (place * order), t * ends);
                bends[(place * order) + place] =
                    (rate * V.Fma(now.MassInError[i], ahead[i], mass * (InError(now.Errors[i], outputs + i) & goesOn)))
                    - (now.Errors[i] * slopes[place]);
                angleRow[place] = rate * V.Fma(now.MassInAngle[i], ahead[i], mass * aheadInAngle[i]);
            }
            if (t == 0)
                return;
            Weigh(now, ahead, aheadInAngle, BackwardMoments);
            Carry(now.Copula, 1, count, BackwardMoments + 1);
            Strip.Scale(outputs, now.Normaliser, outputs, (BackwardMoments + 1) * count);
            goesOn = now.IsReal;
        }
    }

    /// <summary>
    /// The first inputs: a weighted mass times powers of the error, and then its weighted derivative in atanh ρ.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(Period period, V* mass, V* massInAngle, int moments)
    {
        for (var h = 0; h < nodes; h++)
        {
            var term = period.Weights[h] * mass[h];
            for (var power = 0; power < moments; power++, term *= period.Errors[h])
                inputs[(power * points) + h] = term;
            inputs[(moments * points) + h] = period.Weights[h] * massInAngle[h];
        }
    }

    /// <summary>
    /// The copula times each input, four at a time so that the additions overlap. Any surplus ones are not read.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Carry(V* copula, nint perPoint, nint perNode, int vectors)
    {
        nint count = points,
            inner = nodes;
        for (nint first = 0; first < vectors; first += 4)
        {
            V* a = inputs + (first * count),
                b = a + count,
                c = b + count,
                d = c + count;
            for (nint i = 0; i < count; i++)
            {
                V sumA = 0.0,
                    sumB = 0.0,
                    sumC = 0.0,
                    sumD = 0.0;
                var entry = copula + (i * perPoint);
                for (nint h = 0; h < inner; h++, entry += perNode)
                {
                    var value = *entry;
                    (sumA, sumB) = (V.Fma(value, a[h], sumA), V.Fma(value, b[h], sumB));
                    (sumC, sumD) = (V.Fma(value, c[h], sumC), V.Fma(value, d[h], sumD));
                }
                var target = outputs + (first * count) + i;
                (target[0], target[count], target[2 * count], target[3 * count]) = (sumA, sumB, sumC, sumD);
            }
        }
    }

    // With θ = atanh ρ, ln c = ln cosh θ + uv sinh 2θ / 2 - (u² + v²)(cosh 2θ - 1) / 4. Its derivatives are polynomials in the
    // neighbour v, so those of a carried mass follow from its moments m, which lie a strip apart.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V InError(V u, V* m) => V.Fma(m[points], sinh2 / 2, u * m[0] * ((1 - cosh2) / 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V InAngle(V u, V* m) =>
        V.Fma(V.Fma(u * u, -sinh2 / 2, rho), m[0], V.Fma(u * cosh2, m[points], m[2 * points] * (-sinh2 / 2)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V SecondInAngle(V u, V* m)
    {
        V constant = V.Fma(u * u, -sinh2 / 2, rho),
            linear = u * cosh2;
        var sum = V.Fma(constant, constant, V.Fma(linear, -u, 1 - (rho * rho))) * m[0];
        sum = V.Fma(V.Fma(constant, linear, u * sinh2) * 2.0, m[points], sum);
        sum = V.Fma(V.Fma(linear, linear, V.Fma(constant, -sinh2, -cosh2)), m[2 * points], sum);
        return V.Fma(linear * -sinh2, m[3 * points], V.Fma(m[4 * points], sinh2 * sinh2 / 4, sum));
    }

    /// <summary>Index 0 lowers both ends, and an ordered probit's index 1 raises the second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteJets(V logMean)
    {
        var rows = batch.Rows;
        for (var t = 0; t < periods.Count; t++)
        {
            var jet = batch.Jets + periods[t].Row;
            for (var plane = 2; plane < batch.Density.JetSize; plane++)
                jet[plane * rows] = 0.0;
            jet[rows] = -Strip.Sum(slopes + (t * ends), ends);
            if (ends == 2)
                jet[2 * rows] = slopes[(t * ends) + 1];
        }
        batch.Jets[0] += logMean;
        batch.Jets[(1 + ends) * rows] = slopes[order - 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MovesOfEnds(Direction direction, V effect, V* moves)
    {
        Strip.Fill<V>(moves, 0.0, order);
        if (direction.Index == ends)
        {
            moves[order - 1] = 1.0;
            return;
        }
        for (var t = 0; t < periods.Count; t++)
        {
            if (periods[t].Equation != direction.Equation)
                continue;
            var move = direction.RowColumn < 0 ? effect : effect * batch.RowColumn(direction)[periods[t].T];
            if (direction.Index == 0)
                Strip.Fill(moves + (t * ends), -move, ends);
            else
                moves[(t * ends) + 1] = move;
        }
    }

    /// <summary>One period's strips over its points, and its copula with the points of the period before.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Period(V* start, int points)
    {
        public const int Scalars = 3,
            Strips = 6;

        public ref V IsReal => ref start[0];

        /// <summary>The point of the interval that is nearest to 0.</summary>
        public ref V Nearest => ref start[1];

        public ref V Normaliser => ref start[2];

        public V* Errors => start + Scalars;

        public V* Weights => Errors + points;

        /// <summary>The error's density given the earlier outcomes, over its own.</summary>
        public V* Mass => Errors + (2 * points);

        public V* MassInError => Errors + (3 * points);

        public V* MassInAngle => Errors + (4 * points);

        /// <summary>The mass's second derivative through this period's copula alone.</summary>
        public V* SecondInAngle => Errors + (5 * points);

        public V* Copula => Errors + (Strips * points);
    }
}
