namespace PanelScript.Commands.Models;

/// <summary>The options that change only what an estimator prints. Replay takes these and no others.</summary>
internal static class DisplayOptions
{
    public static readonly Option<bool> OddsRatios = Option.Flag("or", "show odds ratios");
    public static readonly Option<bool> RateRatios = Option.Flag("IRr", "show incidence-rate ratios");
    public static readonly Option<bool> RiskRatios = Option.Flag("RRr", "show relative-risk ratios");
    public static readonly Option<bool> Exponentiated = Option.Flag("EForm", "show exponentiated coefficients");
    public static readonly Option<string?> ExponentiatedAs = Option.Text(
        "EForm",
        "show exponentiated coefficients under this heading"
    );
    public static readonly Option<bool> Coefficients = Option.Flag("coef", "show coefficients, not odds ratios");
    public static readonly Option<bool> NoHazardRatios = Option.Flag("nohr", "show coefficients, not hazard ratios");
    public static readonly Option<bool> HazardRatios = Option.Flag("hr", "show hazard ratios");
    public static readonly Option<bool> TimeRatios = Option.Flag("TRatio", "show time ratios");
    public static readonly Option<bool> Beta = Option.Flag("Beta", "show standardised coefficients in place of the intervals");
    public static readonly Option<bool> Theta = Option.Flag("THeta", "show the share of each panel's mean that GLS removes");
    public static readonly Option<bool> Variance = Option.Flag("VARiance", "show the variances of the random effects");
    public static readonly Option<bool> NoFootnote = Option.Flag(
        "noFOOTnote",
        "leave out the table of absorbed effects, or the list of instruments"
    ) with
    {
        Aliases = ["noFOoter"],
    };

    private static readonly Option<bool> NoHeader = Option.Flag("noHEader", "leave out the lines above the table");
    private static readonly Option<bool> NoTable = Option.Flag("noTABle", "leave out the table") with
    {
        Aliases = ["noCOEF", "noDISPLAY"],
    };

    private static readonly Option<bool> Deviations = Option.Flag("STDDEViations", "show standard deviations and correlations"),
        NoFixedTable = Option.Flag("noFETable", "leave out the table of coefficients"),
        NoRandomTable = Option.Flag("noRETable", "leave out the table of variances"),
        NoGroups = Option.Flag("noGRoup", "leave out the table of groups"),
        NoComparison = Option.Flag("noLRtest", "leave out the test against the linear regression");

    public static IReadOnlyList<Option> OfMixed { get; } = [Deviations, NoFixedTable, NoRandomTable, NoGroups, NoComparison];

    public static IReadOnlyList<Option> Common { get; } = [.. TableStyle.Options, NoHeader, NoTable];

    public static bool OnlyShows(Option option) =>
        Common
            .Concat([OddsRatios, RateRatios, RiskRatios, Exponentiated, ExponentiatedAs, Coefficients, Beta, Theta, Variance])
            .Concat([NoFootnote, NoHazardRatios, TimeRatios, .. OfMixed])
            .Contains(option);

    public static TableStyle Style(Invocation call, Workspace workspace) =>
        TableStyle.Of(call, workspace) with
        {
            Exponentiated = call.Syntax.Name == "logistic" && !call.Has(Coefficients) ? "Odds Ratio" : Heading(call),
            HideHeader = call.Has(NoHeader),
            HideTable = call.Has(NoTable) || call.Has(NoFixedTable),
            HideFootnote = call.Has(NoFootnote) || call.Has(NoRandomTable),
            HideGroups = call.Has(NoGroups),
            HideComparison = call.Has(NoComparison),
            Deviations = call.OneOf(Variance, Deviations) == Deviations,
            Full = call.Has(Beta) || call.Has(Theta) || call.Has(NoHazardRatios) || call.Has(Variance),
        };

    /// <summary>The heading of exponentiated coefficients; null if none were asked for.</summary>
    public static string? Heading(OptionValues options) =>
        options.Has(OddsRatios) ? "Odds Ratio"
        : options.Has(RateRatios) ? "IRR"
        : options.Has(RiskRatios) ? "RRR"
        : options.Has(HazardRatios) ? "Haz. Ratio"
        : options.Has(TimeRatios) ? "Time Ratio"
        : options.Has(Exponentiated) ? "exp(b)"
        : options.Get(ExponentiatedAs);
}
