using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// One batch of units at given coefficients: their likelihood conditional on the effects, with its derivatives in the layout's
/// directions. An integrator turns that into <see cref="Score"/> and <see cref="Hessian"/>. Each thread has its own.
/// </summary>
internal sealed unsafe class Batch<V>
    where V : unmanaged, ILanes<V>
{
    private readonly AlignedBuffer<V> scratch;
    private readonly DensityLoop<V> loop;
    private readonly int[] firstRow,
        rowCount,
        fullRows,
        plainRows;
    private readonly GapChain<V>? chain;
    private readonly bool endsInProbit;
    private readonly V*[] rowColumns;
    private readonly V* pooledIndexes,
        indexes,
        hoisted,
        loadings;
    private V* packed,
        data;
    private bool padded;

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
        long perRow = (2 * density.Indexes) + 1 + density.Hoisted + density.JetSize;
        scratch = new(
            (perRow * mostRows) + (4 * layout.Equations) + layout.DirectionCount + Triangle.Size(layout.DirectionCount)
        );
        pooledIndexes = scratch.Start;
        indexes = pooledIndexes + (density.Indexes * mostRows);
        hoisted = indexes + (density.Indexes * mostRows);
        Jets = hoisted + (density.Hoisted * mostRows);
        RowSlopes = Jets + (density.JetSize * mostRows);
        loadings = RowSlopes + mostRows;
        Score = loadings + (4 * layout.Equations);
        Hessian = Score + layout.DirectionCount;
        chain = layout.GapStates == 0 ? null : new(this, layout.GapStates);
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
    public V* Jets { get; }

    public V* Curvatures => Jets + ((1 + Density.Indexes) * Rows);

    /// <summary>Asks an integrator to fill <see cref="RowSlopes"/>.</summary>
    public bool KeepsRowSlopes { get; set; }

    /// <summary>The posterior mean of each row's slope in index 0.</summary>
    public V* RowSlopes { get; }

    /// <summary>The derivative of each unit's log likelihood in each direction.</summary>
    public V* Score { get; }

    /// <summary>The lower triangle of the second derivatives.</summary>
    public V* Hessian { get; }

    /// <summary>The value of the effect's shape parameter.</summary>
    public double Shape { get; private set; }

    /// <summary>Null if no unit of this batch has a gap.</summary>
    public GapChain<V>? Gaps { get; private set; }

    public V Weight => packed[PackedBlock<V>.WeightAt];

    /// <summary>The two effects' last posterior modes, from which the next search starts.</summary>
    public V* LastPlacement => packed + PackedBlock<V>.PlacementAt;

    public V* UnitColumns => packed + PackedBlock<V>.LengthsAt + Layout.Equations;

    /// <summary>The first data column, which is 0 in the padding.</summary>
    public V* Counts => data;

    /// <summary>What multiplies an effect, 1 or 2, in an index of an equation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref V Loading(int equation, int index, int effect) => ref loadings[(4 * equation) + (2 * index) + effect - 1];

    /// <summary>The sum over one equation's rows of a strip of all the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V Sum(V* strip, int equation) => Strip.Sum(strip + firstRow[equation], rowCount[equation]);

    /// <summary>Takes up a batch, and computes its indexes without the effects.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(PackedBlock<V> block, int batch, double[] coefficients, int dataColumns)
    {
        Locate(block, batch, dataColumns);
        Strip.Fill<V>(pooledIndexes, 0.0, Density.Indexes * Rows);
        Strip.Fill<V>(loadings, 0.0, 4 * Layout.Equations);

        // Until an integrator writes the score, it holds each direction's total coefficient.
        var directions = Layout.Directions;
        Strip.Fill<V>(Score, 0.0, Layout.DirectionCount);
        for (var term = 0; term < coefficients.Length; term++)
        {
            var column = Layout.TermColumns[term];
            Score[Layout.TermDirections[term]] += column < 0 ? coefficients[term] : UnitColumns[column] * coefficients[term];
        }
        for (var d = 0; d < directions.Length; d++)
        {
            var (e, index, _, effect) = directions[d];
            var target = pooledIndexes + (index * Rows) + firstRow[e];
            if (effect > 0)
            {
                Loading(e, index, effect) = Score[d];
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
        Shape = Layout.HasShape ? coefficients[^1] : 0;
        Strip.Shift<V>(indexes, pooledIndexes, 0.0, Density.Indexes * Rows);
        if (Density.Hoisted > 0)
        {
            loop.Hoist(new(data, indexes, hoisted, Rows), Rows);
        }
    }

    /// <summary>Each unit's log likelihood given its standard normal effects. Fills <see cref="Jets"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public V Conditional(V first, V second)
    {
        var rows = Rows;
        for (var e = 0; e < firstRow.Length; e++)
        {
            for (var index = 0; index < Layout.LoadedIndexes; index++)
            {
                var at = (index * rows) + firstRow[e];
                var shift = V.Fma(Loading(e, index, 1), first, Loading(e, index, 2) * second);
                Strip.Shift(indexes + at, pooledIndexes + at, shift, rowCount[e]);
            }
        }
        loop.Evaluate(new(data, indexes, hoisted, rows), Jets, endsInProbit ? firstRow[^1] : rows);
        if (endsInProbit)
        {
            EvaluateProbit();
        }
        if (padded)
        {
            ClearPadding();
        }
        Gaps?.SumOut();
        return Strip.Sum(Jets, rows);
    }

    /// <summary>
    /// For each direction, the sum over rows of its column times its index's strip in <paramref name="slopes"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SumSlopes(V* slopes, V first, V second, V* sums)
    {
        var directions = Layout.Directions;
        for (var d = 0; d < directions.Length; d++)
        {
            var direction = directions[d];
            var strip = slopes + (direction.Index * Rows) + firstRow[direction.Equation];
            var count = rowCount[direction.Equation];
            sums[d] =
                direction.RowColumn >= 0 ? Strip.Dot(strip, RowColumn(direction), count)
                : direction.Effect == 0 ? Strip.Sum(strip, count)
                : Strip.Sum(strip, count) * (direction.Effect == 1 ? first : second);
        }
    }

    /// <summary>
    /// Adds factor × the conditional Hessian to <see cref="Hessian"/>.
    /// <paramref name="moments"/> holds a copy of the curvature strips
    /// for each product of two of 1, the first effect and the second, in triangular order.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCurvature(V* moments, V factor)
    {
        var directions = Layout.Directions;
        var hessian = Hessian;
        for (var i = 0; i < directions.Length; i++)
        {
            for (var j = 0; j <= i; j++, hessian++)
            {
                var (a, b) = (directions[i], directions[j]);
                if (a.Equation != b.Equation)
                {
                    continue;
                }
                var plane = (Triangle.Position(a.Effect, b.Effect) * Density.Curvatures) + Triangle.Position(a.Index, b.Index);
                var strip = moments + (plane * Rows) + firstRow[a.Equation];
                var count = rowCount[a.Equation];
                var sum =
                    a.RowColumn >= 0 && b.RowColumn >= 0 ? Strip.Dot(strip, RowColumn(a), RowColumn(b), count)
                    : a.RowColumn >= 0 || b.RowColumn >= 0 ? Strip.Dot(strip, RowColumn(a.RowColumn >= 0 ? a : b), count)
                    : Strip.Sum(strip, count);
                *hessian = V.Fma(factor, sum, *hessian);
            }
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V* RowColumn(Direction direction) =>
        rowColumns[direction.Equation] + (direction.RowColumn * rowCount[direction.Equation]);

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
        Gaps = gaps is null ? null : chain;
        Gaps?.Load(gaps!, next);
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
            BinaryDensity<NormalLink>.Log(new Row<V>(data, indexes, hoisted, rows).At(t), new(Jets + t, Density.Indexes, rows));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClearPadding()
    {
        for (var e = 0; e < firstRow.Length; e++)
        {
            for (var t = fullRows[e]; t < plainRows[e]; t++)
            {
                var real = packed[PackedBlock<V>.LengthsAt + e] > (double)t;
                for (var plane = 0; plane < Density.JetSize; plane++)
                {
                    Jets[(plane * Rows) + firstRow[e] + t] &= real;
                }
            }
        }
    }
}
