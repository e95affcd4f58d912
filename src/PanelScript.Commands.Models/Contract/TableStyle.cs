namespace PanelScript.Commands.Models;

/// <summary>How a coefficient table is shown. These are the options that replay takes too.</summary>
internal sealed record TableStyle(double Level)
{
    public static readonly Option<bool> FullOption = Option.Flag("full", "print every group's own coefficients too");
    public static readonly Option<double> LevelOption = Option.Real("Level", 95, "the confidence level", min: 10, max: 99.99) with
    {
        Default = "95, or that of set level",
    };
    private static readonly Option<bool> LegendOption = Option.Flag("COEFLegend", "show how to name each coefficient");
    private static readonly Option<bool> SquishOption = Option.Flag("vsquish", "leave out blank lines around factor variables");
    private static readonly Option<bool> BaseOption = Option.Flag("BASElevels", "show base levels") with
    {
        Aliases = ["ALLBASElevels"],
    };
    private static readonly Option<bool> NoOmittedOption = Option.Flag("NOOMITted", "leave out omitted coefficients");
    private static readonly Option<bool> NoEmptyOption = Option.Flag(
        "NOEMPTYcells",
        "leave out empty cells, which count as omitted"
    );
    private static readonly Option<bool> NoLabelOption = Option.Flag("NOFVLABel", "show a factor's values, not their labels");
    private static readonly Option<DisplayFormat?> ValueFormatOption = Format("cformat", "coefficients, errors and intervals");
    private static readonly Option<DisplayFormat?> StatisticFormatOption = Format("sformat", "test statistics");
    private static readonly Option<DisplayFormat?> PFormatOption = Format("pformat", "p-values");

    public static IReadOnlyList<Option> Options { get; } =
    [
        LevelOption,
        LegendOption,
        SquishOption,
        BaseOption,
        NoOmittedOption,
        NoEmptyOption,
        NoLabelOption,
        ValueFormatOption,
        StatisticFormatOption,
        PFormatOption,
        .. Option.Cosmetic("NOCI NOPValues NOLSTRETCH FVWRAP FVWRAPON"),
    ];

    /// <summary>The heading for exponentiated coefficients, such as "Odds Ratio"; null for the coefficients themselves.</summary>
    public string? Exponentiated { get; init; }

    public bool Legend { get; init; }

    public bool Squish { get; init; }

    public bool BaseLevels { get; init; }

    public bool HideOmitted { get; init; }

    public bool HideLabels { get; init; }

    public bool HideHeader { get; init; }

    public bool HideTable { get; init; }

    public bool HideFootnote { get; init; }

    public bool HideGroups { get; init; }

    public bool HideComparison { get; init; }

    /// <summary>Standard deviations and correlations of random effects, in place of their covariances.</summary>
    public bool Deviations { get; init; }

    public DisplayFormat ValueFormat { get; init; } = DisplayFormat.General(9);

    public DisplayFormat StatisticFormat { get; init; } = DisplayFormat.Fixed(16, 2);

    public DisplayFormat PFormat { get; init; } = DisplayFormat.Fixed(16, 3);

    /// <summary>Also what a model leaves out by default.</summary>
    public bool Full { get; init; }

    public static TableStyle Of(OptionValues options, Workspace workspace) =>
        new(options.Has(LevelOption) ? options.Get(LevelOption) : workspace.Settings.Level)
        {
            Legend = options.Has(LegendOption),
            Squish = options.Has(SquishOption),
            BaseLevels = options.Has(BaseOption),
            HideOmitted = options.Has(NoOmittedOption) || options.Has(NoEmptyOption),
            HideLabels = options.Has(NoLabelOption),
            ValueFormat = options.Get(ValueFormatOption) ?? DisplayFormat.General(9),
            StatisticFormat = options.Get(StatisticFormatOption) ?? DisplayFormat.Fixed(16, 2),
            PFormat = options.Get(PFormatOption) ?? DisplayFormat.Fixed(16, 3),
        };

    private static Option<DisplayFormat?> Format(string spelling, string subject) =>
        Option.Of<DisplayFormat?>(spelling, "%fmt", null, $"the format of {subject}", text =>
            DisplayFormat.Parse(Lexical.Unquote(text))
        );
}
