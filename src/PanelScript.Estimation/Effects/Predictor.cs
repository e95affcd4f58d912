namespace PanelScript.Estimation;

/// <summary>
/// Adds a coefficient times a column to an index. The column is a regressor, which
/// margins may set or differentiate; or values by row
/// of the data that stay as they are, such as an offset or a term of the unit effect; or, with neither, 1.
/// </summary>
internal sealed record PredictorTerm(int Index, Quantity Coefficient, Regressor? Regressor = null, double[]? Fixed = null)
{
    /// <summary>Where <see cref="Fixed"/> has one value for each unit: the unit of each row.</summary>
    public int[]? UnitOfRow { get; init; }
}

/// <summary>The prediction for the rows of one group.</summary>
internal sealed record Formula(Response Response, IReadOnlyList<PredictorTerm> Terms);

/// <summary>
/// What every estimator gives to predict and margins: a formula for each group, in the
/// parameters of <paramref name="Covariance"/>.
/// <paramref name="GroupOfRow"/> is null where there is one group, and -1 in a row that has none.
/// </summary>
internal sealed record Predictor(string Label, IReadOnlyList<Formula> Formulas, Square Covariance, int[]? GroupOfRow = null)
{
    /// <summary>The prediction in each of the rows, by row of the data; NaN elsewhere and where a regressor is missing.</summary>
    public double[] Predict(Scenario data, int[] rows, int rowCount) =>
        ByRow(data, rows, rowCount, (strip, row) => strip.Values[row]);

    /// <summary>The prediction's standard error by the delta method, likewise.</summary>
    public double[] StandardErrors(Scenario data, int[] rows, int rowCount) =>
        ByRow(data, rows, rowCount, (strip, row) => strip.Prediction(row, Covariance.Order).StandardError(Covariance));

    /// <summary>The rows of each group, in runs of at most <paramref name="length"/>.</summary>
    public List<(Formula Formula, int[] Rows)> Split(int[] rows, int length)
    {
        var members = new List<int>?[Formulas.Count];
        var runs = new List<(Formula, int[])>();
        foreach (var row in rows)
        {
            if ((GroupOfRow?[row] ?? 0) is >= 0 and var group)
                (members[group] ??= []).Add(row);
        }
        for (var group = 0; group < members.Length; group++)
        {
            for (var start = 0; members[group] is { } list && start < list.Count; start += length)
            {
                runs.Add((Formulas[group], list.GetRange(start, Math.Min(length, list.Count - start)).ToArray()));
            }
        }
        return runs;
    }

    private double[] ByRow(Scenario data, int[] rows, int rowCount, Func<PredictionStrip, int, double> read)
    {
        var results = new double[rowCount];
        Array.Fill(results, double.NaN);
        foreach (var (formula, members) in Split(rows, int.MaxValue / 2))
        {
            var strip = new PredictionStrip(formula, data);
            for (var start = 0; start < members.Length; start += Response.StripLength)
            {
                var run = members.AsSpan(start, Math.Min(Response.StripLength, members.Length - start));
                strip.Load(run);
                for (var row = 0; row < run.Length; row++)
                    results[run[row]] = strip.IsComplete(row) ? read(strip, row) : double.NaN;
            }
        }
        return results;
    }
}
