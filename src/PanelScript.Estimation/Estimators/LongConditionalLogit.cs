using System.Numerics;
using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// The conditional logit of a long unit, at a cost that grows with its rows and not with their square. Any constant may be added
/// to the indexes, and one is chosen that makes the observed total the expected one. The chance of that total is then a sum of its
/// characteristic function over a few frequencies, with the derivatives of a quadrature rule whose weights are complex.
/// </summary>
internal static class LongConditionalLogit
{
    /// <summary>The recursion over rows and successes is quicker where it has fewer steps.</summary>
    public const int StepsWorthAvoiding = 60;

    private const double Negligible = 1e-22;

    /// <summary>A <see cref="ConditionalDensity"/>, for a unit with both outcomes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Of(ConditionalUnit unit, double[] score, double[] information)
    {
        var (outcomes, indexes, regressors) = unit;
        var successes = outcomes.Sum();
        var (chances, variance, shift) = Centred(indexes, successes);

        // Bernstein's bound puts a total this far from its mean below rounding. An odd number never has a factor of 0.
        var frequencies = (int)Math.Min(outcomes.Length + 1, 16 + Math.Sqrt(200 + (80 * variance))) | 1;
        var (mean, real, imaginary) = (new double[score.Length], new double[score.Length], new double[score.Length]);
        var (tilted, spreads, total) = (new Complex[chances.Length], new double[chances.Length], 0.0);
        for (var m = 0; m <= frequencies / 2; m++)
        {
            // Each frequency but 0 also stands for its negative.
            var angle = Math.Tau * m / frequencies;
            var turn = Complex.FromPolarCoordinates(1, angle);
            var weight = Complex.FromPolarCoordinates((m == 0 ? 1.0 : 2.0) / frequencies, -angle * (successes % frequencies));
            for (var t = 0; t < chances.Length; t++)
            {
                var factor = 1 - chances[t] + (chances[t] * turn);
                (weight, tilted[t]) = (weight * factor, chances[t] * turn / factor);
            }
            if (weight.Magnitude < Negligible)
                break;
            var root = Complex.Sqrt(weight);
            Array.Clear(real);
            Array.Clear(imaginary);
            for (var t = 0; t < chances.Length; t++)
            {
                var move = root * (tilted[t] - chances[t]);
                Linear.AddScaled(real, move.Real, regressors[t]);
                Linear.AddScaled(imaginary, move.Imaginary, regressors[t]);
                spreads[t] += (weight * tilted[t] * (1 - tilted[t])).Real;
            }
            total += weight.Real;
            Linear.AddScaled(mean, root.Real, real);
            Linear.AddScaled(mean, -root.Imaginary, imaginary);
            ConditionalDensities.AddOuter(information, 1, real);
            ConditionalDensities.AddOuter(information, -1, imaginary);
        }

        var logLikelihood = -Math.Log(total);
        for (var t = 0; t < chances.Length; t++)
        {
            var against = (outcomes[t] == 1 ? -1 : 1) * (indexes[t] + shift);
            logLikelihood -= Math.Max(against, 0) + Math.Log(1 + Math.Exp(-Math.Abs(against)));
            Linear.AddScaled(score, outcomes[t] - chances[t], regressors[t]);
            ConditionalDensities.AddOuter(information, spreads[t], regressors[t]);
        }
        Linear.AddScaled(score, -1 / total, mean);
        ConditionalDensities.AddOuter(information, -1 / total, mean);
        for (var cell = 0; cell < information.Length; cell++)
            information[cell] /= total;
        return logLikelihood;
    }

    /// <summary>Each row's chance and the variance of their total, at a shift that leaves its mean within 0.1 of the one seen.</summary>
    private static (double[] Chances, double Variance, double Shift) Centred(double[] indexes, double successes)
    {
        var odds = Math.Log(successes / (indexes.Length - successes));
        var (low, high, chances) = (odds - indexes.Max(), odds - indexes.Min(), new double[indexes.Length]);
        for (var (shift, steps) = (odds - indexes.Average(), 0); ; steps++)
        {
            var (excess, variance) = (-successes, 0.0);
            for (var t = 0; t < chances.Length; t++)
            {
                excess += chances[t] = 1 / (1 + Math.Exp(-indexes[t] - shift));
                variance += chances[t] * (1 - chances[t]);
            }
            if (!(Math.Abs(excess) > 0.1) || steps == 200)
                return (chances, variance, shift);
            (low, high) = excess > 0 ? (low, shift) : (shift, high);
            shift = shift - (excess / variance) is var next && steps % 4 < 3 && next > low && next < high ? next : (low + high) / 2;
        }
    }
}
