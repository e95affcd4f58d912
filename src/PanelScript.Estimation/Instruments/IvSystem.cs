namespace PanelScript.Estimation;

/// <summary>
/// One equation with its instruments. No column is collinear with those of its list or with the exogenous ones.
/// </summary>
/// <param name="Frame">The outcome, rows, weights and constant. Its own columns are not read.</param>
internal sealed record IvSystem(LinearModel Frame, double[][] Endogenous, double[][] Exogenous, double[][] Excluded)
{
    public double[][] Instruments => [.. Exogenous, .. Excluded];

    public int CoefficientCount => Endogenous.Length + Exogenous.Length + (Frame.Constant is null ? 0 : 1);

    public int InstrumentCount => CoefficientCount + Restrictions;

    /// <summary>How many more instruments it has than it needs.</summary>
    public int Restrictions => Excluded.Length - Endogenous.Length;

    /// <summary>The regression by two-stage least squares, with the endogenous regressors first.</summary>
    public LinearModel Model => Frame with { Columns = [.. Endogenous, .. Exogenous], Instruments = Instruments };

    /// <summary>
    /// The same equation, with the constant and some of the exogenous regressors taken out of every other column.
    /// </summary>
    public IvSystem Without(double[][] controls)
    {
        double[][] kept = [.. Exogenous.Except(controls)];
        var rest = Residuals([Frame.Outcome, .. Endogenous, .. kept, .. Excluded], controls);
        var (exogenous, excluded) = (1 + Endogenous.Length, 1 + Endogenous.Length + kept.Length);
        return new(
            Frame with
            {
                Outcome = rest[0],
                Constant = null,
            },
            rest[1..exogenous],
            rest[exogenous..excluded],
            rest[excluded..]
        );
    }

    /// <summary>What the constant and some controls leave of each column.</summary>
    public double[][] Residuals(double[][] columns, double[][] controls)
    {
        var reduced = new ReducedColumns([.. controls, .. columns], Frame.Rows, Frame.Weights, Frame.Constant);
        var projection = new LinearModel.Projection(reduced.Columns[..controls.Length]);
        return
        [
            .. columns.Select(
                (column, j) =>
                    Frame.Combine(
                        [.. controls, column],
                        [.. reduced.Means[..controls.Length], reduced.Means[controls.Length + j]],
                        [.. projection.Coefficients(reduced.Columns[controls.Length + j]).Select(slope => -slope), 1],
                        0
                    )
            ),
        ];
    }

    /// <summary>The weighted sum of two columns' products.</summary>
    public double Cross(double[] a, double[] b)
    {
        var sum = 0.0;
        foreach (var row in Frame.Rows)
            sum += (Frame.Weights?[row] ?? 1) * a[row] * b[row];
        return sum;
    }
}
