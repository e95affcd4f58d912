using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>Arithmetic on a run of vectors, such as one column over the periods of a batch of units.</summary>
internal static unsafe class Strip
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Sum<V>(V* values, int count)
        where V : unmanaged, ILanes<V>
    {
        V sum = 0.0;
        for (nint t = 0; t < count; t++)
        {
            sum += values[t];
        }
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Dot<V>(V* a, V* b, int count)
        where V : unmanaged, ILanes<V>
    {
        V sum = 0.0;
        for (nint t = 0; t < count; t++)
        {
            sum = V.Fma(a[t], b[t], sum);
        }
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Dot<V>(V* a, V* b, V* c, int count)
        where V : unmanaged, ILanes<V>
    {
        V sum = 0.0;
        for (nint t = 0; t < count; t++)
        {
            sum = V.Fma(a[t] * b[t], c[t], sum);
        }
        return sum;
    }

    /// <summary>target += factor * values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled<V>(V* target, V factor, V* values, int count)
        where V : unmanaged, ILanes<V>
    {
        for (nint t = 0; t < count; t++)
        {
            target[t] = V.Fma(factor, values[t], target[t]);
        }
    }

    /// <summary>target = values + shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Shift<V>(V* target, V* values, V shift, int count)
        where V : unmanaged, ILanes<V>
    {
        for (nint t = 0; t < count; t++)
        {
            target[t] = values[t] + shift;
        }
    }

    /// <summary>target = values + factor * column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ShiftAlong<V>(V* target, V* values, V factor, V* column, int count)
        where V : unmanaged, ILanes<V>
    {
        for (nint t = 0; t < count; t++)
        {
            target[t] = V.Fma(factor, column[t], values[t]);
        }
    }

    /// <summary>target = factor * values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale<V>(V* target, V factor, V* values, int count)
        where V : unmanaged, ILanes<V>
    {
        for (nint t = 0; t < count; t++)
        {
            target[t] = factor * values[t];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fill<V>(V* target, V value, int count)
        where V : unmanaged
    {
        for (nint t = 0; t < count; t++)
        {
            target[t] = value;
        }
    }
}
