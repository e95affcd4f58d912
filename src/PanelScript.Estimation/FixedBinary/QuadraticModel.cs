using MathNet.Numerics;

namespace PanelScript.Estimation;

internal enum QuadraticKind
{
    /// <summary>The lag's statistic counts pairs of successes (Bartolucci and Nigro 2010, simplified).</summary>
    Basic,

    /// <summary>The last period has its own constant and slopes too (Bartolucci and Nigro 2010).</summary>
    Extended,

    /// <summary>The lag's statistic counts pairs of equal outcomes (Bartolucci, Nigro and Pigini 2018).</summary>
    EqualPairs,

    /// <summary>Approximates the dynamic logit, around a static fit (Bartolucci and Nigro 2012).</summary>
    Pseudo,
}

/// <summary>Coefficients in the order: slopes, those of an extended model's last period, the lag.</summary>
/// <param name="Influences">Each unit's score, with what it does through any first step.</param>
internal sealed record QuadraticFit(QuadraticExponential Maximum, double[][] Scores, double[][] Influences, bool Converged)
{
    public Square Sandwich(double[][] scores) =>
        Maximum.Bread.Around(Square.From(Maximum.Bread.Order, (a, b) => scores.Sum(score => score[a] * score[b])));
}

/// <summary>
/// A quadratic exponential model: a dynamic binary model whose unit effects go when each unit's total is given. A unit's rows are
/// consecutive periods, and the first is its initial condition.
/// </summary>
internal sealed record QuadraticModel(QuadraticKind Kind, double[] Outcome, IReadOnlyList<double[]> Columns, UnitRows Units)
{
    public int Size => Kind == QuadraticKind.Extended ? (2 * Columns.Count) + 2 : Columns.Count + 1;

    public QuadraticFit Fit(FitOptions options)
    {
        var (machine, all) = (options.Machine, Data.Rows.All(Units.Units));
        var used = Array.FindAll(all, unit => Sequence(unit, null).Varies);
        if (used.Length == 0)
            throw new EstimationException(
                EstimationException.NoObservations,
                "the outcome does not vary in any unit after its first period",
                "a unit needs three periods, and a change between two of the later ones"
            );
        var statics = Kind == QuadraticKind.Pseudo && Columns.Count > 0 ? Array.ConvertAll(all, Static) : null;
        var first = statics is null
            ? null
            : new QuadraticExponential(Array.FindAll(statics, unit => unit.Varies), Columns.Count, options);
        QuadraticSequence[] Sequences(double[] slopes) =>
            machine.Map(used, used.Length * 10, unit =>
                Sequence(unit, Kind == QuadraticKind.Pseudo ? Probabilities(unit, slopes) : null)
            );
        var sequences = Sequences(first?.Optimum.Theta ?? []);
        var maximum = new QuadraticExponential(sequences, Size, options);
        var (b, scores) = (maximum.Optimum.Theta, Array.ConvertAll(all, _ => new double[Size]));
        foreach (var (unit, score) in used.Zip(QuadraticExponential.Scores(sequences, b, machine)))
            scores[unit] = score;
        if (first is null)
            return new(maximum, scores, scores, maximum.Optimum.Converged);

        // The second step's total score as the first step's slopes move, by central differences of a hundredth of an error.
        var influences = Array.ConvertAll(scores, score => (double[])score.Clone());
        var moves = Array.ConvertAll(QuadraticExponential.Scores(statics!, first.Optimum.Theta, machine), score =>
            first.Bread.Times(score)
        );
        foreach (var j in Enumerable.Range(0, Columns.Count).Where(j => first.Bread[j, j] > 0 && !first.RunsAway[j]))
        {
            var (step, derivative) = (0.01 * Math.Sqrt(first.Bread[j, j]), new double[Size]);
            foreach (var side in (double[])[step, -step])
            {
                var moved = Sequences([.. first.Optimum.Theta.Select((slope, k) => k == j ? slope + side : slope)]);
                Array.ForEach(QuadraticExponential.Scores(moved, b, machine), score =>
                    Linear.AddScaled(derivative, 0.5 / side, score)
                );
            }
            Array.ForEach(all, unit => Linear.AddScaled(influences[unit], moves[unit][j], derivative));
        }
        return new(maximum, scores, influences, maximum.Optimum.Converged && first.Optimum.Converged);
    }

    /// <summary>Less the unit's first row, which changes nothing given the total, and keeps large values from rounding.</summary>
    private double[] Regressors(int row, int origin, int size)
    {
        var terms = new double[size];
        for (var j = 0; j < Columns.Count; j++)
            terms[j] = Columns[j][row] - Columns[j][origin];
        return terms;
    }

    /// <summary>A static conditional logit on all the unit's periods.</summary>
    private QuadraticSequence Static(int unit)
    {
        var rows = Units[unit].ToArray();
        return new(
            Array.ConvertAll(rows, row => Outcome[row] != 0),
            Array.ConvertAll(rows, row => Regressors(row, rows[0], Columns.Count)),
            0
        );
    }

    /// <summary>
    /// Each term in a lagged outcome moves to that outcome's own period, so that only pairs of successes remain.
    /// </summary>
    private QuadraticSequence Sequence(int unit, double[]? probabilities)
    {
        var (initial, rows) = (Units[unit][0], Units[unit][1..].ToArray());
        var (terms, pairs) = (
            Array.ConvertAll(rows, row => Regressors(row, initial, Size)),
            Kind == QuadraticKind.EqualPairs ? 2 : 1
        );
        for (var t = 0; t < rows.Length; t++)
        {
            var isLast = t == rows.Length - 1;
            terms[t][^1] =
                (t == 0 ? pairs * Outcome[initial] : 0)
                - (
                    Kind == QuadraticKind.EqualPairs ? (isLast ? 1 : 2)
                    : isLast ? 0
                    : probabilities?[t + 2] ?? 0
                );
            for (var j = 0; isLast && Kind == QuadraticKind.Extended && j <= Columns.Count; j++)
                terms[t][Columns.Count + j] = j == 0 ? 1 : Columns[j - 1][rows[t]];
        }
        return new(Array.ConvertAll(rows, row => Outcome[row] != 0), terms, pairs);
    }

    /// <summary>
    /// A static logit's probabilities in all the unit's periods, at the intercept that makes them sum to its total.
    /// </summary>
    private double[] Probabilities(int unit, double[] slopes)
    {
        var (outcomes, terms, _) = Static(unit);
        var (index, total) = (Array.ConvertAll(terms, row => Linear.Dot(row, slopes)), outcomes.Count(outcome => outcome));
        double[] At(double intercept) => Array.ConvertAll(index, value => SpecialFunctions.Logistic(value + intercept));
        var even = SpecialFunctions.Logit((double)total / index.Length);
        return At(
            MathNet.Numerics.RootFinding.Brent.FindRoot(
                a => At(a).Sum() - total,
                even - index.Max() - 1,
                even - index.Min() + 1,
                1e-11,
                500
            )
        );
    }
}
