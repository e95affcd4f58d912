using MathNet.Numerics;

namespace PanelScript.Estimation;

/// <summary>A parametric model of durations, in an index and a parameter of shape.</summary>
/// <param name="Name">In full.</param>
/// <param name="IsTime">The index is of the log of time; otherwise it is of the log of the hazard.</param>
internal sealed record DurationDistribution(string Name, bool IsTime)
{
    /// <summary>The name of the parameter of shape; null for the exponential, which has none.</summary>
    public string? Shape =>
        Name switch
        {
            "weibull" => "ln_p",
            "gompertz" => "gamma",
            "lognormal" => "lnsigma",
            "loglogistic" => "lngamma",
            _ => null,
        };

    /// <summary>
    /// As in Stata, the density is that of the log of time, so that the likelihood does not depend on its unit.
    /// </summary>
    public RowDensity Density(Spans spans) =>
        RowDensity.Of((row, index) =>
        {
            var (start, end, shape) = (spans.Start[row], spans.End[row], Shape is null ? 0 : index[1]);
            var log = LogSurvival(end, index[0], shape) - (start > 0 ? LogSurvival(start, index[0], shape) : 0);
            return spans.Failed[row] == 0 ? log : log + LogHazard(end, index[0], shape) + Math.Log(end);
        });

    public Smooth LogSurvival(double time, Smooth index, Smooth shape) =>
        Name switch
        {
            "gompertz" => -time * index.Exp() * RelativeGrowth(shape * time),
            "lognormal" => (-Standard(time, index, shape)).LogNormal(),
            "loglogistic" => -Standard(time, index, shape).LogOnePlusExp(),
            _ => -Standard(time, index, shape).Exp(),
        };

    public Smooth LogHazard(double time, Smooth index, Smooth shape)
    {
        if (Name == "gompertz")
            return index + (shape * time);
        var z = Standard(time, index, shape);
        return Name switch
        {
            "lognormal" => z.LogNormalDensity() - (-z).LogNormal() - shape,
            "loglogistic" => -(-z).LogOnePlusExp() - shape,
            _ => z + shape,
        } - Math.Log(time);
    }

    public Smooth LogMedian(Smooth index, Smooth shape) =>
        Name switch
        {
            "gompertz" => ((1 + (shape * Constants.Ln2 * (-index).Exp())).Log() / shape).Log(),
            "lognormal" or "loglogistic" => index,
            _ => Location(index, shape) + (Math.Log(Constants.Ln2) * (-shape).Exp()),
        };

    /// <summary>NaN where the mean is infinite or has no closed form.</summary>
    public Smooth LogMean(Smooth index, Smooth shape) =>
        Name switch
        {
            "gompertz" => double.NaN,
            "lognormal" => index + ((2 * shape).Exp() / 2),
            "loglogistic" => index + (1 + shape.Exp()).LogGamma() + (1 - shape.Exp()).LogGamma(),
            _ => Location(index, shape) + (1 + (-shape).Exp()).LogGamma(),
        };

    /// <summary>(exp(x) - 1)/x, by its series near 0.</summary>
    private static Smooth RelativeGrowth(Smooth x)
    {
        if (Math.Abs(x.Value) > 0.01)
            return (x.Exp() - 1) / x;
        Smooth sum = 1;
        for (var k = 8; k > 1; k--)
            sum = 1 + (sum * x / k);
        return sum;
    }

    /// <summary>A Weibull's index in the metric of time.</summary>
    private Smooth Location(Smooth index, Smooth shape) => IsTime ? index : -index * (-shape).Exp();

    /// <summary>The log of time, less its location and over its scale.</summary>
    private Smooth Standard(double time, Smooth index, Smooth shape) =>
        (Math.Log(time) - Location(index, shape)) * (Name is "lognormal" or "loglogistic" ? -shape : shape).Exp();
}
