using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace PanelScript.Estimation;

/// <summary>The two densities of <see cref="ConditionalLikelihood"/>.</summary>
internal static class ConditionalDensities
{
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
                Linear.AddScaled(means[k], share, gap);
                Linear.AddScaled(spreads[k], -share, spreads[k]);
                Linear.AddScaled(spreads[k], share, spreads[k - 1]);
                AddOuter(spreads[k], share * (1 - share), gap);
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

    private static void AddOuter(double[] triangle, double weight, double[] vector)
    {
        for (var a = 0; a < vector.Length; a++)
            Linear.AddScaled(triangle.AsSpan(Triangle.Size(a)), weight * vector[a], vector.AsSpan(0, a + 1));
    }
}
