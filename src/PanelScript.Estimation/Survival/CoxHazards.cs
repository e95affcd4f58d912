namespace PanelScript.Estimation;

/// <summary>
/// The Cox model at given indexes: its partial likelihood, residuals and baseline. Arrays are by place among the sample's rows.
/// Efron's method takes tied failures one at a time, each time with a smaller share of them still at risk; Breslow's takes them
/// at once.
/// </summary>
internal sealed class CoxHazards
{
    private readonly RiskSets sets;
    private readonly double[] weights, risks, weighted, totals;
    private readonly List<Step> steps = [];

    // The largest index, which is taken out of the risks so that none overflows.
    private readonly double shift;

    public CoxHazards(RiskSets sets, double[] index, double[]? weights, bool isEfron)
    {
        (this.sets, this.weights, shift) = (sets, weights ?? LinearModel.Ones(index.Length), index.Max());
        risks = Array.ConvertAll(index, value => Math.Exp(value - shift));
        weighted = Times(risks, this.weights);
        totals = sets.Totals(weighted);
        Failed = new double[index.Length];
        foreach (var (time, tied) in sets.Failures.Index())
        {
            var (count, own, weight) = (
                isEfron ? tied.Length : 1,
                tied.Sum(place => weighted[place]),
                tied.Sum(place => this.weights[place])
            );
            for (var k = 0.0; k < count; k++)
                steps.Add(new(time, k / count, weight / count, totals[time] - (k / count * own), 1.0 / count));
            LogLikelihood += tied.Sum(place => this.weights[place] * (index[place] - shift));
            Array.ForEach(tied, place => Failed[place] = 1);
        }
        LogLikelihood -= steps.Sum(step => step.Weight * Math.Log(step.Total));
        Expected = Exposure(LinearModel.Ones(steps.Count));
    }

    public double LogLikelihood { get; }

    public double[] Failed { get; }

    /// <summary>Each row's cumulative hazard over its span.</summary>
    public double[] Expected { get; }

    /// <summary>A column's mean among the rows at risk at each step, each counted by its hazard.</summary>
    public double[] Means(double[] column)
    {
        var products = Times(weighted, column);
        var (sums, own) = (sets.Totals(products), sets.Failures.ConvertAll(tied => tied.Sum(place => products[place])));
        return [.. steps.Select(step => (sums[step.Time] - (step.Gone * own[step.Time])) / step.Total)];
    }

    /// <summary>The weighted cross products of some <see cref="Means"/>.</summary>
    public Square MeanProducts(double[][] means)
    {
        double[] stepWeights = [.. steps.Select(step => step.Weight)];
        var scaled = Array.ConvertAll(means, mean => Times(mean, stepWeights));
        return Square.From(means.Length, (a, b) => Linear.Dot(scaled[a], means[b]));
    }

    /// <summary>A failing row's value less the mean of those at risk; 0 in other rows.</summary>
    public double[] Schoenfeld(double[] column)
    {
        var (means, centres) = (Means(column), new double[totals.Length]);
        foreach (var (k, step) in steps.Index())
            centres[step.Time] += step.Share * means[k];
        return [.. column.Select((value, place) => Failed[place] == 0 ? 0 : value - centres[sets.Beyond[place] - 1])];
    }

    /// <summary>Each row's part of a coefficient's score (Lin and Wei, 1989).</summary>
    public double[] Scores(double[] column) =>
        Linear.Plus(Linear.Plus(Schoenfeld(column), -1, Times(column, Expected)), 1, Exposure(Means(column)));

    /// <summary>Breslow's cumulative hazard at each row's end, where the index is 0.</summary>
    public double[] BaselineHazard() =>
        sets.Accumulated(
            [.. sets.Failures.Select((tied, time) => tied.Sum(place => weights[place]) / totals[time] * Math.Exp(-shift))],
            fromOrigin: true
        );

    /// <summary>Kalbfleisch and Prentice's survivor function, likewise.</summary>
    public double[] BaselineSurvival()
    {
        double Drop(int[] tied, int time)
        {
            // Everyone at risk fails. A finite stand-in keeps the running sums numbers.
            if (tied.Sum(place => weighted[place]) >= totals[time] * (1 - 1e-12))
                return 1e300;
            double Excess(double log) =>
                tied.Sum(place => weighted[place] / -MathNet.Numerics.SpecialFunctions.Expm1(-Math.Exp(log) * risks[place]))
                - totals[time];
            var least = Math.Log(tied.Sum(place => weights[place]) / totals[time]);
            return Math.Exp(
                MathNet.Numerics.RootFinding.Bisection.FindRoot(log => Excess(log) / totals[time], least - 1, least + 50, 1e-12)
                    - shift
            );
        }
        return Array.ConvertAll(sets.Accumulated([.. sets.Failures.Select(Drop)], fromOrigin: true), sum => Math.Exp(-sum));
    }

    private static double[] Times(double[] a, double[] b)
    {
        var product = new double[a.Length];
        Linear.Multiply(product, a, b);
        return product;
    }

    /// <summary>For each row, the sum of its hazard times a value, over the steps at which it is at risk.</summary>
    private double[] Exposure(double[] values)
    {
        var (all, spared) = (new double[totals.Length], new double[totals.Length]);
        foreach (var (k, step) in steps.Index())
        {
            all[step.Time] += values[k] * step.Weight / step.Total;
            spared[step.Time] += step.Gone * values[k] * step.Weight / step.Total;
        }
        return
        [
            .. sets.Accumulated(all)
                .Select((sum, place) => risks[place] * (sum - (Failed[place] == 0 ? 0 : spared[sets.Beyond[place] - 1]))),
        ];
    }

    /// <param name="Gone">The share of the tied rows that is no longer at risk.</param>
    /// <param name="Total">The weighted risk of those that are.</param>
    /// <param name="Share">This step's share of its time.</param>
    private readonly record struct Step(int Time, double Gone, double Weight, double Total, double Share);
}
