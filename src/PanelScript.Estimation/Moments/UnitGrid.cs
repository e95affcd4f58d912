using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PanelScript.Estimation;

/// <summary>
/// Some values for each of a batch of units. Units lie side by side, so arithmetic runs across them in vectors.
/// </summary>
/// <param name="count">How many values each unit has: one for each period, say.</param>
internal sealed class UnitGrid(int count)
{
    public const int Width = 128;

    public double[] Cells { get; } = new double[checked(count * Width)];

    public int Count => count;

    public Span<double> this[int at]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Cells.AsSpan(at * Width, Width);
    }

    /// <summary>
    /// As <see cref="Linear.Dot"/>, for whole rows of a grid. Four sums at once keep the processor from waiting.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var left = MemoryMarshal.Cast<double, Vector<double>>(a);
        var right = MemoryMarshal.Cast<double, Vector<double>>(b)[..left.Length];
        Vector<double> first = default,
            second = default,
            third = default,
            fourth = default;
        for (; left.Length >= 4 && right.Length >= 4; left = left[4..], right = right[4..])
        {
            first += left[0] * right[0];
            second += left[1] * right[1];
            third += left[2] * right[2];
            fourth += left[3] * right[3];
        }
        return Vector.Sum(first + second + (third + fourth));
    }

    /// <summary>target += a * b, cell by cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProduct(Span<double> target, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        for (var at = 0; at < target.Length; at += Vector<double>.Count)
            (new Vector<double>(target[at..]) + (new Vector<double>(a[at..]) * new Vector<double>(b[at..]))).CopyTo(target[at..]);
    }

    /// <summary>target = (values - origin) * factors, where NaN counts as 0. Returns whether any result is not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Product(Span<double> target, ReadOnlySpan<double> values, ReadOnlySpan<double> factors, double origin = 0)
    {
        var sizes = Vector<double>.Zero;
        for (var at = 0; at < target.Length; at += Vector<double>.Count)
        {
            var value = new Vector<double>(values[at..]);
            var product =
                (Vector.AndNot(value, Vector.IsNaN(value)) - new Vector<double>(origin)) * new Vector<double>(factors[at..]);
            product.CopyTo(target[at..]);
            sizes += Vector.Abs(product);
        }
        return Vector.Sum(sizes) > 0;
    }

    public void Clear() => Array.Clear(Cells);
}
