namespace PanelScript.Estimation;

/// <summary>Where <see cref="EstimatingEquations"/> ended.</summary>
/// <param name="Fit">The last weighted regression, whose coefficients, bread and scores are those of the equations.</param>
/// <param name="Index">By row of the data, with any offset.</param>
internal sealed record GeeSolution(LinearFit Fit, WorkingCorrelation Correlation, double[] Index, int Steps, bool Converged);

/// <summary>
/// Liang and Zeger's (1986) generalised estimating equations. They are the gradient of no likelihood, so they are solved by
/// reweighted least squares, with the correlation estimated again at each step.
/// </summary>
internal sealed record EstimatingEquations(
    GeneralisedLinear Outcome,
    IndexDesign Design,
    WeightedUnits Units,
    double[]? RowWeights
)
{
    private int[] Rows => Units.Rows.Rows;

    /// <param name="index">Where to start: the index of the model for independent rows.</param>
    /// <param name="tolerance">On a step's relative change in the coefficients.</param>
    public GeeSolution Solve(WorkingCorrelation structure, double[] index, double tolerance, int mostSteps)
    {
        var (space, count) = (new SmoothSpace(1), Outcome.Outcome.Length);
        var levels = LinearModel.Of(new double[count], Design, Rows, RowWeights);
        double[]? last = null;
        for (var step = 1; ; step++)
        {
            var (residuals, slopes) = (new double[count], new double[count]);
            foreach (var row in Rows)
            {
                var variance = Outcome.Family.Variance(Outcome.Link.Mean(index[row])) / Outcome.TrialsIn(row);
                residuals[row] = Outcome.PearsonResidual(row, index[row]);
                slopes[row] = variance == 0 ? 0 : Outcome.Link.Slope(index[row], space) / Math.Sqrt(variance);
                if (!double.IsFinite(residuals[row] + slopes[row]))
                    throw new EstimationException(
                        EstimationException.NotConverged,
                        $"the estimates diverge: the mean leaves its range in observation {row + 1}",
                        "choose a simpler corr(), or another link()"
                    );
            }
            var correlation = structure.Estimated(residuals, Units);
            var whiten = correlation.Whitening(Units.Rows);
            double[] Weighted(double[] column)
            {
                var product = new double[count];
                Linear.Multiply(product, slopes, column);
                return whiten(product);
            }
            var model = (
                levels with
                {
                    Outcome = Design.Offset is { } offset ? Linear.Plus(index, -1, offset) : index,
                }
            ).Transformed(Weighted);
            var fit = (model with { Outcome = Linear.Plus(model.Outcome, 1, whiten(residuals)) }).Fit();
            index = Linear.Plus(Design.Offset ?? levels.Outcome, -1, levels.Residuals(fit));

            double[] coefficients = [.. fit.Coefficients().Select(known => known.Quantity.Value)];
            var converged =
                last?.Zip(coefficients).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance * (Math.Abs(pair.First) + 1))
                == true;
            if (converged || step >= mostSteps)
                return new(fit, correlation, index, step, converged);
            last = coefficients;
        }
    }
}
