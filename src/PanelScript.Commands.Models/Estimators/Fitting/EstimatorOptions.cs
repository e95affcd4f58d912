namespace PanelScript.Commands.Models;

/// <summary>Options that several estimators share, and what they ask of the engine.</summary>
internal static class EstimatorOptions
{
    public const Parts Equation = Parts.Varlist | Parts.IfIn;
    public const string Usage = "depvar [indepvars]";
    public const WeightKinds LikelihoodWeights = WeightKinds.Frequency | WeightKinds.Probability | WeightKinds.Importance;

    public static readonly Option<bool> NoConstant = Option.Flag("noConstant", "leave out the constant");
    public static readonly Option<string?> OffsetOption = Option.Text(
        "OFFset",
        "a variable that enters with a coefficient of 1",
        "varname"
    );
    public static readonly Option<string?> Exposure = Option.Text(
        "Exposure",
        "a variable whose log enters with a coefficient of 1",
        "varname"
    );
    public static readonly Option<bool> AsIs = Option.Flag("asis", "keep regressors that predict the outcome perfectly");
    public static readonly Option<int> Iterate = Option.Integer(
        "ITERate",
        Newton.DefaultIterations,
        "the most iterations",
        min: 0
    ) with
    {
        Default = "c(maxiter)",
    };
    public static readonly Option<bool> Log = Option.Flag("LOg", "show the log likelihood at each iteration") with
    {
        Aliases = ["TRace"],
    };
    public static readonly Option<bool> NoLog = Option.Flag("NOLOg", "show no iterations, which is the default");
    public static readonly Option<bool> RandomEffects = Option.Flag("re", "random effects, the default");
    public static readonly Option<bool> FixedEffects = Option.Flag("fe", "fixed effects");
    public static readonly Option<string?> Panel = Option.Text("i", "the panel variable, in place of xtset's", "varname");
    public static readonly Option<bool> NoSkip = Option.Flag("LRMODEL", "test the model by likelihood ratio") with
    {
        Aliases = ["noSKIP"],
    };

    public static readonly Option<int> Points = Option.Integer(
        "INTPoints",
        12,
        "the number of quadrature points",
        min: 1,
        max: 195
    ) with
    {
        Aliases = ["Quadrat"],
        Default = "12 in the xt commands, and 7 in the me commands",
    };

    public static readonly Option<string> Method = Option.Choice(
        "INTMethod",
        "the quadrature rule",
        "MVAghermite",
        "MCAghermite",
        "AGHermite",
        "GHermite"
    );

    public static readonly Option<double> Tolerance = Option.Real(
        "TOLerance",
        1e-9,
        "where estimating equations count as solved; a likelihood is always searched to its maximum",
        min: 0
    );

    // These steer Stata's search without changing its maximum.
    // Ours is always Newton's, and always copes with regions that are not concave.
    private static readonly Option[] Search =
    [
        NoLog,
        Option.Flag("DIFficult", "take care where the likelihood is not concave, which is always done"),
        Option.Of("TECHnique", "algorithms", "nr", "Newton's method finds the same maximum, and is always used", Technique),
        Tolerance,
        .. ((string[])["LTOLerance", "NRTOLerance", "GTOLerance", "QTOLerance"]).Select(spelling =>
            Option.Real(spelling, 0, Tolerance.Help, min: 0) with { IsListed = false }
        ),
        Option.Flag("NONRTOLerance", Tolerance.Help) with { IsListed = false },
        .. Option.Cosmetic("GRADient HESSian SHOWSTEP SHOWTOLerance SHOWNRtolerance"),
    ];

    public static IReadOnlyList<Option> Linear { get; } = [.. Vce.Options, .. DisplayOptions.Common];

    public static IReadOnlyList<Option> Likelihood { get; } = [.. Linear, Iterate, Log, .. Search];

    /// <summary>For a single index that the engine fits.</summary>
    public static IReadOnlyList<Option> Index { get; } = [OffsetOption, StartingValues.From, .. Likelihood];

    public static IReadOnlyList<Option> Quadrature { get; } = [Points, Method];

    public static IReadOnlyList<Option> PanelIndex { get; } = [RandomEffects, Panel, NoSkip, .. Quadrature, .. Index];

    /// <summary>Alone, bhhh would also change Stata's standard errors, to those of vce(opg).</summary>
    private static string Technique(string text) =>
        Lexical.Words(text).FindAll(word => !Lexical.TryNumber(word, out _)) is var names
        && names.TrueForAll(name => name is "nr" or "bfgs" or "dfp" or "bhhh")
        && names is not ["bhhh", ..]
            ? text
            : throw Errors.Unsupported($"{text} is not supported", "write nr, bfgs or dfp, or leave the option out");

    public static Integration IntegrationOf(OptionValues options, int points) =>
        new(
            options.Get(Method) switch
            {
                "ghermite" => Placement.Prior,
                "mvaghermite" => Placement.MeanVariance,
                _ => Placement.Mode,
            },
            !options.Has(Points) ? points
                : options.Get(Points) >= 3 ? options.Get(Points)
                : throw Errors.Invalid("intpoints() must be at least 3")
        );
}
