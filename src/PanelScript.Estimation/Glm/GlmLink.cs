using MathNet.Numerics.Distributions;

namespace PanelScript.Estimation;

/// <summary>The link of a generalised linear model, between an outcome's mean μ and its index η.</summary>
/// <param name="Title">As output names it.</param>
/// <param name="Index">η, given μ.</param>
/// <param name="Inverse">μ, given η. Of a binomial outcome, μ is the probability.</param>
internal sealed record GlmLink(string Title, Func<double, double> Index, Func<Smooth, Smooth> Inverse)
{
    public static GlmLink Identity { get; } = new("Identity", mean => mean, index => index);

    public static GlmLink Log { get; } = InLogs("Log", Math.Log, index => index, index => index.LogOneMinusExp());

    public static GlmLink Logit { get; } =
        InLogs("Logit", p => Math.Log(p / (1 - p)), index => -(-index).LogOnePlusExp(), index => -index.LogOnePlusExp());

    public static GlmLink Probit { get; } =
        InLogs("Probit", p => Normal.InvCDF(0, 1, p), index => index.LogNormal(), index => (-index).LogNormal());

    public static GlmLink Cloglog { get; } =
        InLogs("Complementary log-log", p => Math.Log(-Math.Log(1 - p)), index => (-index.Exp()).LogOneMinusExp(), index => -index.Exp());

    public static GlmLink LogLog { get; } =
        InLogs("Log-log", p => -Math.Log(-Math.Log(p)), index => -(-index).Exp(), index => (-(-index).Exp()).LogOneMinusExp());

    public static GlmLink LogComplement { get; } =
        InLogs("Log complement", p => Math.Log(1 - p), index => index.LogOneMinusExp(), index => index);

    /// <summary>ln μ, given η.</summary>
    public Func<Smooth, Smooth> LogMean { get; private init; } = index => Inverse(index).Log();

    /// <summary>ln(1 - μ), given η.</summary>
    public Func<Smooth, Smooth> LogRest { get; private init; } = index => (1 - Inverse(index)).Log();

    /// <summary>η = μ to a power; 0 stands for the log.</summary>
    public static GlmLink Power(double power) =>
        power switch
        {
            0 => Log,
            1 => Identity,
            _ => new(power == -1 ? "Reciprocal" : Titled("Power", power), mean => Math.Pow(mean, power), index => index.Power(1 / power)),
        };

    /// <summary>η = (odds to a power - 1) / power; 0 stands for the logit.</summary>
    public static GlmLink OddsPower(double power) =>
        power == 0
            ? Logit
            : new(
                Titled("Odds power", power),
                p => (Math.Pow(p / (1 - p), power) - 1) / power,
                index => 1 / (1 + (1 + (power * index)).Power(-1 / power))
            );

    /// <summary>The canonical link of the negative binomial whose variance is μ + αμ².</summary>
    public static GlmLink NegativeBinomial(double alpha) =>
        new("Neg. Binomial", mean => Math.Log(mean / (mean + (1 / alpha))), index => 1 / (alpha * ((-index).Exp() - 1)));

    public double Mean(double index) => Inverse(index).Value;

    /// <summary>dμ/dη. Pass the same space, of one index, for row after row.</summary>
    public double Slope(double index, SmoothSpace space) => Inverse(space.Begin([[index]], 0)[0]).Derivatives[0];

    private static string Titled(string name, double power) => FormattableString.Invariant($"{name}({power})");

    /// <summary>A link whose two tails are known in logs, and so stay accurate.</summary>
    private static GlmLink InLogs(string title, Func<double, double> index, Func<Smooth, Smooth> logMean, Func<Smooth, Smooth> logRest) =>
        new(title, index, eta => logMean(eta).Exp()) { LogMean = logMean, LogRest = logRest };
}
