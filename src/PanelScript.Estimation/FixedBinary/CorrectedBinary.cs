namespace PanelScript.Estimation;

/// <summary>How the bias from estimating the effects is taken out. With no jackknife, the correction is analytical.</summary>
/// <param name="Of">The effects whose bias is corrected; neither, for plain maximum likelihood.</param>
internal sealed record BiasCorrection(Dimensions Of, int Lags = 0, PanelJackknife? Jackknife = null);

/// <summary>
/// The slopes and average effects of a fixed-effects probit or logit after a correction, with their covariances.
/// </summary>
internal sealed record CorrectedBinary(double[] Slopes, Square SlopeCovariance, double[] Effects, Square EffectCovariance)
{
    /// <summary>Rows whose outcomes are all but certain, which the correction of the average effects leaves out.</summary>
    public int CertainRows { get; init; }

    /// <summary>
    /// Moves the fit to the corrected slopes, where their errors come from the expected information. Without a correction they
    /// come from the observed information, as a probit's with indicators would.
    /// </summary>
    /// <param name="columns">Those that the fit kept.</param>
    /// <param name="unsampled">The share of the population that is not in the sample.</param>
    public static CorrectedBinary Of(
        BinaryPanelFit fit,
        BiasCorrection correction,
        IReadOnlyList<DesignColumn> columns,
        IReadOnlyList<PartialEffect> effects,
        double[] times,
        double unsampled = 1
    )
    {
        if (Array.IndexOf(fit.RunsAway, true) is >= 0 and var infinite)
            throw new EstimationException(
                EstimationException.NotConverged,
                $"{columns[infinite].Name} has no finite coefficient: with the effects, it predicts some outcomes perfectly",
                "leave it out of the model, or use more periods"
            );
        if (!fit.Converged)
            throw new EstimationException(
                EstimationException.NotConverged,
                $"convergence not achieved in {fit.Iterations} iterations",
                "the regressors and effects may predict the outcome perfectly; simplify the model"
            );
        var terms = new IncidentalBias(fit, correction.Of, correction.Lags);
        if (correction.Of is (false, false))
        {
            var plain = new AverageEffects(fit, terms, effects);
            var covariance = plain.Covariance(unsampled);
            return new(fit.Slopes, new Ldl(fit.ObservedInformation()).Inverse(), plain.Values, covariance);
        }

        var jackknifed = correction.Jackknife?.Correct(
            [.. fit.Slopes, .. new AverageEffects(fit, terms, effects).Values],
            fit.Panel,
            times,
            columns,
            effects
        );
        fit.MoveTo(jackknifed?[..columns.Count] ?? terms.CorrectedSlopes());
        var averages = new AverageEffects(fit, new(fit, correction.Of, correction.Lags), effects);
        return new(
            fit.Slopes,
            averages.SlopeCovariance,
            jackknifed?[columns.Count..] ?? averages.Corrected(),
            averages.Covariance(unsampled)
        )
        {
            CertainRows = averages.CertainRows,
        };
    }
}
