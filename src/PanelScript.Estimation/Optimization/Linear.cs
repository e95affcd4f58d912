using System.Numerics;
using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>Arithmetic on vectors: parameters, or a block of a column.</summary>
internal static class Linear
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var (at, sums) = (0, Vector<double>.Zero);
        for (; at + Vector<double>.Count <= a.Length; at += Vector<double>.Count)
        {
            sums += new Vector<double>(a[at..]) * new Vector<double>(b[at..]);
        }
        var sum = Vector.Sum(sums);
        for (; at < a.Length; at++)
        {
            sum += a[at] * b[at];
        }
        return sum;
    }

    /// <summary>target += factor * values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> values)
    {
        var at = 0;
        for (; at + Vector<double>.Count <= values.Length; at += Vector<double>.Count)
        {
            (new Vector<double>(target[at..]) + (new Vector<double>(values[at..]) * factor)).CopyTo(target[at..]);
        }
        for (; at < values.Length; at++)
        {
            target[at] += factor * values[at];
        }
    }

    /// <summary>target = a * b, cell by cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(Span<double> target, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var at = 0;
        for (; at + Vector<double>.Count <= target.Length; at += Vector<double>.Count)
        {
            (new Vector<double>(a[at..]) * new Vector<double>(b[at..])).CopyTo(target[at..]);
        }
        for (; at < target.Length; at++)
        {
            target[at] = a[at] * b[at];
        }
    }

    /// <summary>a + factor * b, as a new vector.</summary>
    public static double[] Plus(ReadOnlySpan<double> a, double factor, ReadOnlySpan<double> b)
    {
        var sum = a.ToArray();
        AddScaled(sum, factor, b);
        return sum;
    }
}
