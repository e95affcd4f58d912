namespace PanelScript.Commands.Dynamic;

/// <summary>The options of probitfe and logitfe, and the correction that they ask for.</summary>
internal static class BinaryFeOptions
{
    public static readonly Option<bool> NoCorrection = Option.Flag("NOCorrection", "plain maximum likelihood");
    public static readonly Option<bool> Analytical = Option.Flag("ANalytical", "subtract an estimate of the bias, the default");
    public static readonly Option<bool> Jackknife = Option.Flag("JACKknife", "find the bias by fitting parts of the panel");
    public static readonly Option<int> Lags = Option.Integer(
        "Lags",
        0,
        "how many past errors the regressors may depend on; at least 1 with a lagged outcome",
        min: 0
    );
    public static readonly Option<double> Population = Option.Real(
        "POPulation",
        double.PositiveInfinity,
        "the number of rows in the population, for the errors of the average effects; infinite by default",
        min: 1
    );

    private static readonly Option<string> UnitEffects = YesOrNo("IEFFECTS", "an effect for each unit");
    private static readonly Option<string> PeriodEffects = YesOrNo("TEFFECTS", "an effect for each period");
    private static readonly Option<string> UnitBias = YesOrNo("IBIAS", "correct the bias from the units' effects");
    private static readonly Option<string> PeriodBias = YesOrNo("TBIAS", "correct the bias from the periods' effects");

    private static readonly (Option Option, PanelJackknife Jackknife)[] Jackknives =
    [
        (
            Option.Flag("ss2", "jackknife: halve the units, and then the periods; the default"),
            new(Resplit.Halves, Resplit.Halves)
        ),
        (Option.Flag("ss1", "jackknife: halve both at once"), new(Resplit.Halves, Resplit.Halves, Together: true)),
        (Option.Flag("js", "jackknife: leave out each unit, and halve the periods"), new(Resplit.LeaveOneOut, Resplit.Halves)),
        (Option.Flag("sj", "jackknife: halve the units, and leave out each period"), new(Resplit.Halves, Resplit.LeaveOneOut)),
        (Option.Flag("jj", "jackknife: leave out each unit, and each period"), new(Resplit.LeaveOneOut, Resplit.LeaveOneOut)),
    ];

    public static IReadOnlyList<Option> All { get; } =
    [
        NoCorrection,
        Analytical,
        Lags,
        Jackknife,
        .. Jackknives.Select(kind => kind.Option),
        UnitEffects,
        PeriodEffects,
        UnitBias,
        PeriodBias,
        Population,
        Vce.Modern,
        EstimatorOptions.NoLog,
        .. DisplayOptions.Common,
    ];

    public static Dimensions Effects(OptionValues options) =>
        new Dimensions(options.Get(UnitEffects) == "yes", options.Get(PeriodEffects) == "yes")
            is not
                (false, false)
                and var effects
            ? effects
            : throw Errors.Invalid("ieffects(no) and teffects(no) leave no fixed effect", "use probit or logit");

    /// <summary>The correction, and its name for e(correction).</summary>
    public static (BiasCorrection Correction, string Name) Correction(OptionValues options)
    {
        var (effects, kind) = (Effects(options), options.OneOf([.. Jackknives.Select(kind => kind.Option)]));
        var method = options.OneOf(NoCorrection, Analytical, kind ?? Jackknife);
        options.OneOf(NoCorrection, Analytical, Jackknife);
        if (method is not null && method != Analytical && options.Has(Lags))
            throw Errors.OptionsConflict(method, Lags);
        var biases = new Dimensions(
            effects.Units && options.Get(UnitBias) == "yes",
            effects.Periods && options.Get(PeriodBias) == "yes"
        );
        if (method == NoCorrection || biases is (false, false))
            return (new(default), "none");
        if (method is null || method == Analytical)
            return (new(biases, options.Get(Lags)), "analytical");
        var (chosen, jackknife) = Array.Find(Jackknives, known => kind is null || known.Option == kind);
        jackknife = jackknife with
        {
            Units = biases.Periods ? jackknife.Units : Resplit.None,
            Periods = biases.Units ? jackknife.Periods : Resplit.None,
        };
        return (new(biases, Jackknife: jackknife), $"jackknife {chosen.Name}");
    }

    private static Option<string> YesOrNo(string spelling, string help) => Option.Choice(spelling, help, "Yes", "No");
}
