using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>The middle of a sandwich covariance, times G/(G - 1), and the number of clusters G.</summary>
internal sealed record Meat(Square Matrix, double Clusters);

/// <summary>The clusters of a sandwich covariance: a key for each unit, or none where each unit is its own cluster.</summary>
internal sealed record Clusters(double[]? Keys = null)
{
    /// <summary>
    /// The keys only gather the spells of one unit, so that a frequency weight still makes copies of the cluster.
    /// </summary>
    public bool AreUnits { get; init; }

    /// <summary>Where the clusters are the sampling units of a survey.</summary>
    public SurveyStrata? Strata { get; init; }

    /// <summary>
    /// Sums the outer products of the clusters' scores. <paramref name="score"/> passes
    /// each entry of a unit's unweighted score to
    /// the action that it is given. Frequency weights make copies of a unit, and each copy is a cluster unless there are keys.
    /// </summary>
    public Meat Meat(
        int size,
        int units,
        Action<int, Action<int, double>> score,
        double[]? weights = null,
        bool frequencies = false
    )
    {
        if (Strata is not null)
            return Strata.Meat(Keys!, size, score, weights);
        var members = Keys is null ? UnitRows.OneEach(Rows.All(units)) : UnitRows.By(Keys, Rows.All(units));
        var copies = frequencies && (Keys is null || AreUnits) ? weights : null;
        var (outer, sum, seen, touched) = (new Square(size), new double[size], new bool[size], new List<int>());
        var full = new OuterProducts(outer);
        double weight = 1,
            count = 0;
        Action<int, double> add = (position, value) =>
        {
            if (!seen[position])
            {
                seen[position] = true;
                touched.Add(position);
            }
            sum[position] += weight * value;
        };
        for (var cluster = 0; cluster < members.Units; cluster++)
        {
            foreach (var unit in members[cluster])
            {
                weight = copies is null ? weights?[unit] ?? 1 : 1;
                score(unit, add);
            }
            if (cluster % 64 == 0)
                Data.Interruption.ThrowIfRequested();
            var times = copies?[members[cluster][0]] ?? 1;
            count += times;
            full.Add(sum, touched, times);
            touched.ForEach(position => (sum[position], seen[position]) = (0, false));
            touched.Clear();
        }
        if (count < 2)
        {
            throw new EstimationException(
                EstimationException.TooFewObservations,
                "robust standard errors need at least two clusters"
            );
        }
        full.Finish();
        var scaled = new Square(size);
        scaled.Add(outer, count / (count - 1));
        return new(scaled, count);
    }
}
