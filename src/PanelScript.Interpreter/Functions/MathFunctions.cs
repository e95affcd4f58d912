using MathNet.Numerics;
using static PanelScript.Interpreter.Function;

namespace PanelScript.Interpreter;

internal static class MathFunctions
{
    public static Dictionary<string, Function> Table { get; } =
        new()
        {
            ["abs"] = Of(x => Math.Abs(x)),
            ["sign"] = Of(x => Math.Sign(x)),
            ["sqrt"] = Of(Math.Sqrt),
            ["exp"] = Of(Math.Exp),
            ["expm1"] = Of(ExpMinusOne),
            ["ln"] = Of(x => Math.Log(x)),
            ["log"] = Of(x => Math.Log(x)),
            ["log10"] = Of(Math.Log10),
            ["ln1p"] = Of(LogOnePlus),
            ["log1p"] = Of(LogOnePlus),
            ["ln1m"] = Of(x => LogOnePlus(-x)),
            ["log1m"] = Of(x => LogOnePlus(-x)),

            // Rounding keeps .a to .z apart.
            ["floor"] = Passing(x => Math.Floor(x) + 0.0),
            ["ceil"] = Passing(x => Math.Ceiling(x) + 0.0),
            ["int"] = Passing(x => Math.Truncate(x) + 0.0),
            ["trunc"] = Passing(x => Math.Truncate(x) + 0.0),
            ["round"] = Number("nN", a => Round(a[0], a.Or(1, 1))),
            ["mod"] = Of((x, y) => y > 0 ? x - y * Math.Floor(x / y) : Missing.Value),
            ["min"] = Number("n*", a => Extreme(a, sign: -1)),
            ["max"] = Number("n*", a => Extreme(a, sign: 1)),
            ["reldif"] = Number("nn", a => a[0] == a[1] ? 0
                : a.AnyMissingNumber ? Missing.Value
                : Math.Abs(a[0] - a[1]) / (Math.Abs(a[1]) + 1)),

            ["logit"] = Of(p => Math.Log(p / (1 - p))),
            ["invlogit"] = Of(x => x > 0 ? 1 / (1 + Math.Exp(-x)) : Math.Exp(x) / (1 + Math.Exp(x))),
            ["cloglog"] = Of(p => Math.Log(-LogOnePlus(-p))),
            ["invcloglog"] = Of(x => -ExpMinusOne(-Math.Exp(x))),

            ["sin"] = Of(Math.Sin),
            ["cos"] = Of(Math.Cos),
            ["tan"] = Of(Math.Tan),
            ["asin"] = Of(Math.Asin),
            ["acos"] = Of(Math.Acos),
            ["atan"] = Of(Math.Atan),
            ["atan2"] = Of(Math.Atan2),
            ["sinh"] = Of(Math.Sinh),
            ["cosh"] = Of(Math.Cosh),
            ["tanh"] = Of(Math.Tanh),
            ["asinh"] = Of(Math.Asinh),
            ["acosh"] = Of(Math.Acosh),
            ["atanh"] = Of(Math.Atanh),

            ["lngamma"] = Of(x => LogGamma(x)),
            ["lnfactorial"] = Of(n => n >= 0 && n == Math.Floor(n) ? LogGamma(n + 1) : Missing.Value),
            ["lnfact"] = Of(n => n >= 0 && n == Math.Floor(n) ? LogGamma(n + 1) : Missing.Value),
            ["digamma"] = Of(x => x < -1e6 ? Missing.Value : SpecialFunctions.DiGamma(x)),
            ["trigamma"] = Of(Trigamma),
            ["comb"] = Of(Combinations),
        };

    // .NET's LogP1 and ExpM1 are the plain formulas, which lose every digit near zero. These are Kahan's corrections.
    public static double LogOnePlus(double x) => 1 + x is var u && u == 1 ? x : Math.Log(u) * (x / (u - 1));

    public static double ExpMinusOne(double x) =>
        Math.Abs(x) > 0.5 ? Math.Exp(x) - 1
        : Math.Exp(x) is var u && u == 1 ? x
        : (u - 1) * x / Math.Log(u);

    /// <summary>Halves go up, as in Stata: round(-4.5) is -4.</summary>
    private static double Round(double x, double unit) =>
        Missing.Is(x) || unit == 0 ? x
        : Missing.Is(unit) ? Missing.Value
        : Math.Floor(x / unit + 0.5) * unit;

    /// <summary>Missing values are passed over, unless there is nothing else.</summary>
    private static double Extreme(Arguments a, int sign)
    {
        var best = a[0];
        for (var i = 1; i < a.Count; i++)
        {
            if (Missing.Is(best) != Missing.Is(a[i]) ? Missing.Is(best) : sign * a[i] > sign * best)
                best = a[i];
        }
        return best;
    }

    private static double LogGamma(double x) =>
        x is 1 or 2 ? 0
        : x > 0 ? SpecialFunctions.GammaLn(x)
        : x == Math.Floor(x) ? Missing.Value
        : Math.Log(Math.PI / Math.Abs(double.SinPi(x))) - SpecialFunctions.GammaLn(1 - x);

    /// <summary>The recurrence up to 15, then the asymptotic series (Abramowitz and Stegun 6.4.12).</summary>
    private static double Trigamma(double x)
    {
        if (x <= 0)
            return Math.Pow(Math.PI / double.SinPi(x), 2) - Trigamma(1 - x);
        var sum = 0.0;
        for (; x < 15; x++)
            sum += 1 / (x * x);
        var s = 1 / (x * x);
        return sum + 1 / x + s / 2 + s / x * (1.0 / 6 - s * (1.0 / 30 - s * (1.0 / 42 - s * (1.0 / 30 - s * 5 / 66))));
    }

    private static double Combinations(double n, double k)
    {
        if (n != Math.Floor(n) || k != Math.Floor(k) || k < 0 || k > n)
            return Missing.Value;
        var ways = 1.0;
        for (var i = 1.0; i <= Math.Min(k, n - k) && double.IsFinite(ways); i++)
            ways = ways * (n - i + 1) / i;
        return Math.Round(ways);
    }
}
