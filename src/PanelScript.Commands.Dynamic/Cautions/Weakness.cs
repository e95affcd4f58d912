namespace PanelScript.Commands.Dynamic;

/// <summary>Finds parameters that only the shape of a likelihood identifies, and barely.</summary>
internal static class Weakness
{
    // The other parameters together can take its place to within this share of its variance.
    private const double LeastOwnShare = 2e-3;

    /// <param name="largestError">
    /// On a parameter's own scale: with a larger one, its interval holds nearly every sensible value.
    /// </param>
    public static List<CoefficientName> Of(PanelFit fit, IReadOnlyList<Parameter> suspects, double largestError = 1)
    {
        if (suspects.Count == 0 || !fit.Converged)
            return [];
        var (covariance, factor) = (fit.Covariance, new Ldl(fit.Covariance));
        bool IsWeak(Parameter parameter)
        {
            var (k, unit) = (parameter.Position, new double[covariance.Order]);
            unit[k] = 1;
            return Math.Sqrt(covariance[k, k]) > largestError * parameter.Scale
                || (fit.Clusters is null && covariance[k, k] * factor.Quadratic(unit) > 1 / LeastOwnShare);
        }
        return
        [
            .. suspects
                .Where(p => fit.StatusOf(p) == Status.NotIdentified || (fit.StatusOf(p) == Status.Estimated && IsWeak(p)))
                .Select(p => p.Name),
        ];
    }

    public static IEnumerable<string> Warning(IReadOnlyList<CoefficientName> weak) =>
        weak.Count == 0
            ? []
            :
            [
                Paragraph.Wrapped(
                    $"Warning: the data barely identify {string.Join(", ", weak)}. Quite other values fit about as well, so the "
                        + "results lean on the model's functional form, and the intervals are unreliable."
                ),
            ];
}
