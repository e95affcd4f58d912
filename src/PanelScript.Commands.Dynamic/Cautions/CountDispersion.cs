using MathNet.Numerics;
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
        var modelled = model.Units.Spells(data).Slice(model.Units.InitialPeriods);
        var (y, unitOfRow) = (data.Values(model.Outcome), model.Units.UnitOfRow(data));
        var index = model.Predictors(new("xb"), data)[0].Predict(data.AsObserved, modelled.Rows, y.Length);
        var (count, ratios, moment, products) = (0.0, 0.0, 0.0, new Square(2));
        for (var unit = 0; unit < modelled.Units; unit++)
        {
            var rows = modelled[unit].ToArray();
            var deviation = model.Deviation(model.Units.GroupOf[unitOfRow[rows[0]]]).Value;
            var (counts, means) = (Array.ConvertAll(rows, row => y[row]), Array.ConvertAll(rows, row => Math.Exp(index[row])));
            var (factors, score) = model.GammaEffect ? Gamma(counts, means, deviation) : Lognormal(counts, means, deviation);
            var (weight, own) = (model.Units.Weights?[unitOfRow[rows[0]]] ?? 1, 0.0);
            for (var t = 0; t < rows.Length; t++)
            {
                var mean = means[t] * factors[t].Mean;
                var (error, variance) = (counts[t] - mean, mean + (means[t] * means[t] * factors[t].Variance));
                if (!(variance > 1e-8))
                    continue;
                (count, ratios) = (count + weight, ratios + (weight * error * error / variance));

                // Less what the error itself foretells, and weighted by the share of the variance that is Poisson.
                own += ((error * error) - variance - (((2 * variance / mean) - 1) * error)) * mean / (variance * variance);
            }
            moment += weight * own;
            var repeats = model.Weight?.Kind == WeightKinds.Frequency ? weight : weight * weight;
            products.Add(Square.From(2, (a, b) => (a == 0 ? score : own) * (b == 0 ? score : own)), repeats);
        }

        // The estimate of the effect's variance has already taken up the part that goes with its score.
        (Ratio, Z) = (ratios / count, moment / Math.Sqrt(new Ldl(products).Pivots[1]));
    }

    /// <summary>The mean of the squared errors over their variances.</summary>
    public double Ratio { get; }

    public double Z { get; }

    public double P => 2 * Normal.CDF(0, 1, -Math.Abs(Z));

    private static Forecasts Gamma(double[] counts, double[] means, double deviation)
    {
        var (alpha, seen, expected) = (deviation * deviation, 0.0, 0.0);
        var factors = new (double Mean, double Variance)[counts.Length];
        for (var t = 0; t < counts.Length; t++)
        {
            var mean = (1 + (alpha * seen)) / (1 + (alpha * expected));
            factors[t] = (mean, mean * alpha / (1 + (alpha * expected)));
            (seen, expected) = (seen + counts[t], expected + means[t]);
        }

        // The posterior mean of ln ν - ν, less its prior mean.
        double Expected(double shape, double rate) => SpecialFunctions.DiGamma(shape) - Math.Log(rate) - (shape / rate);
        var size = 1 / alpha;
        return new(factors, alpha < 1e-6 ? 0 : size * (Expected(size, size) - Expected(size + seen, size + expected)));
    }

    private static Forecasts Lognormal(double[] counts, double[] means, double deviation)
    {
        var side = (int)Math.Clamp(Reach * 1.5 * deviation * Math.Sqrt(counts.Sum() + 1), 20, 2000);
        var nodes = Array.ConvertAll(Rows.All((2 * side) + 1), node => (node - side) * Reach / side);
        var (values, logs) = (Array.ConvertAll(nodes, z => Math.Exp(deviation * z)), Array.ConvertAll(nodes, z => -z * z / 2));
        (double Mean, double Square) Moments(double[] of)
        {
            var (total, first, second, peak) = (0.0, 0.0, 0.0, logs.Max());
            for (var node = 0; node < nodes.Length; node++)
            {
                var weight = Math.Exp(logs[node] - peak);
                (total, first, second) = (total + weight, first + (weight * of[node]), second + (weight * of[node] * of[node]));
            }
            return (first / total, second / total);
        }
        var factors = new (double Mean, double Variance)[counts.Length];
        for (var t = 0; t < counts.Length; t++)
        {
            var (mean, square) = Moments(values);
            factors[t] = (mean, square - (mean * mean));
            for (var node = 0; node < nodes.Length; node++)
                logs[node] += (counts[t] * deviation * nodes[node]) - (means[t] * values[node]);
        }
        return new(factors, deviation == 0 ? 0 : Moments(nodes).Square - 1);
    }

    /// <param name="Factors">Before each period, the mean and variance of the factor that multiplies the unit's means.</param>
    /// <param name="Score">The unit's score in the log of the effect's spread.</param>
    private sealed record Forecasts((double Mean, double Variance)[] Factors, double Score);
}
