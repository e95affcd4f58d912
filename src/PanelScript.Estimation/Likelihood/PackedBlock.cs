using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace PanelScript.Estimation;

/// <summary>
/// Some units of one group, copied into batches that hold one unit in each lane. A batch is stored as: the weights, the place
/// of the nodes, each equation's number of rows, the unit columns, the data columns, each equation's row columns,
/// then the lengths of any gaps.
/// </summary>
internal sealed unsafe class PackedBlock<V>
    where V : unmanaged, ILanes<V>
{
    public const int WeightAt = 0,
        PlacementAt = 1,
        LengthsAt = PlacementAt + NormalLaw.MostEffects;
    private readonly PackMemory memory;
    private readonly long offset;
    private readonly int[] offsets,
        longest,
        shortest;
    private readonly int equations,
        length;
    private readonly GapShape?[]? shapes;
    private V* start;

    /// <summary>Only measures the units, and reserves their memory.</summary>
    public PackedBlock(PanelModel model, Group group, GroupLayout layout, int[] units, PackMemory memory)
    {
        (Units, this.memory) = (units, memory);
        equations = layout.Equations;
        Batches = (units.Length + V.Count - 1) / V.Count;
        offsets = new int[Batches];
        longest = new int[Batches * equations];
        shortest = new int[Batches * equations];
        var gaps = group.Equations[0].Gaps;
        shapes = gaps is null ? null : new GapShape?[Batches];
        long size = 0;
        for (var batch = 0; batch < Batches; batch++)
        {
            offsets[batch] = checked((int)size);
            size += LengthsAt + equations + layout.UnitColumns.Length;
            shapes?[batch] = gaps!.ShapeOf(UnitsOf(batch), V.Count);
            var rows = 0;
            for (var e = 0; e < equations; rows += Rows(batch, e++))
            {
                Measure(batch, e, group.Equations[e].Rows);
                size += (long)Rows(batch, e) * (model.Density.DataColumns + layout.RowColumns[e].Count);
            }
            size += Gaps(batch)?.Longest.Length ?? 0;
            MostRows = Math.Max(MostRows, rows);
        }
        (length, offset) = (checked((int)size), memory.Reserve(size * sizeof(V)));
    }

    public int[] Units { get; }

    public int Batches { get; }

    /// <summary>The rows of the longest batch, over all equations.</summary>
    public int MostRows { get; }

    /// <summary>Packs the units, unless that is done. Leaving it to the first pass spreads it over the threads.</summary>
    public void Prepare(PanelModel model, Group group, GroupLayout layout)
    {
        var isPacked = start is not null;
        start = (V*)memory.At(offset);
        if (isPacked)
            return;
        NativeMemory.Clear(start, (nuint)length * (nuint)sizeof(V));
        for (var batch = 0; batch < Batches; batch++)
        {
            Pack(batch, model, group, layout);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V* Start(int batch) => start + offsets[batch];

    /// <summary>Has the processor fetch a batch, if there is one, while it works on the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int batch)
    {
        if (!Sse.IsSupported || batch >= offsets.Length)
            return;
        var end = (byte*)(batch + 1 < offsets.Length ? Start(batch + 1) : start + length);
        for (var line = (byte*)Start(batch); line < end; line += 64)
            Sse.Prefetch1(line);
    }

    /// <summary>The rows of the batch's longest unit in an equation.</summary>
    public int Rows(int batch, int equation) => longest[(batch * equations) + equation];

    /// <summary>The rows that every lane has; later ones are padding in some lanes.</summary>
    public int FullRows(int batch, int equation) => shortest[(batch * equations) + equation];

    /// <summary>The shape of the first equation's rows; null if no unit of the batch has a gap.</summary>
    public GapShape? Gaps(int batch) => shapes?[batch];

    public ReadOnlySpan<int> UnitsOf(int batch) =>
        Units.AsSpan(batch * V.Count, Math.Min(V.Count, Units.Length - (batch * V.Count)));

    /// <summary>
    /// Adds a strip over the first equation's rows to a column. Padding holds 0, so its filler rows gain nothing.
    /// </summary>
    public void Scatter(int batch, Equation first, V* strip, double[] byRow)
    {
        var units = UnitsOf(batch);
        var aligned = Gaps(batch) is { } shape ? first.Gaps!.Aligned(units, shape) : null;
        for (var lane = 0; lane < units.Length; lane++)
        {
            var rows = aligned is null ? first.Rows[units[lane]] : aligned[lane];
            for (var t = 0; t < rows.Length; t++)
                byRow[rows[t]] += ((double*)(strip + t))[lane];
        }
    }

    private void Measure(int batch, int equation, UnitRows rows)
    {
        if (equation == 0 && Gaps(batch) is { } shape)
        {
            (longest[batch * equations], shortest[batch * equations]) = (shape.Rows, shape.FullPlainRows);
            return;
        }
        var units = UnitsOf(batch);
        int most = 0,
            least = units.Length < V.Count ? 0 : int.MaxValue;
        foreach (var unit in units)
        {
            most = Math.Max(most, rows.Count(unit));
            least = Math.Min(least, rows.Count(unit));
        }
        longest[(batch * equations) + equation] = most;
        shortest[(batch * equations) + equation] = least;
    }

    private void Pack(int batch, PanelModel model, Group group, GroupLayout layout)
    {
        var units = UnitsOf(batch);
        var at = Start(batch);
        var (gaps, shape) = (group.Equations[0].Gaps, Gaps(batch));
        var aligned = shape is null ? null : gaps!.Aligned(units, shape);
        ReadOnlySpan<int> lanes = shape is null ? units : Data.Rows.All(units.Length);
        UnitRows RowsOf(int equation) => equation == 0 && aligned is not null ? aligned : group.Equations[equation].Rows;
        for (var lane = 0; lane < units.Length; lane++)
        {
            var unit = units[lane];
            ((double*)(at + WeightAt))[lane] = model.Weights?[unit] ?? 1;
            for (var e = 0; e < equations; e++)
            {
                ((double*)(at + LengthsAt + e))[lane] = group.Equations[e].Gaps?.PlainRows(unit) ?? RowsOf(e).Count(unit);
            }
        }
        at += LengthsAt + equations;
        foreach (var (column, equation) in layout.UnitColumns)
        {
            if (equation >= 0)
            {
                Gather(
                    (double*)at++,
                    column.Values,
                    column.Centre,
                    column.Spread,
                    units,
                    group.Equations[equation].Rows,
                    mostRows: 1
                );
                continue;
            }
            for (var lane = 0; lane < units.Length; lane++)
            {
                ((double*)at)[lane] = (column.Values[units[lane]] - column.Centre) / column.Spread;
            }
            at++;
        }
        for (var data = 0; data < model.Density.DataColumns; data++)
        {
            for (var e = 0; e < equations; at += Rows(batch, e++))
            {
                Gather((double*)at, group.Equations[e].Data[data], 0, 1, e == 0 ? lanes : units, RowsOf(e), Rows(batch, e));
            }
        }
        for (var e = 0; e < equations; e++)
        {
            foreach (var column in layout.RowColumns[e])
            {
                Gather(
                    (double*)at,
                    column.Values,
                    column.Centre,
                    column.Spread,
                    e == 0 ? lanes : units,
                    RowsOf(e),
                    Rows(batch, e)
                );
                at += Rows(batch, e);
            }
        }
        for (var rank = 0; rank < shape?.Longest.Length; rank++, at++)
        {
            for (var lane = 0; lane < units.Length; lane++)
                ((double*)at)[lane] = gaps!.Length(units[lane], rank);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(
        double* target,
        double[] values,
        double centre,
        double spread,
        ReadOnlySpan<int> units,
        UnitRows rows,
        int mostRows
    )
    {
        var factor = 1 / spread;
        for (var lane = 0; lane < units.Length; lane++)
        {
            var own = rows[units[lane]];
            for (var t = 0; t < own.Length && t < mostRows; t++)
            {
                target[(t * V.Count) + lane] = (values[own[t]] - centre) * factor;
            }
        }
    }
}
