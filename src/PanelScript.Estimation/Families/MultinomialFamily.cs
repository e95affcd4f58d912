using System.Globalization;

namespace PanelScript.Estimation;

/// <summary>An unordered outcome, with an index and a unit effect for each category but the base.</summary>
/// <param name="categories">In ascending order; at most one more than there can be normal effects.</param>
internal sealed class MultinomialFamily(double[] categories, int baseCategory)
    : Family("mlogit", new MultinomialDensity(categories.Length - 1))
{
    public const int MostCategories = NormalLaw.MostEffects + 1;

    /// <summary>The density's index for a category; -1 for the base.</summary>
    public static int IndexOf(int category, int baseCategory) =>
        category == baseCategory ? -1
        : category < baseCategory ? category
        : category - 1;

    public override Outcome Bind(string variable, double[] values, int[] rows)
    {
        var counts = new double[categories.Length];
        foreach (var row in rows)
            counts[Array.BinarySearch(categories, values[row])]++;
        var indexes = Array.ConvertAll(values, value =>
            (double)IndexOf(Math.Max(0, Array.BinarySearch(categories, value)), baseCategory)
        );
        return new MultinomialOutcome(variable, indexes, baseCategory, counts, Density)
        {
            Categories = categories,
            Scale = Math.Sqrt(LatentError.Logistic.Variance),
        };
    }
}

internal sealed record MultinomialOutcome(string Variable, double[] Indexes, int Base, double[] Counts, Density Density)
    : Outcome(Variable, [Indexes])
{
    public override IReadOnlyList<(string Equation, double ConstantStart)> Equations =>
        [
            .. Categories
                .Select(
                    (value, k) =>
                        (
                            value.ToString(CultureInfo.InvariantCulture).Replace('.', '_').Replace('-', 'm'),
                            Math.Log(Counts[k] / Counts[Base])
                        )
                )
                .Where((_, k) => k != Base),
        ];

    public override IReadOnlyList<Statistic> DefaultStatistics =>
        [.. Enumerable.Range(0, Categories.Count).Select(category => new Statistic(StatisticKind.Category, category))];

    /// <summary>
    /// Its effects are several, so <see cref="EffectDistribution"/> averages over them, and the deviation is 0.
    /// </summary>
    public override Formula? Predict(Statistic statistic, IReadOnlyList<PredictorTerm> index, Quantity deviation, PanelFit fit) =>
        statistic.Kind == StatisticKind.Category
            ? new(new DensityResponse(Density, [MultinomialFamily.IndexOf(statistic.Category, Base)]), index)
            : null;
}
