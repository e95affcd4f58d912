using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>The distribution of a latent error that is symmetric about 0.</summary>
internal interface ILink
{
    /// <summary>Two factors of the tail beyond |x|, for <see cref="CdfFactor"/>.</summary>
    static abstract V Tail<V>(V size, out V ratio)
        where V : unmanaged, ILanes<V>;

    /// <summary>
    /// The distribution function as a factor that is far from underflow, and the log of the rest; with its log's derivatives.
    /// </summary>
    static abstract V CdfFactor<V>(V x, V tail, V ratio, out V logRest, out V slope, out V curvature)
        where V : unmanaged, ILanes<V>;
}

internal readonly struct NormalLink : ILink
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Tail<V>(V size, out V ratio)
        where V : unmanaged, ILanes<V>
    {
        ratio = VectorNormal.Mills(size);
        return VectorNormal.Pdf(size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V CdfFactor<V>(V x, V tail, V ratio, out V logRest, out V slope, out V curvature)
        where V : unmanaged, ILanes<V>
    {
        var factor = VectorNormal.CdfFactor(x, tail, ratio, out logRest, out slope);
        curvature = -slope * (slope + x);
        return factor;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V LogCdf<V>(V x, out V slope, out V curvature)
        where V : unmanaged, ILanes<V> =>
        VectorMath.LogOfPositive(CdfFactor(x, Tail(V.Abs(x), out var ratio), ratio, out var rest, out slope, out curvature))
        + rest;
}

internal readonly struct LogisticLink : ILink
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Tail<V>(V size, out V ratio)
        where V : unmanaged, ILanes<V>
    {
        var odds = VectorMath.Exp(-size);
        ratio = 1.0 / (odds + 1.0);
        return odds;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V CdfFactor<V>(V x, V tail, V ratio, out V logRest, out V slope, out V curvature)
        where V : unmanaged, ILanes<V>
    {
        var (odds, likelier) = (tail, ratio);
        var negative = x < 0.0;
        slope = V.Select(negative, likelier, odds * likelier);
        curvature = -odds * likelier * likelier;

        // The last term restores what 1/(1 + odds) rounded away.
        logRest = V.Select(negative, x, 0.0) - V.Fma(odds, likelier, likelier - 1.0);
        return likelier;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V LogCdf<V>(V x, out V slope, out V curvature)
        where V : unmanaged, ILanes<V> =>
        VectorMath.LogOfPositive(CdfFactor(x, Tail(V.Abs(x), out var ratio), ratio, out var rest, out slope, out curvature))
        + rest;
}
