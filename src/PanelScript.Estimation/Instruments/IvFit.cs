namespace PanelScript.Estimation;

/// <summary>An estimate of an <see cref="IvSystem"/>. Its covariance has no small-sample factor.</summary>
/// <param name="Coefficients">The slopes, then any constant, written in the parameters of the covariance.</param>
internal sealed record IvFit(List<(Quantity Quantity, Status Status)> Coefficients, Square Covariance, double[] Residuals)
{
    /// <summary>Multiway clusters gave negative eigenvalues, which were set to 0.</summary>
    public bool WasIndefinite { get; init; }

    /// <summary>Two-stage least squares where κ is 1, and LIML and its kin otherwise.</summary>
    /// <param name="isFixed">κ does not tend to 1 as LIML's does, so the sandwich must allow for it.</param>
    public static IvFit KClass(IvSystem system, ErrorSpread spread, double kappa = 1, bool isFixed = false)
    {
        var model = system.Model with { Kappa = kappa };
        var fit = Identified(model);
        var scored = isFixed
            ?
            [
                .. fit.ScoreColumns.Select(
                    (fitted, j) => Linear.Plus(fitted, 1 - kappa, Linear.Plus(model.Columns[j], -1, fitted))
                ),
            ]
            : fit.ScoreColumns;
        var (covariance, wasIndefinite) = spread.Of(model, fit, scored);
        return new(fit.Coefficients(), covariance, fit.Residuals) { WasIndefinite = wasIndefinite };
    }

    public static LinearFit Identified(LinearModel model) =>
        model.Fit() is var fit && !fit.Omitted.Contains(true) ? fit : throw NotIdentified();

    public static EstimationException NotIdentified() =>
        new(
            EstimationException.NotIdentified,
            "equation not identified",
            "there must be at least as many excluded instruments as endogenous regressors"
        );
}
