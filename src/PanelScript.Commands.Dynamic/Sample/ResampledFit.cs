namespace PanelScript.Commands.Dynamic;

/// <summary>
/// Carries a bootstrap's covariance of e(b) over to a fit's own parameters, in which its predictions are written.
/// </summary>
internal static class ResampledFit
{
    // A group's term that spreads this much more than its analytic error ran off in some resample, and no line describes that.
    private const double MostSpread = 3;

    public static PanelFit Of(
        PanelFit fit,
        IReadOnlyList<Reported> coefficients,
        Square covariance,
        Predicate<CoefficientName> isCommon
    )
    {
        var used = Array.FindAll(Rows.All(coefficients.Count), k =>
            coefficients[k] is { Status: Status.Estimated } coefficient
            && covariance[k, k] > 0
            && (
                isCommon(coefficient.Name)
                || Math.Sqrt(covariance[k, k]) < MostSpread * coefficient.Quantity.StandardError(fit.Covariance)
            )
        );
        return fit.WithCovariance(
            Array.ConvertAll(used, k => coefficients[k].Quantity),
            Square.From(used.Length, (a, b) => covariance[used[a], used[b]])
        );
    }
}
