namespace PanelScript.Estimation;

/// <summary>How well a score ranks successes above failures. Weights count copies of a case, and a tie counts as half.</summary>
internal sealed class RocCurve
{
    private readonly IReadOnlyList<(bool Success, double Score, double Weight)> cases;

    /// <summary>For each case, the share of the other kind that it is rightly ranked against.</summary>
    private readonly double[] placements;

    public RocCurve(IReadOnlyList<(bool Success, double Score, double Weight)> cases)
    {
        (this.cases, placements) = (cases, new double[cases.Count]);
        (Successes, Failures) = (cases.Sum(one => one.Success ? one.Weight : 0), cases.Sum(one => one.Success ? 0 : one.Weight));
        if (Successes == 0 || Failures == 0)
            throw new EstimationException(
                EstimationException.NoObservations,
                "outcome does not vary",
                "the curve needs both successes and failures"
            );
        var (hits, alarms) = (Successes, Failures);
        foreach (var tied in Data.Rows.All(cases.Count).GroupBy(k => cases[k].Score).OrderBy(tied => tied.Key))
        {
            Cuts.Add((tied.Key, hits / Successes, alarms / Failures));
            var (wins, losses) = (
                tied.Sum(k => cases[k].Success ? cases[k].Weight : 0),
                tied.Sum(k => cases[k].Success ? 0 : cases[k].Weight)
            );
            foreach (var k in tied)
                placements[k] = cases[k].Success
                    ? (Failures - alarms + (losses / 2)) / Failures
                    : (hits - (wins / 2)) / Successes;
            Area += wins * (Failures - alarms + (losses / 2)) / (Successes * Failures);
            (hits, alarms) = (hits - wins, alarms - losses);
        }
        Cuts.Add((double.PositiveInfinity, 0, 0));
    }

    public double Successes { get; }

    public double Failures { get; }

    public double Area { get; }

    /// <summary>For each score, and then for none, the shares of the successes and of the failures that reach it.</summary>
    public List<(double Score, double Hits, double FalseAlarms)> Cuts { get; } = [];

    /// <summary>DeLong, DeLong and Clarke-Pearson's (1988) covariance of two areas, whose curves have the same cases.</summary>
    public double Covariance(RocCurve other) =>
        Data
            .Rows.All(cases.Count)
            .Sum(k =>
                cases[k].Weight
                * (placements[k] - Area)
                * (other.placements[k] - other.Area)
                / (cases[k].Success ? Successes * (Successes - 1) : Failures * (Failures - 1))
            );
}
