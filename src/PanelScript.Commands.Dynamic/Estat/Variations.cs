namespace PanelScript.Commands.Dynamic;

/// <summary>One column of estat compare: a name of two words, a key for r(), and how it changes the last request.</summary>
internal sealed record Variation(string Name, string Key, Func<XtunbalRequest, XtunbalRequest> Change)
{
    /// <summary>It chooses its own spells from the rows that the last fit was given.</summary>
    public bool DrawsAnew { get; init; }
}

internal static class Variations
{
    /// <summary>Those of Albarran, Carrasco and Carro (2017, section 5.4).</summary>
    public static Variation[] OfUnbalancedness =>
        [
            new("Ignore Unbal.", "ignore", request => Ungrouped(request, Balance.None)),
            new("Bal. Units", "bal_units", request => Ungrouped(request, Balance.Units)),
            new("Bal. Periods", "bal_periods", request => Ungrouped(request, Balance.Periods)),
            new("Unbal. MD", "md", request => Grouped(request, Method.MinimumDistance)),
            new("Unbal. ML", "ml", request => Grouped(request, Method.MaximumLikelihood)),
        ];

    public static Variation[] OfGaps =>
        [OfGap("Longest spell", GapRule.Longest), OfGap("Split spells", GapRule.Split), OfGap("Bridged gaps", GapRule.Bridge)];

    private static Variation OfGap(string name, GapRule rule) =>
        new(name, rule.ToString().ToLowerInvariant(), request => request.WithGaps(rule)) { DrawsAnew = true };

    private static XtunbalRequest Ungrouped(XtunbalRequest request, Balance balance)
    {
        var rules = request.Sample.Rules with { Grouping = Grouping.None, Balance = balance };
        if (rules is { Balance: not Balance.None, Gaps: GapRule.Split or GapRule.Bridge })
            rules = rules with { Gaps = GapRule.Longest };
        return request with
        {
            Method = Method.MaximumLikelihood,
            Attrition = null,
            Sample = request.Sample with { Rules = rules, GroupVariable = null },
        };
    }

    private static XtunbalRequest Grouped(XtunbalRequest request, Method method)
    {
        var rules = request.Sample.Rules with { Balance = Balance.None };
        if (rules.Grouping == Grouping.None)
            rules = rules with { Grouping = request.Attrition is null ? Grouping.Subpanel : Grouping.Entry };
        return request with { Method = method, Sample = request.Sample with { Rules = rules } };
    }
}
