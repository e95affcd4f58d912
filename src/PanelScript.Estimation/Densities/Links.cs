using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>The distribution of a latent error that is symmetric about 0.</summary>
internal interface ILink
{
    static abstract V LogCdf<V>(V x, out V slope, out V curvature)
        where V : unmanaged, ILanes<V>;
}

internal readonly struct NormalLink : ILink
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V LogCdf<V>(V x, out V slope, out V curvature)
        where V : unmanaged, ILanes<V>
    {
        var value = VectorNormal.LogCdf(x, out slope);
        curvature = -slope * (slope + x);
        return value;
    }
}

internal readonly struct LogisticLink : ILink
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V LogCdf<V>(V x, out V slope, out V curvature)
        where V : unmanaged, ILanes<V>
    {
        var odds = VectorMath.Exp(-V.Abs(x));
        var sum = odds + 1.0;
        var likelier = 1.0 / sum;
        var negative = x < 0.0;
        slope = V.Select(negative, likelier, odds * likelier);
        curvature = -odds * likelier * likelier;

        // The last term restores what 1 + odds rounded away.
        return V.Select(negative, x, 0.0) - VectorMath.LogOfPositive(sum) - ((odds - (sum - 1.0)) * likelier);
    }
}
