using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// A unit's binary outcomes with the statistic s = Σ y[t] × Terms[t], plus <paramref name="Pairs"/> × Σ y[t-1] y[t] in its
/// last entry. Given their total, their probability is exp(s'b) over the sum of that in all sequences with this total.
/// </summary>
internal sealed record QuadraticSequence(bool[] Outcomes, double[][] Terms, double Pairs)
{
    public bool Varies => Outcomes.Contains(true) && Outcomes.Contains(false);

    /// <summary>
    /// The log probability, with its score and information added to those given. Sequences that share their total so far and
    /// their last outcome are carried together, so the cost grows with the square of the length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogProbability(double[] b, Span<double> score, Square? information)
    {
        var (size, total) = (b.Length, Outcomes.Count(outcome => outcome));
        var width = 1 + size + (information is null ? 0 : size * size);

        // A state holds the log of its summed weights, then the mean and the covariance of the statistic among its sequences.
        var (states, next, gap) = (new double[2 * (total + 1) * width], new double[2 * (total + 1) * width], new double[size]);
        Span<double> At(double[] all, int sum, int last) => all.AsSpan(((2 * sum) + last) * width, width);
        void Clear(double[] all)
        {
            for (var at = 0; at < all.Length; at += width)
                all[at] = double.NegativeInfinity;
        }
        Clear(states);
        states[0] = 0;
        var observed = new double[size];
        for (var t = 0; t < Outcomes.Length; t++, (states, next) = (next, states))
        {
            Clear(next);
            var index = Linear.Dot(Terms[t], b);
            for (var sum = Math.Max(0, total - (Outcomes.Length - t)); sum <= Math.Min(t, total); sum++)
            {
                Mix(At(next, sum, 0), At(states, sum, 0), At(states, sum, 1), gap);
                if (sum == total)
                    continue;
                var again = At(states, sum, 1);
                again[0] += Pairs * b[^1];
                again[size] += Pairs;
                var success = At(next, sum + 1, 1);
                Mix(success, At(states, sum, 0), again, gap);
                success[0] += index;
                Linear.AddScaled(success[1..], 1, Terms[t]);
            }
            if (Outcomes[t])
                Linear.AddScaled(observed, 1, Terms[t]);
            observed[^1] += t > 0 && Outcomes[t] && Outcomes[t - 1] ? Pairs : 0;
        }
        var all = At(next, 0, 0);
        Mix(all, At(states, total, 0), At(states, total, 1), gap);
        for (var j = 0; j < size; j++)
        {
            score[j] += observed[j] - all[1 + j];
            if (information is not null)
                Linear.AddScaled(information.Row(j), 1, all.Slice(1 + size + (j * size), size));
        }
        return Linear.Dot(observed, b) - all[0];
    }

    /// <summary>The state that holds the sequences of two others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mix(Span<double> both, Span<double> first, Span<double> second, double[] gap)
    {
        if (first[0] < second[0])
        {
            Mix(both, second, first, gap);
            return;
        }
        first.CopyTo(both);
        if (double.IsNegativeInfinity(second[0]))
            return;
        var odds = Math.Exp(second[0] - first[0]);
        var share = odds / (1 + odds);
        both[0] += Math.Log(1 + odds);
        for (var at = 1; at < both.Length; at++)
            both[at] += share * (second[at] - first[at]);
        for (var j = 0; j < gap.Length; j++)
            gap[j] = second[1 + j] - first[1 + j];
        for (var j = 0; both.Length > 1 + gap.Length && j < gap.Length; j++)
            Linear.AddScaled(both[(1 + ((j + 1) * gap.Length))..], share * (1 - share) * gap[j], gap);
    }
}
