using MathNet.Numerics;
using static PanelScript.Interpreter.MathFunctions;

namespace PanelScript.Interpreter;

/// <summary>
/// Both tails of the gamma and beta distributions, in bounded time. MathNet serves ordinary arguments. At large shapes it loses
/// its digits and then never ends, and it rounds a tiny x to 0, so there the tail is summed or integrated from the density.
/// </summary>
internal static class IncompleteIntegrals
{
    /// <summary>Stata's limit too. Beyond it the spacing of doubles nears the distribution's spread.</summary>
    private const double LargestShape = 1e17;

    private const double OrdinaryShape = 1000;

    // Below this shape a lower tail's series is short, and above it the density is smooth enough at 0 to integrate.
    private const double SeriesShape = 50;

    public static (double Lower, double Upper) Gamma(double shape, double x)
    {
        if (!(shape is > 0 and <= LargestShape) || double.IsNaN(x))
            return (double.NaN, double.NaN);
        if (x <= 0 || double.IsInfinity(x))
            return x <= 0 ? (0, 1) : (1, 0);
        var isOrdinary = shape is > 1e-10 and <= OrdinaryShape && x is > 1e-10 and < 1e4;
        if (x >= shape + 1)
        {
            var upper = isOrdinary ? SpecialFunctions.GammaUpperRegularized(shape, x) : GammaArea(shape, x, 1);
            return (1 - upper, upper);
        }
        var lower =
            isOrdinary ? SpecialFunctions.GammaLowerRegularized(shape, x)
            : shape > SeriesShape ? GammaArea(shape, x, -1)
            : Densities.Poisson(x, shape) * Series(n => x / (shape + n));
        return (Math.Min(lower, 1), Math.Max(1 - lower, 0));
    }

    /// <summary>y is 1 - x, which a caller often has to more digits than the subtraction would give.</summary>
    public static (double Lower, double Upper) Beta(double a, double b, double x, double y)
    {
        if (!(a is > 0 and <= LargestShape && b is > 0 and <= LargestShape) || double.IsNaN(x + y))
            return (double.NaN, double.NaN);
        if (x <= 0 || y <= 0)
            return x <= 0 ? (0, 1) : (1, 0);
        var isBelow = x * (b + 1) < y * (a + 1);
        var tail = Math.Min(isBelow ? LowerBetaTail(a, b, x, y) : LowerBetaTail(b, a, y, x), 1);
        return isBelow ? (tail, 1 - tail) : (1 - tail, tail);
    }

    private static double LowerBetaTail(double a, double b, double x, double y)
    {
        if (Math.Max(a, b) <= OrdinaryShape && Math.Min(a, b) > 1e-10)
            return SpecialFunctions.BetaRegularized(a, b, x);
        if (a <= SeriesShape)
            return Densities.BetaKernel(a, b, x, y) / a * Series(n => (a + b + n - 1) * x / (a + n));
        return Area(
            Densities.Beta(a, b, x, y),
            step => ((a - 1) * LogOnePlus(-step / x)) + ((b - 1) * LogOnePlus(step / y)),
            shortest: Math.Min(x / a, y / (b + 1)),
            room: x
        );
    }

    private static double GammaArea(double shape, double x, int direction) =>
        Area(
            Densities.Gamma(shape, x),
            step => ((shape - 1) * LogOnePlus(direction * step / x)) - (direction * step),
            shortest: Math.Min(1, x / shape),
            room: direction < 0 ? x : double.MaxValue
        );

    /// <summary>The area from a point outwards, as far as the density keeps e^-45 of its height there.</summary>
    /// <param name="logRatio">The log of the density a step away, less that at the point.</param>
    private static double Area(double height, Func<double, double> logRatio, double shortest, double room)
    {
        if (!(height > 0 && shortest > 0))
            return 0;
        var length = shortest;
        while (length < room && logRatio(length) > -45)
            length *= 2;
        return height * Integrate.GaussLegendre(step => Math.Exp(logRatio(step)), 0, Math.Min(length, room), 96);
    }

    /// <summary>1 + r(1) + r(1) r(2) + ..., for ratios that stay below 1.</summary>
    private static double Series(Func<int, double> ratio)
    {
        var (sum, term) = (1.0, 1.0);
        for (var n = 1; term > 1e-18 * sum; n++)
            sum += term *= ratio(n);
        return sum;
    }
}
