using System.Numerics;
using System.Runtime.CompilerServices;

namespace PanelScript.Data;

/// <summary>
/// A byte, int, long or float column at its own width, with the missing values above the numbers, as in a file.
/// </summary>
internal abstract class NarrowCells(int length) : RestingCells(length)
{
    /// <summary>Cells that <see cref="TryPut"/> must fill before they are shared; null for a double or a string.</summary>
    public static NarrowCells? For(StorageType type, int length) =>
        type.Kind switch
        {
            StorageKind.Byte => OfBytes(ColumnMemory.Allocate<sbyte>(length)),
            StorageKind.Int => new Of<short>(ColumnMemory.Allocate<short>(length), DtaLayout.FirstMissingInt, 1),
            StorageKind.Long => new Of<int>(ColumnMemory.Allocate<int>(length), DtaLayout.FirstMissingLong, 1),
            StorageKind.Float => new Of<float>(ColumnMemory.Allocate<float>(length), Math.ScaleB(1, 127), Math.ScaleB(1, 115)),
            _ => null,
        };

    /// <summary>Takes over the array.</summary>
    public static NarrowCells OfBytes(sbyte[] cells) => new Of<sbyte>(cells, DtaLayout.FirstMissingByte, 1);

    /// <summary>False if some value would not come back as it was.</summary>
    public abstract bool TryPut(int first, ReadOnlySpan<double> values);

    /// <summary>The given rows in the given order; <see cref="Rows.None"/> is a missing value.</summary>
    public abstract NarrowCells Take(ReadOnlySpan<int> rows);

    private sealed class Of<T>(T[] cells, double firstMissing, double step) : NarrowCells(cells.Length)
        where T : unmanaged, INumber<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void CopyTo(int first, Span<double> target)
        {
            var source = cells.AsSpan(first, target.Length);
            for (var i = 0; i < source.Length; i++)
                target[i] = Read(source[i]);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override bool TryPut(int first, ReadOnlySpan<double> values)
        {
            var target = cells.AsSpan(first, values.Length);
            for (var i = 0; i < values.Length; i++)
            {
                var x = values[i];
                target[i] = T.CreateTruncating(x < Missing.Value ? x : firstMissing + (step * Missing.Code(x)));
                if (Read(target[i]) != x)
                    return false;
            }
            return true;
        }

        public override NarrowCells Take(ReadOnlySpan<int> rows) =>
            new Of<T>(Rows.Take(cells, rows, T.CreateTruncating(firstMissing)), firstMissing, step);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private double Read(T cell) =>
            double.CreateTruncating(cell) is var x && x < firstMissing ? x : Missing.FromCode((int)((x - firstMissing) / step));
    }
}
