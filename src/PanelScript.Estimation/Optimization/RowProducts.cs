using System.Numerics;
using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// The dot product of every row of one matrix with every row of another, which is where the cube of a wide model's order goes.
/// It takes twelve at a time, so that each number is loaded once for several. MathNet's managed product has no vectors.
/// </summary>
internal static unsafe class RowProducts
{
    // This many rows of the second matrix stay in the cache while the first passes.
    private const int Panel = 48;
    private const int LeastWorkForThreads = 500_000;

    /// <summary>
    /// target[i, j] += factor × (row i of a) · (row j of b), over the first <paramref name="length"/> cells of each.
    /// </summary>
    /// <param name="isLower">Cells above the target's diagonal are not needed, and may be left in any state.</param>
    public static void Add(MatrixRows target, double factor, MatrixRows a, MatrixRows b, int length, bool isLower = false)
    {
        if (length == 0 || a.Count == 0 || b.Count == 0)
            return;
        if ((long)a.Count * b.Count * length < LeastWorkForThreads)
        {
            AddRows(target, factor, a, b, length, isLower, 0, a.Count);
            return;
        }

        // Each cell is one thread's, and is summed as it would be alone. The longest rows of a triangle go first.
        var share = a.Count <= Panel ? Panel / 4 : Panel;
        var jobs = (a.Count + share - 1) / share;
        new Machine(Data.Interruption.Threads).ForEach(jobs, job =>
            AddRows(target, factor, a, b, length, isLower, (jobs - 1 - job) * share, Math.Min(a.Count, (jobs - job) * share))
        );
    }

    private static void AddRows(
        MatrixRows target,
        double factor,
        MatrixRows a,
        MatrixRows b,
        int length,
        bool isLower,
        int top,
        int end
    )
    {
        fixed (double* left = a.Cells(length), right = b.Cells(length), sums = target.Cells(b.Count))
        {
            for (var first = 0; first < b.Count; first += Panel)
            {
                Data.Interruption.ThrowIfRequested();
                for (var i = Math.Max(top, isLower ? first : 0); i < end; i += 4)
                {
                    for (var j = first; j < Math.Min(first + Panel, b.Count); j += 3)
                    {
                        var x = left + ((long)i * a.Stride);
                        var y = right + ((long)j * b.Stride);
                        var cell = sums + ((long)i * target.Stride) + j;
                        if (i + 4 <= a.Count && j + 3 <= b.Count)
                        {
                            AddTile(cell, target.Stride, factor, x, a.Stride, y, b.Stride, length);
                            continue;
                        }
                        for (var m = 0; m < Math.Min(4, a.Count - i); m++)
                        {
                            for (var n = 0; n < Math.Min(3, b.Count - j); n++)
                                cell[(m * target.Stride) + n] +=
                                    factor * Linear.Dot(new(x + (m * a.Stride), length), new(y + (n * b.Stride), length));
                        }
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTile(
        double* target,
        nint stride,
        double factor,
        double* a,
        nint aStride,
        double* b,
        nint bStride,
        int length
    )
    {
        Vector<double> s00 = default, s01 = default, s02 = default, s10 = default, s11 = default, s12 = default;
        Vector<double> s20 = default, s21 = default, s22 = default, s30 = default, s31 = default, s32 = default;
        nint at = 0;
        for (; at + Vector<double>.Count <= length; at += Vector<double>.Count)
        {
            var (b0, b1, b2) = (Vector.Load(b + at), Vector.Load(b + bStride + at), Vector.Load(b + (2 * bStride) + at));
            var x = Vector.Load(a + at);
            (s00, s01, s02) = (Fma(x, b0, s00), Fma(x, b1, s01), Fma(x, b2, s02));
            x = Vector.Load(a + aStride + at);
            (s10, s11, s12) = (Fma(x, b0, s10), Fma(x, b1, s11), Fma(x, b2, s12));
            x = Vector.Load(a + (2 * aStride) + at);
            (s20, s21, s22) = (Fma(x, b0, s20), Fma(x, b1, s21), Fma(x, b2, s22));
            x = Vector.Load(a + (3 * aStride) + at);
            (s30, s31, s32) = (Fma(x, b0, s30), Fma(x, b1, s31), Fma(x, b2, s32));
        }
        ReadOnlySpan<Vector<double>> sums = [s00, s01, s02, s10, s11, s12, s20, s21, s22, s30, s31, s32];
        for (var m = 0; m < 4; m++)
        {
            for (var n = 0; n < 3; n++)
            {
                var sum = Vector.Sum(sums[(3 * m) + n]);
                for (var rest = at; rest < length; rest++)
                    sum += a[(m * aStride) + rest] * b[(n * bStride) + rest];
                target[(m * stride) + n] += factor * sum;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Fma(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Vector.MultiplyAddEstimate(a, b, c);
}

/// <summary>Some rows of a matrix that is stored by row, from one of its cells on.</summary>
internal readonly record struct MatrixRows(double[] Store, int Start, int Count, int Stride)
{
    /// <summary>Throws unless every row has this many cells.</summary>
    public Span<double> Cells(int length) => Store.AsSpan(Start, ((Count - 1) * Stride) + length);
}
