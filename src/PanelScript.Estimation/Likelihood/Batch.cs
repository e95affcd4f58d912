using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// One batch of units at given coefficients: their likelihood conditional on the effects, with its derivatives in the layout's
/// directions. An integrator turns that into <see cref="Score"/> and <see cref="Hessian"/>. Each thread has its own.
/// </summary>
internal sealed unsafe class Batch<V>
    where V : unmanaged, ILanes<V>
{
    /// <summary>How many nodes' jets can be kept at once.</summary>
    public const int Shelves = 4;

    private readonly AlignedBuffer<V> scratch;
    private readonly Track[] tracks;
    private readonly DensityLoop<V> loop;
    private readonly int[] firstRow,
        rowCount,
        fullRows,
        plainRows;
    private readonly GapChain<V>? gapChain;
    private readonly ErrorFilter<V>? filter;
    private readonly bool endsInProbit;
    private readonly V*[] rowColumns;
    private readonly V* pooledIndexes,
        indexes,
        hoisted,
        firstShelf,
        ones,
        realRows,
        loadings;
    private V* packed,
        data;
    private bool padded;
    private double[] coefficients = [];

    public Batch(GroupLayout layout, Density density, int mostRows)
    {
        Layout = layout;
        Density = density;
        MostRows = mostRows;
        loop = density.Loop<V>();
        firstRow = new int[layout.Equations];
        rowCount = new int[layout.Equations];
        fullRows = new int[layout.Equations];
        plainRows = new int[layout.Equations];
        rowColumns = new V*[layout.Equations];
        long perRow = (2 * density.Indexes) + 3 + density.Hoisted + (Shelves * density.JetSize);
        scratch = new((perRow * mostRows) + LoadingCount + layout.DirectionCount + Triangle.Size(layout.DirectionCount));
        pooledIndexes = scratch.Start;
        indexes = pooledIndexes + (density.Indexes * mostRows);
        hoisted = indexes + (density.Indexes * mostRows);
        Jets = firstShelf = hoisted + (density.Hoisted * mostRows);
        RowSlopes = Jets + (Shelves * density.JetSize * mostRows);
        ones = RowSlopes + mostRows;
        realRows = ones + mostRows;
        loadings = realRows + mostRows;
        for (var cell = 0; cell < mostRows * V.Count; cell++)
            ((double*)ones)[cell] = 1;
        tracks = new Track[layout.Directions.Length];
        Score = loadings + LoadingCount;
        Hessian = Score + layout.DirectionCount;
        gapChain = layout.GapStates == 0 ? null : new(this, layout.GapStates);
        filter = layout.HasAutocorrelation ? new(this) : null;
        endsInProbit = layout.EndsInProbit && density is not UnitCurvature;
    }

    public GroupLayout Layout { get; }

    public Density Density { get; }

    public int MostRows { get; }

    /// <summary>The rows of all equations, end to end.</summary>
    public int Rows { get; private set; }

    /// <summary>
    /// The density's values, slopes and curvatures at the last effect tried: a strip of <see cref="Rows"/> for each.
    /// </summary>
    public V* Jets { get; private set; }

    /// <summary>One for each of the layout's directions.</summary>
    public Track[] Tracks => tracks;

    public V* Curvatures => Jets + ((1 + Density.Indexes) * Rows);

    /// <summary>Asks an integrator to fill <see cref="RowSlopes"/>.</summary>
    public bool KeepsRowSlopes { get; set; }

    /// <summary>The posterior mean of each row's slope in index 0.</summary>
    public V* RowSlopes { get; }

    /// <summary>The derivative of each unit's log likelihood in each direction.</summary>
    public V* Score { get; }

    /// <summary>The lower triangle of the second derivatives.</summary>
    public V* Hessian { get; }

    /// <summary>The parameters of the effects' own law.</summary>
    public ReadOnlySpan<double> Shapes => coefficients.AsSpan(coefficients.Length - Layout.Shapes);

    /// <summary>How these units' periods combine; null for a plain product.</summary>
    public PeriodChain<V>? Chain { get; private set; }

    public V Weight => packed[PackedBlock<V>.WeightAt];

    /// <summary>The effects' last posterior modes, from which the next search starts.</summary>
    public V* LastPlacement => packed + PackedBlock<V>.PlacementAt;

    public V* UnitColumns => packed + PackedBlock<V>.LengthsAt + Layout.Equations;

    /// <summary>The first data column, which is 0 in the padding.</summary>
    public V* Counts => data;

    private int LoadingCount => Layout.Channels.Length * Layout.Effects;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V* JetsOn(int shelf) => firstShelf + (shelf * Density.JetSize * Rows);

    /// <summary>Has <see cref="Conditional"/> put its jets there, and leave the other shelves as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Use(int shelf) => Jets = JetsOn(shelf);

    /// <summary>What multiplies each of the effects in a channel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V* Loadings(int channel) => loadings + (channel * Layout.Effects);

    /// <summary>Where an equation's rows lie among all.</summary>
    public (int First, int Count) RowsOf(int equation) => (firstRow[equation], rowCount[equation]);

    /// <summary>The density's inputs in a row, at the last effect tried.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row<V> Inputs(int row) => new Row<V>(data, indexes, hoisted, Rows).At(row);

    /// <summary>A mask of the lanes in which an equation's row is no padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V IsReal(int equation, int t) => packed[PackedBlock<V>.LengthsAt + equation] > (double)t;

    /// <summary>The sum over rows of a direction's column times its index's strip in <paramref name="slopes"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V Slope(V* slopes, Direction direction)
    {
        var strip = slopes + (direction.Index * Rows) + firstRow[direction.Equation];
        var count = rowCount[direction.Equation];
        return direction.RowColumn >= 0 ? Strip.Dot(strip, RowColumn(direction), count) : Strip.Sum(strip, count);
    }

    /// <summary>The sum over an equation's rows of a strip of all the rows, times the columns of two directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V Bend(V* strip, Direction a, Direction b)
    {
        strip += firstRow[a.Equation];
        var count = rowCount[a.Equation];
        return a.RowColumn >= 0 && b.RowColumn >= 0 ? Strip.Dot(strip, RowColumn(a), RowColumn(b), count)
            : a.RowColumn >= 0 || b.RowColumn >= 0 ? Strip.Dot(strip, RowColumn(a.RowColumn >= 0 ? a : b), count)
            : Strip.Sum(strip, count);
    }

    /// <summary>Takes up a batch, and computes its indexes without the effects.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(PackedBlock<V> block, int batch, Pass pass, int dataColumns)
    {
        coefficients = pass.Coefficients;
        Locate(block, batch, dataColumns);
        Strip.Fill<V>(pooledIndexes, 0.0, Density.Indexes * Rows);
        Strip.Fill<V>(loadings, 0.0, LoadingCount);

        // Until an integrator writes the score, it holds each direction's total coefficient.
        var directions = Layout.Directions;
        Strip.Fill<V>(Score, 0.0, Layout.DirectionCount);
        for (var term = 0; term < coefficients.Length; term++)
        {
            var column = Layout.TermColumns[term];
            Score[Layout.TermDirections[term]] += column < 0 ? coefficients[term] : UnitColumns[column] * coefficients[term];
        }
        if (Layout.Rare is { } rare)
            FillSlots(rare, block.UnitsOf(batch), pass.RareCoefficients);
        for (var d = 0; d < directions.Length; d++)
        {
            var (e, index, _, effect) = directions[d];
            var target = pooledIndexes + (index * Rows) + firstRow[e];
            if (effect > 0)
            {
                Loadings(Layout.ChannelOf[d])[effect - 1] = Score[d];
            }
            else if (directions[d].RowColumn < 0)
            {
                Strip.Shift(target, target, Score[d], rowCount[e]);
            }
            else
            {
                Strip.AddScaled(target, Score[d], RowColumn(directions[d]), rowCount[e]);
            }
        }
        Strip.Shift<V>(indexes, pooledIndexes, 0.0, Density.Indexes * Rows);
        if (Density.Hoisted > 0)
        {
            loop.Hoist(new(data, indexes, hoisted, Rows), Rows);
        }
        if (filter is not null && pass.Rule.Placement != Placement.Pooled)
        {
            filter.Load(pass.Rule.FilterNodes);
            Chain = filter;
        }
    }

    /// <summary>Each unit's log likelihood given its standardised effects. Fills <see cref="Jets"/>.</summary>
    /// <param name="effects">1, and then each effect.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public V Conditional(V* effects)
    {
        var (rows, channels) = (Rows, Layout.Channels);
        for (var c = 0; c < channels.Length; c++)
        {
            // The channels of one index lie together, and the first of them undoes the last effects tried.
            var channel = channels[c];
            var (at, count) = ((channel.Index * rows) + firstRow[channel.Equation], rowCount[channel.Equation]);
            var continues = c > 0 && channels[c - 1].Index == channel.Index && channels[c - 1].Equation == channel.Equation;
            var source = (continues ? indexes : pooledIndexes) + at;
            var shift = Strip.Dot(Loadings(c), effects + 1, Layout.Effects);
            if (channel.RowColumn < 0)
                Strip.Shift(indexes + at, source, shift, count);
            else
                Strip.ShiftAlong(indexes + at, source, shift, RowColumn(channel), count);
        }
        if (Chain is null && !endsInProbit)
        {
            var total = loop.Total(new(data, indexes, hoisted, rows), Jets, rows, padded ? realRows : null);
            if (padded)
                ClearPadding();
            return total;
        }

        // The rows before the gaps are a plain product too, so the first of them stands for all.
        var (inputs, plain) = (new Row<V>(data, indexes, hoisted, rows), Chain is GapChain<V> ? fullRows[0] : 0);
        if (plain > 0)
        {
            var total = loop.Total(inputs, Jets, plain, null);
            Strip.Fill<V>(Jets, 0.0, plain);
            *Jets = total;
        }
        loop.Evaluate(inputs.At(plain), Jets + plain, (endsInProbit ? firstRow[^1] : rows) - plain);
        if (endsInProbit)
        {
            EvaluateProbit();
        }
        if (padded)
        {
            ClearPadding();
        }
        Chain?.Combine();
        return Strip.Sum(Jets, rows);
    }

    /// <summary>Adds factor × the conditional Hessian to <see cref="Hessian"/>.</summary>
    /// <param name="moments">A strip for each of the layout's moments.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCurvature(V* moments, V factor)
    {
        foreach (var (direction, first, count, moment) in Layout.CurvatureRuns)
        {
            var track = tracks[direction];
            V* strip = moments + (moment * Rows) + track.FirstRow,
                own = (V*)track.Column,
                columnA = (V*)tracks[first].Column,
                columnB = (V*)tracks[first + (count > 1 ? 1 : 0)].Column,
                columnC = (V*)tracks[first + (count > 2 ? 2 : 0)].Column,
                columnD = (V*)tracks[first + count - 1].Column;
            V a = default,
                b = default,
                c = default,
                d = default;
            for (nint t = 0; t < track.Rows; t++)
            {
                var bend = strip[t] * own[t];
                a = V.Fma(bend, columnA[t], a);
                b = V.Fma(bend, columnB[t], b);
                c = V.Fma(bend, columnC[t], c);
                d = V.Fma(bend, columnD[t], d);
            }
            var cells = Hessian + Triangle.Size(direction) + first;
            cells[0] = V.Fma(factor, a, cells[0]);
            if (count > 1)
                cells[1] = V.Fma(factor, b, cells[1]);
            if (count > 2)
                cells[2] = V.Fma(factor, c, cells[2]);
            if (count > 3)
                cells[3] = V.Fma(factor, d, cells[3]);
        }
    }

    /// <summary>Sets the derivatives to 0 outside a mask, so that a node of no weight cannot spread an overflow.</summary>
    public void KeepJets(V mask)
    {
        for (var at = 0; at < Density.JetSize * Rows; at++)
        {
            Jets[at] &= mask;
        }
    }

    /// <summary>Ones for a direction that has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V* RowColumn(Direction direction) =>
        direction.RowColumn < 0 ? ones : rowColumns[direction.Equation] + (direction.RowColumn * rowCount[direction.Equation]);

    private void FillSlots(RareTerms rare, ReadOnlySpan<int> units, double[] rareCoefficients)
    {
        for (var lane = 0; lane < units.Length; lane++)
        {
            var terms = rare.Filling(units[lane]);
            for (var slot = 0; slot < terms?.Count; slot++)
                ((double*)(Score + Layout.FirstSlot + slot))[lane] = rareCoefficients[terms[slot]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Locate(PackedBlock<V> block, int batch, int dataColumns)
    {
        packed = block.Start(batch);
        data = UnitColumns + Layout.UnitColumns.Length;
        (Rows, padded) = (0, false);
        var gaps = block.Gaps(batch);
        for (var e = 0; e < firstRow.Length; e++)
        {
            (firstRow[e], rowCount[e], fullRows[e]) = (Rows, block.Rows(batch, e), block.FullRows(batch, e));
            Rows += rowCount[e];
            plainRows[e] = e == 0 && gaps is not null ? gaps.PlainRows : rowCount[e];
            padded |= fullRows[e] < plainRows[e];
        }
        var next = data + (dataColumns * Rows);
        for (var e = 0; e < firstRow.Length; e++)
        {
            rowColumns[e] = next;
            next += Layout.RowColumns[e].Count * rowCount[e];
        }
        for (var d = 0; d < tracks.Length; d++)
        {
            var direction = Layout.Directions[d];
            ref var track = ref tracks[d];
            track.Column = RowColumn(direction);
            (track.FirstRow, track.Rows) = (firstRow[direction.Equation], rowCount[direction.Equation]);
            (track.Cell, track.Effect, track.Twin) = (
                (direction.Index * Rows) + track.FirstRow,
                direction.Effect,
                Layout.Twins[d]
            );
        }
        for (var e = 0; padded && e < firstRow.Length; e++)
        {
            for (var t = 0; t < plainRows[e]; t++)
                realRows[firstRow[e] + t] = IsReal(e, t);
        }
        Jets = firstShelf;
        Chain = gaps is null ? null : gapChain;
        if (gaps is not null)
            gapChain!.Load(gaps, next);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EvaluateProbit()
    {
        var (first, rows) = (firstRow[^1], Rows);
        for (var plane = 2; plane < Density.JetSize; plane++)
        {
            Strip.Fill<V>(Jets + (plane * rows) + first, 0.0, rows - first);
        }
        for (var t = first; t < rows; t++)
        {
            BinaryDensity<NormalLink>.Log(Inputs(t), new(Jets + t, Density.Indexes, rows));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClearPadding()
    {
        for (var e = 0; e < firstRow.Length; e++)
        {
            for (var t = fullRows[e]; t < plainRows[e]; t++)
            {
                var real = realRows[firstRow[e] + t];
                for (var plane = 0; plane < Density.JetSize; plane++)
                {
                    Jets[(plane * Rows) + firstRow[e] + t] &= real;
                }
            }
        }
    }
}
