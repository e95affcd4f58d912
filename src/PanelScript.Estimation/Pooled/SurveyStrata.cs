namespace PanelScript.Estimation;

/// <summary>One stratum of a survey: how many sampling units were drawn in it, and what share of its units that is.</summary>
internal sealed record SurveyStratum(int Units, double Fraction);

/// <summary>The design behind a survey's sandwich. Sampling units with no row in the fit count too, with scores of 0.</summary>
/// <param name="StratumOf">By the key of a sampling unit.</param>
/// <param name="SingleUnit">What a stratum with one unit adds: missing, certainty, scaled or centered.</param>
internal sealed record SurveyStrata(
    IReadOnlyList<SurveyStratum> Strata,
    IReadOnlyDictionary<double, int> StratumOf,
    string SingleUnit
)
{
    public int DegreesOfFreedom => Strata.Sum(stratum => stratum.Units - 1);

    /// <summary>The strata whose variance cannot be estimated.</summary>
    public int Singles => Strata.Count(stratum => stratum is { Units: 1, Fraction: < 1 });

    /// <summary>The variance of the scores' total, from the spread of the units' totals within each stratum.</summary>
    public Meat Meat(double[] keys, int size, Action<int, Action<int, double>> score, double[]? weights)
    {
        var totals = new Dictionary<double, double[]>();
        for (var place = 0; place < keys.Length; place++)
        {
            var (total, weight) = (
                totals.TryGetValue(keys[place], out var known) ? known : totals[keys[place]] = new double[size],
                weights?[place] ?? 1
            );
            score(place, (k, value) => total[k] += weight * value);
        }
        double[] Mean(IEnumerable<double[]> some, int count) =>
            some.Aggregate(new double[size], (sum, total) => Linear.Plus(sum, 1.0 / count, total));

        var (meat, grand) = (new Square(size), Mean(totals.Values, Strata.Sum(stratum => stratum.Units)));
        void Add(double[] deviation, double factor)
        {
            for (var k = 0; k < size; k++)
                Linear.AddScaled(meat.Row(k), factor * deviation[k], deviation);
        }
        foreach (var present in totals.GroupBy(unit => StratumOf[unit.Key], unit => unit.Value))
        {
            var (count, fraction) = Strata[present.Key];
            if (count == 1 && SingleUnit != "centered")
                continue;
            var (centre, factor) =
                count == 1 ? (grand, 1 - fraction) : (Mean(present, count), (1 - fraction) * count / (count - 1));
            foreach (var total in present)
                Add(Linear.Plus(total, -1, centre), factor);
            Add(centre, factor * (count - present.Count()));
        }
        var scale = Singles == 0 ? 1
            : SingleUnit == "missing" || DegreesOfFreedom == 0 ? 0
            : SingleUnit == "scaled" ? Strata.Count / (double)(Strata.Count - Singles)
            : 1;
        return new(LinearFit.Scaled(meat, scale), Math.Max(1, DegreesOfFreedom) + 1);
    }
}
