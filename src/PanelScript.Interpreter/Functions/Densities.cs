using MathNet.Numerics;

namespace PanelScript.Interpreter;

/// <summary>
/// Gamma and beta densities in Loader's saddle-point form (2000), which keeps its digits at any shape. The usual form subtracts
/// logarithms of factorials, and has none left when they are large. Bad arguments give NaN.
/// </summary>
internal static class Densities
{
    /// <summary>mean^k e^-mean / k!, for any real k from 0 up.</summary>
    public static double Poisson(double mean, double k) =>
        k == 0 ? Math.Exp(-mean)
        : mean == 0 || double.IsInfinity(mean) ? 0
        : Math.Exp(-StirlingError(k) - Deviance(k, mean) - Constants.LogSqrt2Pi - (Math.Log(k) / 2));

    /// <summary>The chance of so many successes and failures, which may be fractions. q is 1 - p, with its own digits.</summary>
    public static double Binomial(double successes, double failures, double p, double q)
    {
        var trials = successes + failures;
        if (successes == 0 || failures == 0)
            return trials == 0 ? 1 : Math.Exp(trials * (successes == 0 ? Log(q, p) : Log(p, q)));
        if (p == 0 || q == 0)
            return 0;
        var stirling = StirlingError(trials) - StirlingError(successes) - StirlingError(failures);
        var spread = Math.Log(trials) - Math.Log(successes) - Math.Log(failures);
        return Math.Exp(
            stirling - Deviance(successes, trials * p) - Deviance(failures, trials * q) + (spread / 2) - Constants.LogSqrt2Pi
        );
    }

    public static double Gamma(double shape, double x) =>
        !(shape > 0) ? double.NaN
        : x < 0 ? 0
        : shape >= 1 ? Poisson(x, shape - 1)
        : Poisson(x, shape) * shape / x;

    /// <summary>y is 1 - x.</summary>
    public static double Beta(double a, double b, double x, double y) =>
        !(a > 0 && b > 0) ? double.NaN
        : x < 0 || y < 0 ? 0
        : a >= 1 && b >= 1 ? Binomial(a - 1, b - 1, x, y) * (a + b - 1)
        : x == 0 || y == 0 ? Math.Pow(x, a - 1) * Math.Pow(y, b - 1) / SpecialFunctions.Beta(a, b)
        : BetaKernel(a, b, x, y) / x / y;

    /// <summary>x^a y^b / B(a, b).</summary>
    public static double BetaKernel(double a, double b, double x, double y) => Binomial(a, b, x, y) * (a / (a + b)) * b;

    private static double Log(double p, double complement) => p < 0.5 ? Math.Log(p) : MathFunctions.LogOnePlus(-complement);

    /// <summary>ln(n!) less Stirling's approximation to it.</summary>
    private static double StirlingError(double n)
    {
        if (n < 15)
            return SpecialFunctions.GammaLn(n + 1) - ((n + 0.5) * Math.Log(n)) + n - Constants.LogSqrt2Pi;
        var s = 1 / (n * n);
        return ((1.0 / 12) - (s * ((1.0 / 360) - (s * ((1.0 / 1260) - (s * ((1.0 / 1680) - (s / 1188)))))))) / n;
    }

    /// <summary>k ln(k / mean) + mean - k, by a series where the terms would cancel.</summary>
    private static double Deviance(double k, double mean)
    {
        var ratio = (k - mean) / (k + mean);
        if (!(Math.Abs(ratio) < 0.1))
            return (k * (double.IsNormal(k / mean) ? Math.Log(k / mean) : Math.Log(k) - Math.Log(mean))) + mean - k;
        var (sum, power) = ((k - mean) * ratio, 2 * k * ratio);
        for (var odd = 3; odd < 21; odd += 2)
            sum += (power *= ratio * ratio) / odd;
        return sum;
    }
}
