namespace PanelScript.Estimation;

/// <summary>Survival without regressors: at each failure time, how many are at risk and how many fail.</summary>
internal sealed class KaplanMeier
{
    private readonly RiskSets sets;
    private readonly double[] weights;

    /// <param name="copies">By row of the data; null if each row counts once.</param>
    public KaplanMeier(Spans spans, int[] rows, double[]? copies)
    {
        (sets, weights) = (new(spans, rows), Array.ConvertAll(rows, row => copies?[row] ?? 1));
        Times = [.. sets.Failures.Select(tied => spans.End[rows[tied[0]]])];
        (AtRisk, Failed) = Counts(_ => true);
        (Survival, Hazard, Greenwood) = (new double[Times.Length], new double[Times.Length], new double[Times.Length]);
        var (survival, hazard, variance) = (1.0, 0.0, 0.0);
        for (var t = 0; t < Times.Length; t++)
        {
            var share = Failed[t] / AtRisk[t];
            (Survival[t], Hazard[t], Greenwood[t]) = (
                survival *= 1 - share,
                hazard += share,
                variance += share / (AtRisk[t] - Failed[t])
            );
        }
    }

    public double[] Times { get; }

    public double[] AtRisk { get; }

    public double[] Failed { get; }

    public double[] Survival { get; }

    /// <summary>Nelson and Aalen's cumulative hazard.</summary>
    public double[] Hazard { get; }

    /// <summary>The variance of the log of the survivor function.</summary>
    public double[] Greenwood { get; }

    /// <summary>The place of the last failure time that is no later than a time; -1 if there is none.</summary>
    public int PlaceOf(double time) => Array.BinarySearch(Times, time) is var at && at >= 0 ? at : ~at - 1;

    /// <summary>An end of the survivor function's interval, which is made for the log of minus its log.</summary>
    public double Limit(int t, double critical) =>
        Math.Pow(Survival[t], Math.Exp(critical * Math.Sqrt(Greenwood[t]) / Math.Log(Survival[t])));

    /// <summary>The first time at which no more than this share survive; NaN if there is none.</summary>
    public double TimeAt(double share) =>
        Array.FindIndex(Survival, left => left <= share + 1e-12) is >= 0 and var t ? Times[t] : double.NaN;

    /// <summary>
    /// The log-rank test that some groups have one hazard, or Wilcoxon's, which weights a time by those at risk.
    /// </summary>
    /// <param name="groups">By place among the rows, from 0.</param>
    public (ChiSquaredTest Test, double[] Observed, double[] Expected) Compare(int[] groups, int count, bool isWilcoxon)
    {
        var counts = Array.ConvertAll(Data.Rows.All(count), group => Counts(place => groups[place] == group));
        double Sum(Func<int, double> term) => Enumerable.Range(0, Times.Length).Sum(term);
        double Weight(int t) => isWilcoxon ? AtRisk[t] : 1;
        double Share(int group, int t) => counts[group].AtRisk[t] / AtRisk[t];
        var covariance = Square.From(count - 1, (a, b) =>
            Sum(t =>
                AtRisk[t] <= 1
                    ? 0
                    : Weight(t)
                        * Weight(t)
                        * Failed[t]
                        * (AtRisk[t] - Failed[t])
                        / (AtRisk[t] - 1)
                        * Share(a, t)
                        * ((a == b ? 1 : 0) - Share(b, t))
            )
        );
        var excess = Array.ConvertAll(Data.Rows.All(count - 1), g =>
            Sum(t => Weight(t) * (counts[g].Failed[t] - (Failed[t] * Share(g, t))))
        );
        var factor = new Ldl(covariance);
        return (
            new(factor.Quadratic(excess), factor.Rank),
            Array.ConvertAll(counts, group => group.Failed.Sum()),
            Array.ConvertAll(Data.Rows.All(count), group => Sum(t => Failed[t] * Share(group, t)))
        );
    }

    private (double[] AtRisk, double[] Failed) Counts(Func<int, bool> counts)
    {
        double[] own = [.. weights.Select((weight, place) => counts(place) ? weight : 0)];
        return (sets.Totals(own), [.. sets.Failures.Select(tied => tied.Sum(place => own[place]))]);
    }
}
