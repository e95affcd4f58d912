using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace PanelScript.Estimation;

/// <summary>
/// The rows of a few categories of the main effect, with one column in each of four lanes. Four columns thus cost what one does.
/// </summary>
internal readonly unsafe struct Tile(EffectLayout layout, int number, Four* buffer, double* weights)
{
    public const int Lanes = 4;

    private readonly int first = layout.Starts[layout.Tiles[number]],
        end = layout.Starts[layout.Tiles[number + 1]];

    /// <summary>Indexed by position in the layout.</summary>
    private Four* Cells => buffer - first;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(double[][] columns)
    {
        var cells = Cells;
        fixed (
            double* a = columns[0],
                b = columns[1],
                c = columns[2],
                d = columns[3]
        )
        fixed (int* rows = layout.Rows)
        {
            for (nint at = first, last = end; at < last; at++)
            {
                nint row = rows[at];
                cells[at] = Vector256.Create(a[row], b[row], c[row], d[row]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Store(double[] column, int lane)
    {
        var cells = (double*)Cells + lane;
        fixed (double* target = column)
        fixed (int* rows = layout.Rows)
        {
            for (nint at = first, last = end; at < last; at++)
                target[rows[at]] = cells[at * Lanes];
        }
    }

    /// <summary>Adds the column times each row's coefficient to the cells, or starts them with that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(EffectColumn column, Four* coefficients, bool starts)
    {
        var cells = Cells;
        nint at = first,
            last = end;
        fixed (int* codes = column.Codes)
        fixed (double* values = column.Values)
        {
            for (; values is not null && at < last; at++)
                cells[at] = (starts ? Four.Zero : cells[at]) + (coefficients[codes[at]] * values[at]);
            for (; starts && at < last; at++)
                cells[at] = coefficients[codes[at]];
            for (; at < last; at++)
                cells[at] += coefficients[codes[at]];
        }
    }

    /// <summary>Takes from the cells their projection on a column of the main effect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(EffectColumn column)
    {
        var cells = Cells;
        var w = weights;
        fixed (int* starts = layout.Starts)
        fixed (
            double* values = column.Values,
                inverses = column.Inverses
        )
        {
            for (nint category = layout.Tiles[number], stop = layout.Tiles[number + 1]; category < stop; category++)
            {
                nint from = starts[category],
                    to = starts[category + 1],
                    at = from;
                var sum = Four.Zero;
                for (; values is not null && at < to; at++)
                    sum += cells[at] * (w is null ? values[at] : values[at] * w[at]);
                for (; w is not null && at < to; at++)
                    sum += cells[at] * w[at];
                for (; at < to; at++)
                    sum += cells[at];
                sum *= inverses[category];
                for (at = from; values is not null && at < to; at++)
                    cells[at] -= sum * values[at];
                for (; at < to; at++)
                    cells[at] -= sum;
            }
        }
    }

    /// <summary>Adds the weighted products of the cells and a column to the sums of its categories.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accumulate(EffectColumn column, Four* sums)
    {
        var cells = Cells;
        var w = weights;
        nint at = first,
            last = end;
        fixed (int* codes = column.Codes)
        fixed (double* values = column.Values)
        {
            for (; values is not null && at < last; at++)
                sums[codes[at]] += cells[at] * (w is null ? values[at] : values[at] * w[at]);
            for (; w is not null && at < last; at++)
                sums[codes[at]] += cells[at] * w[at];
            for (; at < last; at++)
                sums[codes[at]] += cells[at];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Four Squares()
    {
        var cells = Cells;
        var w = weights;
        var sum = Four.Zero;
        for (nint at = first, last = end; at < last; at++)
            sum += cells[at] * cells[at] * (w is null ? 1 : w[at]);
        return sum;
    }
}
