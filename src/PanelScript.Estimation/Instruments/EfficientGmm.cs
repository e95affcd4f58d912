namespace PanelScript.Estimation;

/// <summary>
/// Efficient GMM for one equation: two-stage least squares, and then steps weighted by the moments' covariance.
/// </summary>
internal sealed class EfficientGmm
{
    private readonly IvSystem system;
    private readonly double[][] regressors,
        instruments;
    private readonly double[] outcome;

    /// <param name="iterates">Goes on until the estimates settle, in place of stopping after the second step.</param>
    public EfficientGmm(IvSystem system, ErrorSpread weights, bool iterates = false)
    {
        // Columns are taken about their means, with the constant as a last one.
        var (centred, constant) = (system.Without([]), system.Frame.Constant is { } ones ? [ones] : Array.Empty<double[]>());
        (this.system, outcome) = (system, centred.Frame.Outcome);
        (regressors, instruments) = ([.. centred.Model.Columns, .. constant], [.. centred.Instruments, .. constant]);
        double[] WithInstruments(double[] column) =>
            Array.ConvertAll(instruments, instrument => system.Cross(instrument, column));
        var moments = new LinearMoments(Array.ConvertAll(regressors, WithInstruments), WithInstruments(outcome));
        Residuals = IvFit.Identified(system.Model).Residuals;
        for (GmmStep? earlier = null; ; earlier = Step)
        {
            (Step, Steps) = (new(moments, new(weights.Of(system, Residuals, instruments))), Steps + 1);
            if (Step.Weighting.Rank < instruments.Length)
            {
                throw new EstimationException(
                    EstimationException.Statistical,
                    "GMM has no weight matrix, since the covariance of the moments is singular",
                    "there are too few clusters for the instruments, or an indicator marks just one; use 2SLS, or "
                        + "ivreg2's partial()"
                );
            }
            Residuals = (double[])outcome.Clone();
            for (var k = 0; k < regressors.Length; k++)
                Linear.AddScaled(Residuals, -Step.Coefficients[k], regressors[k]);
            if (!iterates || (earlier is not null && Step.HasSettled(earlier, Steps)))
                return;
        }
    }

    public GmmStep Step { get; }

    public int Steps { get; } = 1;

    private double[] Residuals { get; }

    /// <param name="errors">For a sandwich from the last residuals; null to take the weights as efficient.</param>
    public IvFit Fit(ErrorSpread? errors)
    {
        var covariance = errors is null
            ? Step.Bread
            : GmmStep.Sandwich(Step.Influence, errors.Of(system, Residuals, instruments));
        var coefficients = Step.Coefficients.Select((value, k) => Quantity.Parameter(k, value)).ToList();
        if (system.Frame.Constant is { } ones)
        {
            double Mean(double[] column) => system.Cross(column, ones) / system.Cross(ones, ones);
            double[] gradient = [.. system.Model.Columns.Select(column => -Mean(column)), 1];
            coefficients[^1] = Quantity.WithGradient(
                Mean(system.Frame.Outcome) + Linear.Dot(gradient, Step.Coefficients),
                gradient
            );
        }
        return new(coefficients.ConvertAll(coefficient => (coefficient, Status.Estimated)), covariance, Residuals);
    }
}
