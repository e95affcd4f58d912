using MathNet.Numerics;

namespace PanelScript.Estimation;

/// <summary>
/// The distribution of a generalised linear model. Its functions take the outcome and the mean for one trial, so a binomial
/// outcome is a share.
/// </summary>
/// <param name="Title">As output names it.</param>
/// <param name="Variance">The variance function V(μ).</param>
/// <param name="Kernel">The part of the log density that depends on the index, given the outcome, the link and the index.</param>
/// <param name="Saturated">The kernel where the mean equals the outcome.</param>
/// <param name="Rest">The other part of the log density at a dispersion of 1, given the outcome and the trials.</param>
internal sealed record GlmFamily(
    string Title,
    GlmLink DefaultLink,
    Func<double, double> Variance,
    Func<double, GlmLink, Smooth, Smooth> Kernel,
    Func<double, double> Saturated,
    Func<double, double, double> Rest
)
{
    public static GlmFamily Gaussian { get; } =
        new("Gaussian", GlmLink.Identity, _ => 1, (y, link, index) => -0.5 * (y - link.Inverse(index)).Squared(), _ => 0, (_, _) => -Constants.LogSqrt2Pi)
        {
            IsContinuous = true,
        };

    public static GlmFamily InverseGaussian { get; } =
        new(
            "Inverse Gaussian",
            GlmLink.Power(-2),
            mean => mean * mean * mean,
            (y, link, index) => -0.5 / y * ((y * (-link.LogMean(index)).Exp()) - 1).Squared(),
            _ => 0,
            (y, _) => (-1.5 * Math.Log(y)) - Constants.LogSqrt2Pi
        )
        {
            IsContinuous = true,
            Support = ("positive", y => y > 0),
        };

    public static GlmFamily Gamma { get; } =
        new(
            "Gamma",
            GlmLink.Power(-1),
            mean => mean * mean,
            (y, link, index) => link.LogMean(index) is var log ? -log - (y * (-log).Exp()) : default,
            y => -Math.Log(y) - 1,
            (_, _) => 0
        )
        {
            IsContinuous = true,
            Support = ("zero or more", y => y >= 0),
        };

    public static GlmFamily Binomial { get; } =
        new(
            "Binomial",
            GlmLink.Logit,
            p => p * (1 - p),
            (y, link, index) => (y * link.LogMean(index)) + ((1 - y) * link.LogRest(index)),
            y => TimesLog(y) + TimesLog(1 - y),
            (y, n) => LogFactorial(n) - LogFactorial(n * y) - LogFactorial(n - (n * y))
        )
        {
            Support = ("between 0 and the number of trials", y => y is >= 0 and <= 1),
        };

    public static GlmFamily Poisson { get; } =
        new(
            "Poisson",
            GlmLink.Log,
            mean => mean,
            (y, link, index) => link.LogMean(index) is var log ? (y * log) - log.Exp() : default,
            y => TimesLog(y) - y,
            (y, _) => -LogFactorial(y)
        )
        {
            Support = ("zero or more", y => y >= 0),
        };

    /// <summary>Its dispersion is estimated unless the user says otherwise.</summary>
    public bool IsContinuous { get; private init; }

    public (string Text, Predicate<double> Holds) Support { get; private init; } = ("a number", _ => true);

    /// <summary>The variance is μ + αμ².</summary>
    public static GlmFamily NegativeBinomial(double alpha) =>
        new(
            "Neg. Binomial",
            GlmLink.Log,
            mean => mean + (alpha * mean * mean),
            (y, link, index) =>
                link.LogMean(index) is var log ? (y * log) - ((y + (1 / alpha)) * (log + Math.Log(alpha)).LogOnePlusExp()) : default,
            y => TimesLog(y) - ((y + (1 / alpha)) * SpecialFunctions.Log1p(alpha * y)),
            (y, _) => CountDensities.LogRisingProduct(y, Math.Log(alpha)).Value - LogFactorial(y)
        )
        {
            Support = Poisson.Support,
        };

    /// <summary>Twice the log likelihood that one trial loses against a perfect fit.</summary>
    public double Deviance(double y, GlmLink link, double index) => 2 * (Saturated(y) - Kernel(y, link, index).Value);

    private static double TimesLog(double x) => x == 0 ? 0 : x * Math.Log(x);

    private static double LogFactorial(double x) => SpecialFunctions.GammaLn(x + 1);
}
