using MathNet.Numerics.Distributions;

namespace PanelScript.Interpreter;

/// <summary>
/// Only runiform() and rexponential() give Stata's own numbers: it has not published the other algorithms exactly.
/// </summary>
internal static class RandomFunctions
{
    public static Dictionary<string, Function> Table { get; } =
        new()
        {
            ["runiform"] = Draw("NN", (random, a) => a.Count == 0 ? random.NextDouble()
                : a.Count == 1 ? throw Errors.Invalid("runiform() takes no arguments, or two")
                : a[0] < a[1] ? a[0] + (a[1] - a[0]) * random.NextDouble()
                : double.NaN),
            ["uniform"] = Draw("", (random, _) => random.NextDouble()),
            ["runiformint"] = Draw("nn", (random, a) =>
                a[0] <= a[1]
                    ? Math.Floor(a[0]) + Math.Floor((Math.Floor(a[1]) - Math.Floor(a[0]) + 1) * random.NextDouble())
                    : double.NaN
            ),
            ["rnormal"] = Draw("NN", (random, a) =>
                a.Or(1, 1) >= 0 ? a.Or(0, 0) + a.Or(1, 1) * Tails.InverseNormal(random.NextDouble()) : double.NaN
            ),
            ["rexponential"] = Draw("n", (random, a) => a[0] > 0 ? -a[0] * Math.Log(random.NextDouble()) : double.NaN),
            ["rlogistic"] = Draw("NN", (random, a) =>
                (a.Count == 2 ? a[0] : 0) + (a.Count == 0 ? 1 : a[a.Count - 1]) * Math.Log(1 / random.NextDouble() - 1)
            ),
            ["rweibull"] = Draw("nnN", (random, a) =>
                a[0] > 0 && a[1] > 0 ? a.Or(2, 0) + Weibull.Sample(random, a[0], a[1]) : double.NaN
            ),
            ["rgamma"] = Draw("nn", (random, a) => a[1] > 0 ? a[1] * UnitGamma(random, a[0]) : double.NaN),
            ["rchi2"] = Draw("n", (random, a) => 2 * UnitGamma(random, a[0] / 2)),
            ["rbeta"] = Draw("nn", (random, a) =>
                IsShape(a[0]) && IsShape(a[1]) ? Beta.Sample(random, a[0], a[1]) : double.NaN
            ),
            ["rt"] = Draw("n", (random, a) => IsShape(a[0]) ? StudentT.Sample(random, 0, 1, a[0]) : double.NaN),
            ["rpoisson"] = Draw("n", (random, a) => Count(random, a[0])),
            ["rbinomial"] = Draw("nn", (random, a) =>
                a[0] is >= 1 and <= 1e15 && a[1] is >= 0 and <= 1 ? Successes(random, Math.Floor(a[0]), a[1]) : double.NaN
            ),
            ["rnbinomial"] = Draw("nn", (random, a) =>
                IsShape(a[0]) && a[1] is > 0 and < 1 ? Count(random, Gamma.Sample(random, a[0], a[1] / (1 - a[1]))) : double.NaN
            ),
        };

    private static Function Draw(string signature, Func<Random, Arguments, double> draw) => Function.Typed(signature, a =>
        {
            a.Binder.RandomDraws++;
            var source = new Source(a.Binder.Workspace.Random);
            return new ComputedNode(row => a.At(row).AnyMissingNumber ? Missing.Value : Missing.IfNotFinite(draw(source, a)));
        });

    /// <summary>Outside this range the samplers' rejection steps may never accept.</summary>
    private static bool IsShape(double shape) => shape is >= 1e-10 and <= 2e17;

    private static double UnitGamma(Random random, double shape) => IsShape(shape) ? Gamma.Sample(random, shape, 1) : double.NaN;

    private static double Count(Random random, double mean) =>
        mean is > 0 and < 1e9 ? Poisson.Sample(random, mean)
        : mean == 0 ? 0
        : double.NaN;

    /// <summary>
    /// Many trials are halved through their median order statistic, which is a beta variate (Devroye 1986, X.4).
    /// </summary>
    private static double Successes(Random random, double trials, double p)
    {
        if (trials <= 50)
            return Binomial.Sample(random, Math.Clamp(p, 0, 1), (int)trials);
        var rank = Math.Floor((trials + 1) / 2);
        var median = Beta.Sample(random, rank, trials + 1 - rank);
        return median <= p
            ? rank + Successes(random, trials - rank, (p - median) / (1 - median))
            : Successes(random, rank - 1, p / median);
    }

    /// <summary>Feeds MathNet's samplers from the workspace's stream.</summary>
    private sealed class Source(RandomStream stream) : Random(0)
    {
        public override double NextDouble() => stream.NextUniform();

        protected override double Sample() => stream.NextUniform();
    }
}
