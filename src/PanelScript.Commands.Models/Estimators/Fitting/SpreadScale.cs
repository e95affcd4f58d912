namespace PanelScript.Commands.Models;

/// <summary>The name and scale under which a command reports a standard deviation.</summary>
internal sealed record SpreadScale(
    CoefficientName Name,
    Func<Quantity, Quantity> FromDeviation,
    Func<Quantity, Quantity> ToDeviation
)
{
    public static SpreadScale LogVariance { get; } = Logged(CoefficientName.Scalar("lnsig2u"), power: 2);

    /// <summary>α is the variance of a gamma effect.</summary>
    public static SpreadScale LogAlpha { get; } = Logged(CoefficientName.Scalar("lnalpha"), power: 2);

    public static SpreadScale LogDeviation { get; } = Logged(new("lns1_1_1", CoefficientName.Constant), power: 1);

    public static SpreadScale Deviation(string name) => new(CoefficientName.Scalar(name), sigma => sigma, sigma => sigma);

    public static SpreadScale Variance(string name) =>
        new(CoefficientName.Scalar(name), sigma => sigma * sigma, variance => variance.Sqrt());

    private static SpreadScale Logged(CoefficientName name, int power) =>
        new(
            name,
            sigma => sigma.Value == 0 ? PanelFit.LogOfZero * power / 2 : sigma.Log() * power,
            log => log.Value <= PanelFit.LogOfZero * power / 2 ? 0 : (log / power).Exp()
        );
}
