using static MathNet.Numerics.SpecialFunctions;

namespace PanelScript.Interpreter;

/// <summary>
/// Tail probabilities and their inverses. Each tail is computed directly, never as 1 less the other. Bad arguments give NaN.
/// </summary>
internal static class Tails
{
    public static double Normal(double z) => Erfc(-z / Math.Sqrt(2)) / 2;

    public static double InverseNormal(double p) => p is > 0 and < 1 ? -Math.Sqrt(2) * ErfcInv(2 * p) + 0.0 : double.NaN;

    /// <summary>Far out, the asymptotic series of Mills' ratio takes over from a probability that would underflow.</summary>
    public static double LogNormal(double z)
    {
        if (z > -35)
            return z > 0 ? MathFunctions.LogOnePlus(-Normal(-z)) : Math.Log(Normal(z));
        var s = 1 / (z * z);
        return -z * z / 2
            - Math.Log(-z * Math.Sqrt(2 * Math.PI))
            + Math.Log(1 - s * (1 - 3 * s * (1 - 5 * s * (1 - 7 * s * (1 - 9 * s)))));
    }

    public static double LowerGamma(double shape, double x) => IncompleteIntegrals.Gamma(shape, x).Lower;

    public static double UpperGamma(double shape, double x) => IncompleteIntegrals.Gamma(shape, x).Upper;

    public static double LowerBeta(double a, double b, double x) => IncompleteIntegrals.Beta(a, b, x, 1 - x).Lower;

    public static double UpperBeta(double a, double b, double x) => IncompleteIntegrals.Beta(a, b, x, 1 - x).Upper;

    public static double UpperChi2(double df, double x) => UpperGamma(df / 2, x / 2);

    public static double LowerF(double df1, double df2, double f) => BothF(df1, df2, f).Lower;

    public static double UpperF(double df1, double df2, double f) => BothF(df1, df2, f).Upper;

    public static double UpperT(double df, double t)
    {
        // With many degrees of freedom, Hill's transformation to a normal deviate is as exact and much quicker.
        if (df > 2e4 && Math.Abs(t) < 10)
        {
            var square = (df - 0.5) * MathFunctions.LogOnePlus(t * t / df);
            return Normal(-Math.CopySign(Math.Sqrt(square), t) * (1 + (square + 3) / (48 * (df - 0.5) * (df - 0.5))));
        }
        var beyond = UpperF(1, df, t * t) / 2;
        return t > 0 ? beyond : 1 - beyond;
    }

    public static double InverseUpperT(double df, double p) =>
        p > 0.5 ? -InverseUpperT(df, 1 - p)
        : p == 0.5 && df > 0 ? 0
        : df > 2000 && p > 1e-6 ? QuantileOfWideT(df, -InverseNormal(p))
        : Solve(t => -UpperT(df, t), -p, p > 0 && df > 0);

    /// <summary>
    /// The x >= 0 at which an increasing function reaches the target. Bisecting the bits of a double takes 63 steps whatever
    /// the scale, and so keeps its relative accuracy far into a tail.
    /// </summary>
    public static double Solve(Func<double, double> increasing, double target, bool valid, double max = 1e150)
    {
        if (!valid || !(increasing(max) >= target))
            return double.NaN;
        if (increasing(0) >= target)
            return 0;
        var (low, high) = (0L, BitConverter.DoubleToInt64Bits(max));
        while (high - low > 1)
        {
            var middle = low + (high - low) / 2;
            (low, high) = increasing(BitConverter.Int64BitsToDouble(middle)) < target ? (middle, high) : (low, middle);
        }
        return BitConverter.Int64BitsToDouble(high);
    }

    /// <summary>Fisher's series in 1/df, good here to 1e-12. Every regression needs this, and a search is slow.</summary>
    private static double QuantileOfWideT(double df, double z)
    {
        var s = z * z;
        var (first, second) = ((s + 1) / 4, ((5 * s + 16) * s + 3) / 96);
        var third = (((3 * s + 19) * s + 17) * s - 15) / 384;
        var fourth = ((((79 * s + 776) * s + 1482) * s - 1920) * s - 945) / 92160;
        return z * (1 + (first + (second + (third + fourth / df) / df) / df) / df);
    }

    private static (double Lower, double Upper) BothF(double df1, double df2, double f)
    {
        var odds = Math.Max(f, 0) * (df1 / df2);
        return IncompleteIntegrals.Beta(df1 / 2, df2 / 2, 1 / (1 + (1 / odds)), 1 / (1 + odds));
    }
}
