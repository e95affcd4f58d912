using MathNet.Numerics;

namespace PanelScript.Estimation.Tests;

/// <summary>References: MathNet's scalar functions, and the asymptotic series of Mills' ratio where Φ underflows.</summary>
public sealed class VectorFunctionTests
{
    // MathNet's erfc and exp(-x²/2) each lose about x² roundings in the tail.
    private const double Tight = 1e-14,
        InTails = 1e-12;

    public static TheoryData<int> Widths => [128, 256, 512];

    [Theory, MemberData(nameof(Widths))]
    public void Exp_and_log_hold_over_the_whole_range(int bits)
    {
        var functions = Functions.Of(bits);
        for (var x = -707.0; x < 709; x += 0.37)
        {
            Close(Math.Exp(x), functions.Exp(x), Tight);
            Close(Math.Log(Math.Exp(x)), functions.Log(Math.Exp(x)), Tight);
        }
        foreach (var x in new[] { -0.9, -0.3, -1e-9, 1e-300, 1e-17, 1e-5, 0.33, 0.35, 7 })
        {
            Close(2 * Math.Exp(x / 2) * Math.Sinh(x / 2), functions.ExpM1(x), Tight);
            Close(SpecialFunctions.Log1p(x), functions.Log1P(x), Tight);
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void Special_arguments_give_limits_and_never_a_plausible_number(int bits)
    {
        var functions = Functions.Of(bits);
        Assert.Equal(0, functions.Exp(-1e6));
        Assert.Equal(0, functions.Exp(double.NegativeInfinity));
        Assert.Equal(double.NaN, functions.Exp(double.NaN));
        Assert.Equal(double.NegativeInfinity, functions.Log(0));
        Assert.Equal(double.NaN, functions.Log(-1));
        Assert.Equal(double.NaN, functions.Log(double.NaN));
        Assert.Equal(double.PositiveInfinity, functions.Log(double.PositiveInfinity));
        Assert.Equal(double.NaN, functions.Normal(double.NaN).Value);
    }

    [Theory, MemberData(nameof(Widths))]
    public void Log_of_the_normal_cdf_holds_in_both_tails(int bits)
    {
        var functions = Functions.Of(bits);
        for (var x = -37.0; x <= 37; x += 0.013)
        {
            var tail = 0.5 * SpecialFunctions.Erfc(Math.Abs(x) / Constants.Sqrt2);
            var (cdf, log) = x < 0 ? (tail, Math.Log(tail)) : (1 - tail, SpecialFunctions.Log1p(-tail));
            var (value, slope) = functions.Normal(x);
            Close(log, value, InTails);
            Close(Math.Exp(-x * x / 2) / Constants.Sqrt2Pi / cdf, slope, InTails);
        }
        for (var t = 100.0; t < 1e12; t *= 3.7)
        {
            var mills = (1 - (1 / (t * t)) + (3 / Math.Pow(t, 4)) - (15 / Math.Pow(t, 6))) / t;
            var (value, slope) = functions.Normal(-t);
            Close((-t * t / 2) - Constants.LogSqrt2Pi + Math.Log(mills), value, Tight);
            Close(1 / mills, slope, 1e-13);
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void Log_of_the_logistic_cdf_holds_in_both_tails(int bits)
    {
        for (var x = -700.0; x <= 700; x += 0.41)
        {
            var (value, slope) = Functions.Of(bits).Logistic(x);
            Close(Math.Min(x, 0) - SpecialFunctions.Log1p(Math.Exp(-Math.Abs(x))), value, Tight);
            Close(1 / (1 + Math.Exp(x)), slope, Tight);
        }
    }

    /// <summary>Reference: the normal's even moments are the double factorials.</summary>
    [Theory, InlineData(2), InlineData(3), InlineData(12), InlineData(25), InlineData(500)]
    public void Gauss_Hermite_is_exact_for_polynomials(int points)
    {
        var nodes = GaussHermite.Nodes(points, dimensions: 1);
        for (var (power, moment) = (0, 1.0); power < Math.Min(2 * points, 40); moment *= power + 1, power += 2)
        {
            Close(
                moment,
                nodes.Sum(node => Math.Exp(node.LogWeight - (node.First * node.First / 2)) * Math.Pow(node.First, power)),
                1e-11
            );
        }
    }

    /// <summary>Reference: for a whole count, the ratio of gamma functions is a finite product.</summary>
    [
        Theory,
        InlineData(0),
        InlineData(1e-12),
        InlineData(1e-4),
        InlineData(0.06),
        InlineData(0.07),
        InlineData(1),
        InlineData(300)
    ]
    public void The_gamma_mixture_is_exact_down_to_no_dispersion(double alpha)
    {
        foreach (var (count, mean) in new[] { (0, 0.4), (1, 3.0), (17, 11.5), (4000, 4100.0) })
        {
            var rising = Enumerable.Range(0, count).Sum(j => SpecialFunctions.Log1p(j * alpha));
            var spread = SpecialFunctions.Log1p(alpha * mean);
            Close(
                rising - (alpha == 0 ? mean : spread / alpha) - (count * spread),
                GammaMixingTerm.At(alpha, count, mean).Value,
                1e-11
            );
        }
    }

    private static void Close(double expected, double actual, double relative) =>
        Assert.True(Math.Abs(actual - expected) <= relative * Math.Abs(expected), $"expected {expected:R}, found {actual:R}");

    private abstract class Functions
    {
        public static Functions Of(int bits) =>
            bits switch
            {
                128 => new At<Lanes128>(),
                256 => new At<Lanes256>(),
                _ => new At<Lanes512>(),
            };

        public abstract double Exp(double x);

        public abstract double ExpM1(double x);

        public abstract double Log(double x);

        public abstract double Log1P(double x);

        public abstract (double Value, double Slope) Normal(double x);

        public abstract (double Value, double Slope) Logistic(double x);
    }

    private sealed class At<TLanes> : Functions
        where TLanes : unmanaged, ILanes<TLanes>
    {
        public override double Exp(double x) => First(VectorMath.Exp<TLanes>(x));

        public override double ExpM1(double x) => First(VectorMath.ExpM1<TLanes>(x));

        public override double Log(double x) => First(VectorMath.Log<TLanes>(x));

        public override double Log1P(double x) => First(VectorMath.Log1P<TLanes>(x));

        public override (double, double) Normal(double x) =>
            (First(NormalLink.LogCdf<TLanes>(x, out var slope, out _)), First(slope));

        public override (double, double) Logistic(double x) =>
            (First(LogisticLink.LogCdf<TLanes>(x, out var slope, out _)), First(slope));

        private static double First(TLanes lanes) => System.Runtime.CompilerServices.Unsafe.As<TLanes, double>(ref lanes);
    }
}
