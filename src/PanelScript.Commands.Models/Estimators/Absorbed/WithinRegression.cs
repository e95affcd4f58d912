namespace PanelScript.Commands.Models;

/// <summary>Least squares within absorbed effects, as areg and reghdfe both fit it. They differ in their errors.</summary>
internal sealed class WithinRegression
{
    private readonly bool _frequencies;

    public WithinRegression(EstimationRun run, Absorption absorption, Series outcome, IReadOnlyList<Term> terms)
    {
        Design = run.Design("", terms, absorption.Effects.HasIntercept);
        Pooled = LinearModel.Of(run.Data.Values(outcome), Design, run.Rows, LeastSquaresResults.Weights(run));
        var transform = new WithinTransform(absorption.Effects, Pooled.Weights, absorption.Demeaning);
        var (model, demeaned, columns) = transform.Of(Pooled);
        absorption.NoteAbsorbed(Design, columns.Select(column => column.IsAbsorbed));
        (Fit, TotalSquares, Iterations, _frequencies) = (
            model.Fit(),
            demeaned.TotalSquares,
            transform.Iterations,
            run.Frequencies
        );
    }

    public IndexDesign Design { get; }

    /// <summary>The regression on the columns as they are.</summary>
    public LinearModel Pooled { get; }

    public LinearFit Fit { get; }

    /// <summary>Of the outcome, before the effects were taken out.</summary>
    public double TotalSquares { get; }

    public int Iterations { get; }

    public RowScores Scores =>
        new(Pooled.Rows, Fit.Residuals, Fit.ScoreColumns, Fit.Means, Design.HasConstant)
        {
            Weights = Pooled.Weights,
            Frequencies = _frequencies,
        };

    /// <summary>
    /// By row of the data: the outcome less the residual, the regressors' part and, if it is reported, the constant.
    /// </summary>
    public double[] SumOfEffects(bool lessConstant)
    {
        var (sum, constant) = (new double[Pooled.Outcome.Length], lessConstant ? Fit.Coefficients()[^1].Quantity.Value : 0);
        foreach (var row in Pooled.Rows)
        {
            sum[row] = Pooled.Outcome[row] - Fit.Residuals[row] - constant;
            for (var j = 0; j < Fit.Slopes.Length; j++)
                sum[row] -= Fit.Slopes[j] * Pooled.Columns[j][row];
        }
        return sum;
    }
}
