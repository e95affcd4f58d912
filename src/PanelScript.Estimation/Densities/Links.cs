using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>The distribution of a latent error that is symmetric about 0.</summary>
internal interface ILink
{
    static abstract V LogCdf<V>(V x, out V slope, out V curvature)
        where V : unmanaged, ILanes<V>;

    /// <summary>The first half of <c>LogCdf</c>: two factors of the tail beyond |x|.</summary>
    static abstract V Tail<V>(V size, out V ratio)
        where V : unmanaged, ILanes<V>;

    static abstract V LogCdf<V>(V x, V tail, V ratio, out V slope, out V curvature)
        where V : unmanaged, ILanes<V>;
}

internal readonly struct NormalLink : ILink
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V LogCdf<V>(V x, out V slope, out V curvature)
        where V : unmanaged, ILanes<V> => LogCdf(x, Tail(V.Abs(x), out var ratio), ratio, out slope, out curvature);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Tail<V>(V size, out V ratio)
        where V : unmanaged, ILanes<V>
    {
        ratio = VectorNormal.Mills(size);
        return VectorNormal.Pdf(size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V LogCdf<V>(V x, V tail, V ratio, out V slope, out V curvature)
        where V : unmanaged, ILanes<V>
    {
        var value = VectorNormal.LogCdf(x, tail, ratio, out slope);
        curvature = -slope * (slope + x);
        return value;
    }
}

internal readonly struct LogisticLink : ILink
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V LogCdf<V>(V x, out V slope, out V curvature)
        where V : unmanaged, ILanes<V> => LogCdf(x, Tail(V.Abs(x), out var ratio), ratio, out slope, out curvature);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Tail<V>(V size, out V ratio)
        where V : unmanaged, ILanes<V>
    {
        var odds = VectorMath.Exp(-size);
        ratio = 1.0 / (odds + 1.0);
        return odds;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V LogCdf<V>(V x, V tail, V ratio, out V slope, out V curvature)
        where V : unmanaged, ILanes<V>
    {
        var (odds, likelier) = (tail, ratio);
        var sum = odds + 1.0;
        var negative = x < 0.0;
        slope = V.Select(negative, likelier, odds * likelier);
        curvature = -odds * likelier * likelier;

        // The last term restores what 1 + odds rounded away.
        return V.Select(negative, x, 0.0) - VectorMath.LogOfPositive(sum) - ((odds - (sum - 1.0)) * likelier);
    }
}
