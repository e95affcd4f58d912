using MathNet.Numerics.Distributions;

namespace PanelScript.Commands.Dynamic;

/// <summary>
/// Compares the squared errors of a Poisson model's forecasts, one period ahead, with the variances that it gives them. Given the
/// unit's earlier counts, each ratio has mean 1 if the model is right, lags or no lags.
/// </summary>
internal sealed class CountDispersion
{
    private const double Reach = 6;

    public CountDispersion(XtunbalModel model, Workspace workspace)
    {
        var data = model.DataIn(workspace);
        var (modelled, y, unitOfRow) = (model.Units.Spells(data).Slice(model.Units.InitialPeriods), data.Values(model.Outcome), model.Units.UnitOfRow(data));
        var index = model.Predictors(new("xb"), data)[0].Predict(data.AsObserved, modelled.Rows, y.Length);
        double count = 0, sum = 0, squares = 0;
        for (var unit = 0; unit < modelled.Units; unit++)
        {
            var rows = modelled[unit].ToArray();
            var deviation = model.Deviation(model.Units.GroupOf[unitOfRow[rows[0]]]).Value;
            var (counts, means) = (Array.ConvertAll(rows, row => y[row]), Array.ConvertAll(rows, row => Math.Exp(index[row])));
            var effects = model.GammaEffect ? GammaEffects(counts, means, deviation) : NormalEffects(counts, means, deviation);
            var excess = effects
                .Select((effect, t) => (Error: counts[t] - (means[t] * effect.Mean), Variance: means[t] * (effect.Mean + (means[t] * effect.Variance))))
                .Sum(forecast => forecast.Variance > 1e-8 ? (forecast.Error * forecast.Error / forecast.Variance) - 1 : 0);
            var weight = model.Units.Weights?[unitOfRow[rows[0]]] ?? 1;
            var repeats = model.Weight?.Kind == WeightKinds.Frequency ? weight : weight * weight;
            (count, sum, squares) = (count + (weight * rows.Length), sum + (weight * excess), squares + (repeats * excess * excess));
        }
        Ratio = 1 + (sum / count);
        Z = sum / Math.Sqrt(squares);
    }

    /// <summary>The mean of the squared errors over their variances.</summary>
    public double Ratio { get; }

    public double Z { get; }

    public double P => 2 * Normal.CDF(0, 1, -Math.Abs(Z));

    /// <summary>Before each period, the mean and variance of the factor that multiplies the unit's Poisson means.</summary>
    private static IEnumerable<(double Mean, double Variance)> GammaEffects(double[] counts, double[] means, double deviation)
    {
        var (alpha, seen, expected) = (deviation * deviation, 0.0, 0.0);
        for (var t = 0; t < counts.Length; (seen, expected, t) = (seen + counts[t], expected + means[t], t + 1))
        {
            var mean = (1 + (alpha * seen)) / (1 + (alpha * expected));
            yield return (mean, mean * alpha / (1 + (alpha * expected)));
        }
    }

    /// <inheritdoc cref="GammaEffects"/>
    private static IEnumerable<(double Mean, double Variance)> NormalEffects(double[] counts, double[] means, double deviation)
    {
        var side = (int)Math.Clamp(Reach * 1.5 * deviation * Math.Sqrt(counts.Sum() + 1), 20, 2000);
        var nodes = Array.ConvertAll(Rows.All((2 * side) + 1), node => (node - side) * Reach / side);
        var (factors, logs) = (Array.ConvertAll(nodes, z => Math.Exp(deviation * z)), Array.ConvertAll(nodes, z => -z * z / 2));
        for (var t = 0; t < counts.Length; t++)
        {
            double total = 0, first = 0, second = 0, peak = logs.Max();
            for (var node = 0; node < nodes.Length; node++)
            {
                var weight = Math.Exp(logs[node] - peak);
                (total, first, second) = (total + weight, first + (weight * factors[node]), second + (weight * factors[node] * factors[node]));
                logs[node] += (counts[t] * deviation * nodes[node]) - (means[t] * factors[node]);
            }
            yield return (first / total, (second / total) - Math.Pow(first / total, 2));
        }
    }
}
