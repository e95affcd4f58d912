namespace PanelScript.Commands.Models;

/// <summary>The statistic that predict, or predict() in margins, was asked for. Each model says which it has.</summary>
/// <param name="Statistic">The option's full name; null for the model's default.</param>
/// <param name="Limits">The (a,b) of pr(a,b) and its like; a missing limit is infinite.</param>
internal sealed record PredictRequest(string? Statistic = null, (double Lower, double Upper)? Limits = null)
{
    private static readonly Option<string?> OutcomeOption = Option.Text(
        "Outcome",
        "the outcome, by value, label or #rank",
        "outcome"
    ) with
    {
        Aliases = ["EQuation"],
    };
    private static readonly Option<bool> NoOffsetOption = Option.Flag("noOFFset", "leave the offset or exposure out");
    private static readonly Option<bool> MeanEtaOption = Option.Flag(
        "meaneta",
        "after xtunbal, set the unit effect to its sample mean"
    );
    private static readonly Option<bool> AsIsOption = Option.Flag(
        "asif",
        "predict also where a dropped regressor decides the outcome"
    );
    private static readonly Option<bool> MarginalOption = Option.Flag(
        "MARGinal",
        "after the me commands, average over the random intercept"
    );
    private static readonly Option<bool> FixedOption = Option.Flag(
        "FIXEDonly",
        "after the me commands, set the random intercept to 0"
    );
    private static readonly Option<string> ConditionalOption = Option.Choice("CONDitional", "the same as fixedonly", "FIXEDonly");

    private static readonly Option<bool> DifferenceOption = Option.Flag(
        "DIFference",
        "after GMM, the first difference of the index or residual"
    );

    private static readonly Option<string?> LevelOption = Option.Text(
        "RELEVel",
        "after mixed, the level whose effects are wanted",
        "levelvar"
    ) with
    {
        Aliases = ["LEVel"],
    };

    private static readonly Option[] Statistics =
    [
        Option.Flag("xb", "the linear index") with
        {
            Aliases = ["INDex"],
        },
        Option.Flag("stdp", "the standard error of the linear index"),
        Option.Flag("Pr", "the probability, averaged over any unit effect"),
        Option.Flag("mean", "the expected outcome, averaged over any unit effect") with
        {
            Aliases = ["mu"],
        },
        Option.Flag("pu0", "the probability or mean where the random part of the unit effect is 0"),
        Option.Flag("eta", "after xtunbal, each unit's posterior mean effect"),
        Option.Flag("pc1", "after clogit, the probability of being the group's one success"),
        Option.Flag("n", "the expected count"),
        Option.Flag("ir", "the expected count without its exposure"),
        Option.Flag("nu0", "the expected count where the unit effect is 0"),
        Option.Flag("iru0", "the same without its exposure"),
        Option.Flag("Yhat", "after nl, the fitted value"),
        Option.Flag("Residuals", "the outcome less its prediction") with
        {
            Aliases = ["RESPonse"],
        },
        Option.Flag("PEArson", "after ppmlhdfe, the residual over the root of the mean"),
        Option.Flag("DEViance", "after ppmlhdfe, each row's part of the deviance"),
        Option.Flag("SCore", "the derivative of a row's log likelihood in its index") with
        {
            Aliases = ["SCORES"],
        },
        Option.Flag("REGression", "after factor, the scores by regression, the default"),
        Option.Flag("RSTAndard", "after regress and mixed, the standardised residual"),
        Option.Flag("RSTUdent", "after regress, the studentised residual"),
        Option.Flag("Hat", "after regress, the leverage") with
        {
            Aliases = ["Leverage"],
        },
        Option.Flag("Cooksd", "after regress, Cook's distance"),
        Option.Flag("stdf", "after regress, the standard error of a forecast"),
        Option.Flag("stdr", "after regress, the standard error of the residual"),
        Option.Flag("d", "after areg, reghdfe and their kin, the sum of the absorbed effects"),
        Option.Flag("xbd", "after the same, the index plus the absorbed effects"),
        Option.Flag("DResiduals", "after areg and reghdfe, the absorbed effects plus the residual"),
        Option.Flag("u", "after xtreg, the unit effect"),
        Option.Flag("e", "after xtreg, the error"),
        Option.Flag("ue", "after xtreg, the effect plus the error"),
        Option.Flag("xbu", "after xtreg, the index plus the effect"),
        Option.Flag("REFfects", "after mixed and the me commands, each group's effects"),
        Option.Flag("FITted", "after mixed, the index plus the groups' effects"),
        Option.Flag("XBSel", "after heckman, the selection index"),
        Option.Flag("PSel", "after heckman, the probability of selection"),
        Option.Flag("YCond", "after heckman, the expected outcome given selection"),
        Option.Flag("YExpected", "after heckman, the expected outcome, counted as 0 if not selected"),
        Option.Flag("Mills", "after heckman, the inverse Mills ratio") with
        {
            Aliases = ["NShazard"],
        },
        .. SpecialStatistics.All,
        Limited("Pr", "the probability that the latent outcome lies between a and b"),
        Limited("e", "the mean of the latent outcome, given that it lies between a and b"),
        Limited("YStar", "the mean of the outcome censored at a and b"),
    ];

    public static IReadOnlyList<Option> Options { get; } =
    [
        .. Statistics,
        SpecialStatistics.Time,
        OutcomeOption,
        NoOffsetOption,
        MeanEtaOption,
        AsIsOption,
        MarginalOption,
        FixedOption,
        ConditionalOption,
        DifferenceOption,
        LevelOption,
    ];

    public string? Outcome { get; init; }

    public string? Level { get; init; }

    public bool NoOffset { get; init; }

    public bool MeanEta { get; init; }

    public bool AsIs { get; init; }

    public bool Marginal { get; init; }

    public bool FixedOnly { get; init; }

    /// <summary>The rows that predict was asked for; null for all.</summary>
    public int[]? Rows { get; init; }

    /// <summary>What pr(a,b), e(a,b) or ystar(a,b) asks for.</summary>
    public Statistic Interval =>
        new(
            Statistic switch
            {
                "pr" => StatisticKind.Between,
                "e" => StatisticKind.Truncated,
                _ => StatisticKind.Censored,
            },
            0,
            Limits?.Lower,
            Limits?.Upper
        );

    /// <summary>The prediction will be averaged, and perhaps differentiated.</summary>
    public bool ForMargins { get; init; }

    /// <summary>It stands in an expression, where a bare predict() means predict's default even within margins.</summary>
    public bool InExpression { get; init; }

    /// <summary>Some models have another default in margins than in predict.</summary>
    public bool TakesMarginsDefault => ForMargins && !InExpression;

    public static PredictRequest Of(OptionValues options)
    {
        var chosen = options.OneOf(Statistics);

        // A differenced statistic has a name of its own, so that a model which lacks it refuses it.
        var name = options.Has(DifferenceOption) ? $"{chosen?.Name ?? "xb"} difference" : chosen?.Name;
        if (options.Has(SpecialStatistics.Time))
            name = $"{name ?? "median"} time";
        return new(name, chosen is Option<(double, double)> interval ? options.Get(interval) : null)
        {
            Outcome = options.Get(OutcomeOption),
            Level = options.Get(LevelOption),
            NoOffset = options.Has(NoOffsetOption),
            MeanEta = options.Has(MeanEtaOption),
            AsIs = options.Has(AsIsOption),
            Marginal = options.OneOf(MarginalOption, FixedOption, ConditionalOption) == MarginalOption,
            FixedOnly = options.Has(FixedOption) || options.Has(ConditionalOption),
        };
    }

    /// <summary>The place of outcome() among a model's categories; null if it was not given.</summary>
    public int? Category(IReadOnlyList<double> categories, Dataset data, string variable)
    {
        if (Outcome is null)
            return null;
        var place =
            Outcome is ['#', .. var rank] && int.TryParse(rank, out var number) ? number - 1
            : Lexical.TryNumber(Outcome, out var value) ? categories.ToList().IndexOf(value)
            : data.Find(variable) is { } labelled
                ? categories.ToList().FindIndex(category => data.LabelOf(labelled, category) == Outcome)
            : -1;
        return place >= 0 && place < categories.Count
            ? place
            : throw new ScriptError(
                303,
                $"outcome {Outcome} not found",
                categories.Count == 0
                    ? "this model has no categories"
                    : $"the outcomes are {string.Join(", ", categories.Select(category => Numbers.General(category)))}"
            );
    }

    public ScriptError NotAllowed(string model, string available) =>
        Errors.Invalid(
            $"option {Statistic ?? (MeanEta ? "meaneta" : "outcome()")}{(Limits is null ? "" : "()")} not allowed after {model}",
            $"it has {available}"
        );

    private static Option<(double, double)> Limited(string spelling, string help) =>
        Option.Of(spelling, "a,b", default((double, double)), help, text =>
            Lexical.SplitOutside(text, ',') is [var lower, var upper]
            && (Limit(lower, -1), Limit(upper, 1)) is var limits
            && limits.Item1 < limits.Item2
                ? limits
                : throw Errors.Invalid("it needs two limits, the lower one first")
        );

    private static double Limit(string text, int side) =>
        text == "." ? side * double.PositiveInfinity
        : Lexical.TryNumber(text, out var value) ? value
        : throw Errors.Invalid($"'{text}' found where a number or . was expected");
}
