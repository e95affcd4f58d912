namespace PanelScript.Estimation;

/// <summary>
/// What is averaged: the prediction, or its derivative in a continuous variable. Either
/// may be in logs, which makes the derivative
/// an elasticity or a semi-elasticity.
/// </summary>
internal sealed record Margin(string? Derivative = null, bool LogOfPrediction = false, bool LogOfVariable = false);

/// <summary>
/// The one computation behind every average prediction and effect, with the gradient that the delta method needs.
/// </summary>
internal sealed record Margins(Predictor Predictor, int[] Rows, double[]? Weights, Machine Machine)
{
    private const int RowsInJob = 32 * Response.StripLength;

    private readonly List<(Formula Formula, int[] Rows)> jobs = Predictor.Split(Rows, RowsInJob);

    /// <summary>
    /// Is given each average, and by row of the data how far a unit of that row's weight moves it. It returns the average to use.
    /// </summary>
    public Func<Quantity, double[], Quantity>? Observer { get; init; }

    public Quantity Average(Scenario scenario, Margin? margin = null) => Averages(scenario, [margin ?? new()])[0];

    /// <summary>The average change when a variable goes from one value to another.</summary>
    public Quantity Change(Scenario scenario, string series, double from, double to) =>
        Average(scenario.With(series, new(to))) - Average(scenario.With(series, new(from)));

    /// <summary>Several margins from one pass over the rows.</summary>
    public Quantity[] Averages(Scenario scenario, IReadOnlyList<Margin> margins)
    {
        var sums = new MarginSums[jobs.Count];
        double[][]? byRow = Observer is null ? null : [.. margins.Select(_ => new double[Rows.Max() + 1])];
        var formulas = jobs.ConvertAll(job => scenario.WithoutZeros(job.Formula));
        Machine.ForEach(jobs.Count, job => sums[job] = new(formulas[job], scenario, margins, jobs[job].Rows, Weights, byRow));
        var total = sums.Sum(sum => sum.Weight);
        var averages = new Quantity[margins.Count];
        for (var m = 0; m < averages.Length; m++)
        {
            var (value, gradient) = (0.0, new double[Predictor.Covariance.Order]);
            for (var job = 0; job < sums.Length; job++)
            {
                value += sums[job].Values[m];
                var terms = formulas[job].Terms;
                for (var k = 0; k < terms.Count; k++)
                    terms[k].Coefficient.AddGradientTo(gradient, sums[job].Slopes[m][k] / total);
            }
            averages[m] = Quantity.WithGradient(value / total, gradient);
            if (byRow is null)
                continue;
            foreach (var row in Rows.Where(row => Weights?[row] is not 0))
                byRow[m][row] = ((byRow[m][row] / (Weights?[row] ?? 1)) - averages[m].Value) / total;
            averages[m] = Observer!(averages[m], byRow[m]);
        }
        return averages;
    }
}
