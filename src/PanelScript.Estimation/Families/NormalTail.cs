namespace PanelScript.Estimation;

/// <summary>The vector normal distribution, for one number at a time.</summary>
internal static class NormalTail
{
    /// <summary>φ(x)/Φ(x), accurate far into both tails.</summary>
    public static double Mills(double x)
    {
        VectorNormal.LogCdf<Lanes128>(x, out var slope);
        return Lanes128.Sum(slope) / Lanes128.Count;
    }
}
