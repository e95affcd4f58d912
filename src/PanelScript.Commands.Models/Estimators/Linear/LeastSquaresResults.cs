namespace PanelScript.Commands.Models;

/// <summary>A least-squares fit on its way into e(), with Stata's small-sample conventions.</summary>
internal sealed record LeastSquaresResults(EstimationRun Run, string Outcome, IndexDesign Design, LinearFit Fit)
{
    /// <summary>The number of observations behind the fit.</summary>
    public double N { get; init; } =
        CountsWeights(Run) ? Math.Floor(Run.Rows.Sum(row => Run.Weights![row]) + 1e-9) : Run.Rows.Length;

    /// <summary>Effects that were removed from the data, and cost degrees of freedom.</summary>
    public double Absorbed { get; init; }

    /// <summary>Effects were removed from the data, whether or not they cost degrees of freedom.</summary>
    public bool IsWithin { get; init; }

    /// <summary>Whether variances are corrected for the coefficients estimated.</summary>
    public bool IsCorrected { get; init; } = true;

    /// <summary>Whether tests use t and F.</summary>
    public bool UsesT { get; init; } = true;

    public bool HasIntercept { get; init; } = Design.HasConstant;

    public double TotalSquares { get; init; } = Fit.TotalSquares;

    /// <summary>e(vce) without a sandwich.</summary>
    public string UsualVce { get; init; } = "ols";

    /// <summary>Renames or reorders the lines of e(b).</summary>
    public Func<List<Reported>, List<Reported>> Arranged { get; init; } = coefficients => coefficients;

    public double ResidualDegrees => N - Fit.Rank - Absorbed;

    /// <summary>Frequency and importance weights count as they stand; the others only in proportion to one another.</summary>
    public static double[]? Weights(EstimationRun run) => CountsWeights(run) ? run.Weights : run.RelativeWeights;

    /// <summary>The normal log likelihood at a residual sum of squares.</summary>
    public static double LogLikelihood(double squares, double n) => -n / 2 * (1 + Math.Log(2 * Math.PI * squares / n));

    /// <param name="units">The rows that were fitted, each as a unit.</param>
    public void Store(string title, UnitRows? units = null)
    {
        if (N < 2 || ResidualDegrees < 0)
            throw new ScriptError(2001, "insufficient observations");
        var (e, vce, slopes) = (Run.Results, Run.Vce, Fit.Rank - (HasIntercept ? 1 : 0));
        var variance = ResidualDegrees == 0 ? 0 : Fit.ResidualSquares / (IsCorrected ? ResidualDegrees : N);
        var (covariance, clusters) =
            vce.IsSandwich && ResidualDegrees > 0
                ? Sandwich(units ?? UnitRows.OneEach(Run.Rows))
                : (Fit.Covariance(variance), null);
        Run.Store(Outcome, title, Arranged(Design.Report(Fit.Coefficients())), covariance, clusters);
        if (!vce.IsSandwich)
            e.Macros["vce"] = UsualVce;
        else if (ResidualDegrees > 0)
            e["rank"] = Math.Min(e["rank"], SandwichRank(covariance, variance));

        var explained = slopes == 0 && Absorbed == 0 ? 0 : TotalSquares - Fit.ResidualSquares;
        var test =
            vce.IsSandwich || IsInstrumented
                ? Run.SlopeTest(levelIsAbsorbed: IsWithin || Absorbed > 0)
                : new((TotalSquaresWithin - Fit.ResidualSquares) / variance, slopes);
        (e["N"], e["df_m"]) = (N, vce.IsSandwich && ResidualDegrees > 0 ? Math.Min(slopes, test.DegreesOfFreedom) : slopes);
        if (UsesT)
            (e["df_r"], e["F"]) = (clusters - 1 ?? ResidualDegrees, slopes == 0 ? 0 : test.Statistic / slopes);
        else
            e.StoreModelTest(new(slopes == 0 ? double.NaN : test.Statistic, (int)e["df_m"]), "Wald");
        (e["r2"], e["rmse"], e["mss"], e["rss"]) = (
            explained / TotalSquares,
            Math.Sqrt(variance),
            explained,
            Fit.ResidualSquares
        );
        e["r2_a"] = 1 - ((1 - (explained / TotalSquares)) * (N - (HasIntercept ? 1 : 0)) / ResidualDegrees);
        if (!IsInstrumented)
            (e["ll"], e["ll_0"]) = (
                LogLikelihood(Fit.ResidualSquares),
                HasIntercept ? LogLikelihood(TotalSquaresWithin) : double.NaN
            );
    }

    /// <summary>The F statistic of the absorbed effects, given the regression without them.</summary>
    public double EffectsTest(LinearFit pooled) =>
        (pooled.ResidualSquares - Fit.ResidualSquares) / Absorbed / (Fit.ResidualSquares / ResidualDegrees);

    private bool IsInstrumented => Fit.IsInstrumented;

    /// <summary>What the slopes have to explain, once any absorbed effects have had their share.</summary>
    private double TotalSquaresWithin => Absorbed > 0 ? Fit.TotalSquares : TotalSquares;

    private static bool CountsWeights(EstimationRun run) =>
        run.Frequencies || (run.Call.WeightKind == WeightKinds.Importance && !run.Vce.IsSandwich);

    /// <summary>A sandwich's variance that is next to nothing beside the usual one is the rounding of a zero.</summary>
    private int SandwichRank(Square sandwich, double errorVariance) =>
        new Ldl(sandwich, new Ldl(Fit.Covariance(1e-9 * errorVariance)).Pivots).Rank;

    private double LogLikelihood(double squares) => LogLikelihood(squares, N);

    private (Square Covariance, double? Clusters) Sandwich(UnitRows units)
    {
        var power = Run.Vce.Kind switch
        {
            "hc2" => 0.5,
            "hc3" => 1,
            _ => 0,
        };
        var (covariance, count) = Fit.Sandwich(Run.ClustersOf(units)!, Run.Frequencies, power);
        var factor = IsCorrected && power == 0 ? count / (count - 1) * (Run.Survey is null ? (N - 1) / ResidualDegrees : 1) : 1;
        return (LinearFit.Scaled(covariance, factor), Run.Vce.ClusterVariable is null ? null : count);
    }
}
