using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PanelScript.Estimation;

/// <summary>
/// Some units of one group, copied into batches that hold one unit in each lane. A batch is stored as: the weights, the place
/// of the nodes, each equation's number of rows, the unit columns, the data columns, then each equation's row columns.
/// </summary>
internal sealed unsafe class PackedBlock<V>
    where V : unmanaged, ILanes<V>
{
    public const int WeightAt = 0,
        PlacementAt = 1,
        LengthsAt = 3;
    private readonly PackMemory memory;
    private readonly long offset;
    private readonly int[] offsets,
        longest,
        shortest;
    private readonly int equations,
        length;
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
        long size = 0;
        for (var batch = 0; batch < Batches; batch++)
        {
            offsets[batch] = checked((int)size);
            size += LengthsAt + equations + layout.UnitColumns.Length;
            for (var e = 0; e < equations; e++)
            {
                Measure(batch, e, group.Equations[e].Rows);
                size += (long)Rows(batch, e) * (model.Density.DataColumns + layout.RowColumns[e].Count);
            }
        }
        (length, offset) = (checked((int)size), memory.Reserve(size * sizeof(V)));
    }

    public int[] Units { get; }

    public int Batches { get; }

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

    /// <summary>The rows of the batch's longest unit in an equation.</summary>
    public int Rows(int batch, int equation) => longest[(batch * equations) + equation];

    /// <summary>The rows that every lane has; later ones are padding in some lanes.</summary>
    public int FullRows(int batch, int equation) => shortest[(batch * equations) + equation];

    public ReadOnlySpan<int> UnitsOf(int batch) =>
        Units.AsSpan(batch * V.Count, Math.Min(V.Count, Units.Length - (batch * V.Count)));

    private void Measure(int batch, int equation, UnitRows rows)
    {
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
        for (var lane = 0; lane < units.Length; lane++)
        {
            var unit = units[lane];
            ((double*)(at + WeightAt))[lane] = model.Weights?[unit] ?? 1;
            for (var e = 0; e < equations; e++)
            {
                ((double*)(at + LengthsAt + e))[lane] = group.Equations[e].Rows.Count(unit);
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
                Gather((double*)at, group.Equations[e].Data[data], 0, 1, units, group.Equations[e].Rows, Rows(batch, e));
            }
        }
        for (var e = 0; e < equations; e++)
        {
            foreach (var column in layout.RowColumns[e])
            {
                Gather((double*)at, column.Values, column.Centre, column.Spread, units, group.Equations[e].Rows, Rows(batch, e));
                at += Rows(batch, e);
            }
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
