namespace PanelScript.Commands.Models;

/// <summary>The first step that xtgls and xtpcse share: AR(1) errors are estimated from pooled residuals, and removed.</summary>
internal static class SerialErrors
{
    // Σ is stored only while it is small beside the data.
    private const int MostStored = 1000;

    public static readonly Option<string> Kind = Option.Choice(
        "Correlation",
        "errors within a panel: independent, or AR(1) with one rho, or with one for each panel",
        "Independent",
        "Ar1",
        "Psar1"
    );

    public static readonly Option<string> RhoType = Option.Choice(
        "RHOtype",
        "how rho is computed from the residuals",
        "REGress",
        "dw",
        "FREG",
        "NAGar",
        "THeil",
        "TSCorr"
    );

    public static readonly Option<bool> Corrected = Option.Flag("nmk", "divide sums of squares by N - k, and not by N");

    public static bool Apply(OptionValues options) => options.Get(Kind) != "independent";

    /// <summary>Each panel's own estimate; 0 where it has no two periods in a row.</summary>
    public static double[] Rhos(EstimationRun run, LinearFit pooled, TimedUnits panel, out int[] pairs)
    {
        var sums = Array.ConvertAll(Rows.All(panel.Units.Units), unit => Autocorrelation.Of(pooled.Residuals, panel, unit));
        pairs = Array.ConvertAll(sums, sum => sum.Pairs);
        return pairs.Max() == 0
            ? throw new ScriptError(459, "no panel has two periods in a row", "check xtset's delta()")
            : Array.ConvertAll(sums, sum => sum.Products == 0 ? 0 : sum.Rho(run.Call.Get(RhoType), pooled.Rank));
    }

    /// <param name="rhos">One, or one for each panel; none for independent errors.</param>
    public static LinearModel Remove(EstimationRun run, LinearModel model, TimedUnits panel, double[] rhos)
    {
        var (e, kind) = (run.Results, run.Call.Get(Kind));
        (e["n_cr"], e.Macros["corr"]) = (
            rhos.Length,
            kind == "ar1" ? "common AR(1)"
            : kind == "psar1" ? "panel-specific AR(1)"
            : "none"
        );
        if (rhos.Length == 0)
            return model;
        (e.Macros["rhotype"], e.Matrices["rhomat"]) = (run.Call.Get(RhoType), LabeledMatrix.RowVector(rhos));
        if (kind == "ar1")
            e["rho"] = rhos[0];
        return panel.Whitened(model, unit => rhos[kind == "ar1" ? 0 : unit]);
    }

    /// <summary>Stores a fit, given the covariance of its slopes and level and that of the panels' errors.</summary>
    public static void Store(this LeastSquaresResults results, string title, Square covariance, PanelCovariance errors)
    {
        var (run, fit, e, units) = (results.Run, results.Fit, results.Run.Results, errors.Variances.Length);
        if (results.ResidualDegrees <= 0)
            throw new ScriptError(2001, "insufficient observations");
        covariance = LinearFit.Scaled(covariance, run.Call.Has(Corrected) ? results.N / results.ResidualDegrees : 1);
        run.Store(results.Outcome, title, results.Design.Report(fit.Coefficients()), covariance, null);
        e.StoreModelTest(run.SlopeTest(), "Wald");
        (e["n_cf"], e["df"]) = (fit.Rank, e["df_m"]);
        if (units <= MostStored)
            e.Matrices["Sigma"] = LabeledMatrix.Build(units, units, (a, b) => errors[a, b]);
    }

    /// <summary>e(n_cv): how many variances and covariances are estimated.</summary>
    public static double Covariances(AcrossUnits kind, double units) =>
        kind switch
        {
            AcrossUnits.Alike => 1,
            AcrossUnits.Heteroskedastic => units,
            _ => units * (units + 1) / 2,
        };
}
