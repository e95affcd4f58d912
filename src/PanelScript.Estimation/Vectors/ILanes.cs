namespace PanelScript.Estimation;

/// <summary>
/// A SIMD vector of doubles, so that one source serves every width. The runtime's own interface for this is not public,
/// and Vector&lt;T&gt; stays 256 bits wide on AVX-512 machines. Comparisons return masks.
/// </summary>
internal interface ILanes<V>
    where V : unmanaged, ILanes<V>
{
    static abstract int Count { get; }

    static abstract implicit operator V(double value);

    static abstract V operator +(V a, V b);

    static abstract V operator -(V a, V b);

    static abstract V operator *(V a, V b);

    static abstract V operator /(V a, V b);

    static abstract V operator &(V a, V b);

    static abstract V operator |(V a, V b);

    static abstract V operator -(V a);

    static abstract V operator ~(V a);

    static abstract V operator <(V a, V b);

    static abstract V operator >(V a, V b);

    static abstract V operator <=(V a, V b);

    static abstract V operator >=(V a, V b);

    static abstract V Equal(V a, V b);

    /// <summary>a * b + c, fused where the processor can.</summary>
    static abstract V Fma(V a, V b, V c);

    /// <summary>a where the mask is set, otherwise b. A NaN in the lane not taken does no harm.</summary>
    static abstract V Select(V mask, V a, V b);
    static abstract V Abs(V a);
    static abstract V Sqrt(V a);
    static abstract V Floor(V a);

    /// <summary>Moves the lowest bits of each lane into its exponent field.</summary>
    static abstract V ShiftIntoExponent(V a);

    /// <summary>Moves the exponent field of each lane into its lowest bits.</summary>
    static abstract V ShiftOutOfExponent(V a);
    static abstract bool Any(V mask);
    static abstract double Sum(V a);
}
