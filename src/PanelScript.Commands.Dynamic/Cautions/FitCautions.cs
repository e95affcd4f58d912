namespace PanelScript.Commands.Dynamic;

/// <summary>The cautions that any dynamic fit can raise at no cost.</summary>
internal static class FitCautions
{
    private const int FewClusters = 30;

    // In log likelihood. Small groups often have maxima this close, which move no common coefficient.
    private const double LeastGainOfNote = 1;

    // The bias that the groups' own terms cause, in standard errors, grows as their number over the root of the units.
    private const double MostTermsPerRoot = 2 * GroupPooling.TermsPerRootOfUnits;
    private const double LeastUnitsPerTerm = 3;

    public static IEnumerable<Caution> Of(FittedUnits units, PanelFit fit, Vce vce, Caution? rival = null) =>
        new[] { new SampleAccount(units).Dropped(), SmallGroups(units), Clusters(vce), rival ?? Maxima(fit) }.OfType<Caution>();

    public static Caution? Rival(DynamicFit fitted) =>
        fitted.Rival is var (gap, slope, rho)
            ? new(
                "maxima",
                $"the likelihood has a second maximum, only {Numbers.Fixed(gap, 2)} lower, where ar1 is "
                    + $"{Numbers.Fixed(rho, 2)} and "
                    + $"{fitted.Model.Indexes[0].Slopes[0].Name.Name} is {Numbers.Fixed(slope, 2)}. The data cannot "
                    + "tell the two apart, "
                    + "and the standard errors describe only the one shown.",
                "Report both; from() leads to the other."
            )
            : null;

    private static Caution? SmallGroups(FittedUnits units)
    {
        var crowded = units.Groups.Where(group => group.Units < LeastUnitsPerTerm * units.OwnTerms).Sum(group => group.Units);
        if (
            units.GroupCount == 1
            || (units.GroupCount * units.OwnTerms <= MostTermsPerRoot * Math.Sqrt(units.Units) && crowded <= units.Units / 4)
        )
            return null;
        return new(
            "smallgroups",
            $"{Numbers.Count(units.GroupCount)} groups have {units.OwnTerms} terms of their own each, for "
                + $"{Numbers.Counted(units.Units, "unit")} in all. So many bias the lag, and its interval is too narrow.",
            "Add small(pool) to merge the small groups."
        );
    }

    private static Caution? Maxima(PanelFit fit) =>
        fit.GainFromRestarts > LeastGainOfNote * Math.Sqrt(fit.Groups.Count)
            ? new(
                "maxima",
                "the likelihood has several maxima. The highest that was found is shown; it is "
                    + $"{Numbers.Fixed(fit.GainFromRestarts, 1)} "
                    + "above the first, and a still higher one may exist.",
                "Compare with ic(wooldridge), or give other starts with from()."
            )
            : null;

    private static Caution? Clusters(Vce vce) =>
        vce.Clusters is < FewClusters and var count
            ? new(
                "fewclusters",
                $"the standard errors rest on only {Numbers.Counted(count, "cluster")}, and may be far too small.",
                "Cluster on something finer, or use vce(robust) and add the clusters' dummies."
            )
            : null;
}
