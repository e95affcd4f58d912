namespace PanelScript.Commands.Models;

/// <summary>Applies constraints() to an estimator whose own fit knows none, by searching on from its free estimates.</summary>
internal static class ConstrainedRefit
{
    // These describe the free fit.
    private static readonly string[] Outdated = ["ll_0", "r2_p", "ll_c", "chi2_c", "F"];

    public static void Apply(EstimationRun run, StandardModel free)
    {
        var e = run.Results;
        var likelihood = StoredLikelihood.Of(free, run.Data, run.Units())!;
        var constraints = Constraints.Read(run, free.Estimates.Names);
        var fit = (likelihood with { Constraints = constraints }).Fit(run.FitOptions(likelihood.Units));

        var estimated = fit.Coefficients.DistinctBy(known => known.Name).ToDictionary(known => known.Name);
        var coefficients = free.Estimates.Names.Select((name, k) =>
            free.Estimates.Statuses[k] is Status.Base or Status.Omitted ? new(name, 0, Status.Base) : estimated[name]
        );
        Array.ForEach(Outdated, name => e.Scalars.Remove(name));
        run.Store(free.Outcome, e.Macros["title"], fit with { Coefficients = [.. coefficients] });
        if (free.Command == "tobit")
            e["sigma"] = Math.Pow(fit.Coefficients[^1].Quantity.Value, fit.Coefficients[^1].Name.Name == "sigma" ? 1 : 0.5);
        if (e.Scalars.ContainsKey("df_r"))
            e["df_r"] = e["N"] - e["df_m"];
        if (free.Command == "nbreg")
            e["alpha"] = Math.Exp(e.Coefficient("/lnalpha"));
    }
}
