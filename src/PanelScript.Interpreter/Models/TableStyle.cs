namespace PanelScript.Interpreter;

/// <summary>How a coefficient table is shown. These are the options that replay takes too.</summary>
internal sealed record TableStyle(double Level)
{
    public static readonly Option<double> LevelOption = Option.Real("Level", 95, "the confidence level", min: 10, max: 99.99);
    private static readonly Option<bool> LegendOption = Option.Flag("COEFLegend", "show how to name each coefficient");
    private static readonly Option<bool> SquishOption = Option.Flag("vsquish", "leave out blank lines around factor variables");
    private static readonly Option<bool> BaseOption = Option.Flag("BASElevels", "show base levels") with { Aliases = ["ALLBASElevels"] };
    private static readonly Option<bool> NoOmittedOption = Option.Flag("NOOMITted", "leave out omitted coefficients");

    public static IReadOnlyList<Option> Options { get; } = [LevelOption, LegendOption, SquishOption, BaseOption, NoOmittedOption];

    /// <summary>The heading for exponentiated coefficients, such as "Odds Ratio"; null for the coefficients themselves.</summary>
    public string? Exponentiated { get; init; }

    public bool Legend { get; init; }

    public bool Squish { get; init; }

    public bool BaseLevels { get; init; }

    public bool HideOmitted { get; init; }

    /// <summary>Also the coefficients that a model leaves out by default.</summary>
    public bool Full { get; init; }

    public static TableStyle Of(OptionValues options, Workspace workspace) => new(options.Has(LevelOption) ? options.Get(LevelOption) : workspace.Settings.Level)
    {
        Legend = options.Has(LegendOption),
        Squish = options.Has(SquishOption),
        BaseLevels = options.Has(BaseOption),
        HideOmitted = options.Has(NoOmittedOption),
    };
}
