namespace PanelScript.Commands.Models;

/// <summary>An estimate with its test against 0 and its confidence interval. NaN stands for what does not apply.</summary>
internal sealed record Inference(double Estimate, double StandardError, double Statistic, double P, double Lower, double Upper)
{
    /// <summary>
    /// The half-width of an interval in standard errors: Student's t with these degrees of freedom, or else normal.
    /// </summary>
    public static double Critical(double level, double? degrees) =>
        degrees is { } df ? Tails.InverseUpperT(df, 0.5 - (level / 200)) : -Tails.InverseNormal(0.5 - (level / 200));

    public static Inference Of(double estimate, double standardError, double critical, double? degrees = null)
    {
        var error = standardError > 0 && !Missing.Is(standardError) ? standardError : double.NaN;
        var statistic = estimate / error;
        var p = double.IsNaN(statistic + critical)
            ? double.NaN
            : 2 * (degrees is { } df ? Tails.UpperT(df, Math.Abs(statistic)) : Tails.Normal(-Math.Abs(statistic)));
        return new(estimate, error, statistic, p, estimate - (critical * error), estimate + (critical * error));
    }

    /// <summary>A value that is shown with no error or interval.</summary>
    public static Inference Bare(double estimate) => Of(estimate, double.NaN, double.NaN) with { IsBare = true };

    public bool IsBare { get; private init; }

    /// <summary>
    /// A rising function of the estimate. Its error is by the delta method, and its interval has the transformed ends.
    /// </summary>
    public Inference Transformed(Func<Quantity, Quantity> function)
    {
        var value = function(Quantity.Parameter(0, Estimate));
        return this with
        {
            Estimate = value.Value,
            StandardError = Math.Abs(value.Along([StandardError])),
            Lower = function(Lower).Value,
            Upper = function(Upper).Value,
        };
    }

    public Inference Untested() => this with { Statistic = double.NaN, P = double.NaN };
}
