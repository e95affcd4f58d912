using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace PanelScript.Estimation;

/// <summary>The densities of <see cref="ConditionalLikelihood"/>.</summary>
internal static class ConditionalDensities
{
    // The numbers that one unit's recursion may hold.
    private const double MostCells = 2e7;

    /// <summary>Poisson counts given their total are multinomial (Hausman, Hall and Griliches 1984).</summary>
    public static double Poisson(ConditionalUnit unit, double[] score, double[] information)
    {
        var (counts, indexes, regressors) = unit;
        var (total, largest) = (counts.Sum(), indexes.Max());
        var logSum = largest + Math.Log(indexes.Sum(index => Math.Exp(index - largest)));
        var mean = new double[score.Length];
        for (var t = 0; t < counts.Length; t++)
            Linear.AddScaled(mean, Math.Exp(indexes[t] - logSum), regressors[t]);

        var logLikelihood = SpecialFunctions.GammaLn(total + 1);
        for (var t = 0; t < counts.Length; t++)
        {
            var deviation = Linear.Plus(regressors[t], -1, mean);
            logLikelihood += (counts[t] * (indexes[t] - logSum)) - SpecialFunctions.GammaLn(counts[t] + 1);
            Linear.AddScaled(score, counts[t], deviation);
            AddOuter(information, total * Math.Exp(indexes[t] - logSum), deviation);
        }
        return logLikelihood;
    }

    /// <summary>
    /// Binary outcomes given the number of successes (Chamberlain 1980). The sum over all ways to place k successes is built
    /// a row at a time, with the mean and covariance of the regressors' total over those ways. Each step mixes two of these,
    /// so nothing overflows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Logit(ConditionalUnit unit, double[] score, double[] information)
    {
        var (outcomes, indexes, regressors) = unit;
        var successes = (int)outcomes.Sum();

        // Placing the failures is the same problem with signs reversed, and shorter when they are fewer.
        var (placed, sign, marked) = 2 * successes <= outcomes.Length ? (successes, 1, 1) : (outcomes.Length - successes, -1, 0);
        if ((long)placed * (outcomes.Length - placed) > LongConditionalLogit.StepsWorthAvoiding)
            return LongConditionalLogit.Of(unit, score, information);
        var (logSums, means, spreads) = (new double[placed + 1], new double[placed + 1][], new double[placed + 1][]);
        for (var k = 0; k <= placed; k++)
        {
            (logSums[k], means[k], spreads[k]) = (
                k == 0 ? 0 : double.NegativeInfinity,
                new double[score.Length],
                new double[information.Length]
            );
        }
        var (logLikelihood, gap) = (0.0, new double[score.Length]);
        for (var t = 0; t < outcomes.Length; t++)
        {
            if (t % 16 == 15)
                Data.Interruption.ThrowIfRequested();
            for (var k = Math.Min(t + 1, placed); k >= Math.Max(1, placed - (outcomes.Length - 1 - t)); k--)
            {
                var (without, with) = (logSums[k], logSums[k - 1] + (sign * indexes[t]));
                logSums[k] = Math.Max(without, with) + Math.Log(1 + Math.Exp(-Math.Abs(without - with)));
                var share = Math.Exp(with - logSums[k]);
                for (var j = 0; j < gap.Length; j++)
                    gap[j] = means[k - 1][j] + (sign * regressors[t][j]) - means[k][j];
                Mix(means[k], spreads[k], share, gap, spreads[k - 1]);
            }
            if (outcomes[t] != marked)
                continue;
            logLikelihood += sign * indexes[t];
            Linear.AddScaled(score, sign, regressors[t]);
        }
        Linear.AddScaled(score, -1, means[placed]);
        spreads[placed].CopyTo(information, 0);
        return logLikelihood - logSums[placed];
    }

    /// <summary>
    /// Unordered outcomes given how often each occurs. Outcomes are the numbers of their equations, or -1 for the base. As for
    /// the logit, the orderings are built a row at a time, here for every count of each outcome so far.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Multinomial(ConditionalUnit unit, double[] score, double[] information)
    {
        var (outcomes, indexes, regressors) = unit;
        var (equations, width) = (indexes.Length / outcomes.Length, regressors[0].Length);
        var radices = Array.ConvertAll(Data.Rows.All(equations + 1), k => 1 + outcomes.Count(outcome => outcome == k - 1));
        var count = radices.Aggregate(1.0, (product, radix) => product * radix);
        if (count * (information.Length + score.Length) > MostCells)
            throw new EstimationException(
                EstimationException.BadData,
                $"a unit with {outcomes.Length} rows has too many orderings of its outcomes to sum",
                "use fewer periods or regressors, or random effects"
            );
        double Add(double[] sum, int t, int equation)
        {
            if (equation >= 0)
                Linear.AddScaled(sum.AsSpan(equation * width), 1, regressors[t]);
            return equation < 0 ? 0 : indexes[(t * equations) + equation];
        }

        var ways = new (double LogSum, double[] Mean, double[] Spread)[(int)count];
        var (counts, gap) = (new int[radices.Length], new double[score.Length]);
        ways[0] = (0, new double[score.Length], new double[information.Length]);
        for (var state = 1; state < ways.Length; state++)
        {
            Data.Interruption.ThrowIfRequested();
            for (var k = 0; ++counts[k] == radices[k]; k++)
                counts[k] = 0;
            var (logSum, mean, spread) = (double.NegativeInfinity, new double[score.Length], new double[information.Length]);
            for (int k = 0, stride = 1; k < counts.Length; stride *= radices[k++])
            {
                if (counts[k] == 0)
                    continue;
                var before = ways[state - stride];
                Linear.Plus(before.Mean, -1, mean).CopyTo(gap, 0);
                var with = before.LogSum + Add(gap, counts.Sum() - 1, k - 1);
                logSum = Math.Max(logSum, with) + Math.Log(1 + Math.Exp(-Math.Abs(logSum - with)));
                Mix(mean, spread, Math.Exp(with - logSum), gap, before.Spread);
            }
            ways[state] = (logSum, mean, spread);
        }
        var logLikelihood = Data.Rows.All(outcomes.Length).Sum(t => Add(score, t, (int)outcomes[t]));
        Linear.AddScaled(score, -1, ways[^1].Mean);
        ways[^1].Spread.CopyTo(information, 0);
        return logLikelihood - ways[^1].LogSum;
    }

    /// <summary>Mixes a share of other orderings, whose mean lies a gap away, into a mean and covariance.</summary>
    private static void Mix(double[] mean, double[] spread, double share, double[] gap, double[] theirSpread)
    {
        Linear.AddScaled(mean, share, gap);
        Linear.AddScaled(spread, -share, spread);
        Linear.AddScaled(spread, share, theirSpread);
        AddOuter(spread, share * (1 - share), gap);
    }

    public static void AddOuter(double[] triangle, double weight, double[] vector)
    {
        for (var a = 0; a < vector.Length; a++)
            Linear.AddScaled(triangle.AsSpan(Triangle.Size(a)), weight * vector[a], vector.AsSpan(0, a + 1));
    }
}
