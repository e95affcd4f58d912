using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>
/// Finds rows that keep a Poisson likelihood from having a maximum (Correia, Guimarães and Zylkin 2019): those where some
/// combination of regressors and effects is positive, that is never negative, and is 0 wherever the count is positive.
/// </summary>
internal static class Separation
{
    private const double Visible = 1e-5;
    private const int MostSteps = 100;

    // An index this low in the trial fit, whose other indexes are near 0, is on its way to minus infinity if it still falls.
    private const double FarDown = -12;

    /// <summary>The effects without some of the separated rows; with all their rows only if none is separated.</summary>
    public static AbsorbedEffects Remove(
        AbsorbedEffects effects,
        double[] counts,
        IReadOnlyList<double[]> columns,
        Demeaning demeaning
    )
    {
        var (layout, fine) = (effects.Layout, demeaning with { Tolerance = 1e-9 });
        var positive = Array.ConvertAll(layout.Gather(counts), count => count > 0 ? 1.0 : 0);
        if (!positive.Contains(0))
            return effects;
        var regressors = new WithinColumns(effects, columns, demeaning);
        var pinned = Pinned(regressors.Packed, regressors.Demeaned, positive, fine);
        if (!pinned.Contains(0))
            return effects;

        // Counts of 1 and 0 have the same separated rows as the real ones, and their fit is well scaled. Only candidates are 0.
        var density = new RowDerivatives(Density.Of<PoissonDensity>(), [pinned, new double[pinned.Length]], null, fine.Machine);
        var trial = new AbsorbedLikelihood(density, regressors.Packed, regressors.Demeaned, fine);
        trial.StartAt(new double[pinned.Length]);
        var positions = regressors.Packed.Rows;
        do
        {
            trial.Step(1e-12);
        } while (
            trial.Iterations < MostSteps
            && Array.Exists(positions, at => trial.Index[at] > FarDown && Math.Abs(trial.Change.Values[at]) > Visible)
        );
        var kept = new bool[positions.Length];
        foreach (var at in positions)
            kept[layout.Places[at]] = pinned[at] == 1 || trial.Index[at] > FarDown || trial.Change.Values[at] > -0.5;
        return kept.Contains(false) ? effects.Take(Rows.Where(kept)) : effects;
    }

    /// <summary>
    /// 1 in each row whose index is fixed once those of the positive counts are. An arbitrary index is fitted to the positive
    /// rows alone, and is then right in just these rows. Usually that is all of them, at the cost of one demeaning.
    /// The columns are recombined so that what the positive rows cannot see stands apart, and the trial fit does not lose it.
    /// </summary>
    private static double[] Pinned(AbsorbedEffects effects, double[][] columns, double[] positive, Demeaning demeaning)
    {
        var (probe, random, weighted) = (new double[positive.Length], new Random(1), new double[positive.Length]);
        foreach (var column in Rows.All(effects.Effects.Count).SelectMany(k => EffectColumn.Of(effects.Layout, k, null)))
        {
            // A slope is scaled within each category, and left out of those where it is mere rounding.
            var coefficients = Array.ConvertAll(column.Inverses, inverse =>
                (1 + random.NextDouble()) * (column.Values is null ? 1 : Math.Sqrt(inverse))
            );
            for (var at = 0; at < probe.Length; at++)
                probe[at] += coefficients[column.Codes[at]] * (column.Values?[at] ?? 1);
        }

        var floors = Array.ConvertAll(columns, column => WithinTransform.Unexplained * Linear.Dot(column, column));
        new Demeaner(effects.Layout, positive, demeaning).Demean([probe, .. columns]);
        var unseen = new List<double[]>();
        foreach (var (j, column) in columns.Index())
        {
            Linear.Multiply(weighted, column, positive);
            if (Linear.Dot(weighted, column) > floors[j])
                Project(columns.Skip(j + 1).Append(probe), column, weighted);
            else
                unseen.Add(column);
        }
        foreach (var (j, column) in unseen.Index())
        {
            Project(unseen.Skip(j + 1), column, column);
            Linear.AddScaled(probe, (1 + random.NextDouble()) / column.Max(Math.Abs), column);
        }
        for (var at = 0; at < probe.Length; at++)
            probe[at] = positive[at] == 1 || Math.Abs(probe[at]) < Visible ? 1 : 0;
        return probe;
    }

    /// <summary>Makes some columns orthogonal to one, given that one times the weights.</summary>
    private static void Project(IEnumerable<double[]> others, double[] column, double[] weighted)
    {
        var squares = Linear.Dot(weighted, column);
        foreach (var other in others)
            Linear.AddScaled(other, -Linear.Dot(weighted, other) / squares, column);
    }
}
