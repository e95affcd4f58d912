namespace PanelScript.Interpreter;

/// <summary>The statistic that predict, or predict() in margins, was asked for. Each model says which it has.</summary>
/// <param name="Statistic">The option's full name; null for the model's default.</param>
/// <param name="Limits">The (a,b) of pr(a,b) and its like; a missing limit is infinite.</param>
internal sealed record PredictRequest(string? Statistic = null, (double Lower, double Upper)? Limits = null)
{
    private static readonly Option<string?> OutcomeOption = Option.Text("Outcome", "the outcome, by value, label or #rank", "outcome");
    private static readonly Option<bool> NoOffsetOption = Option.Flag("noOFFset", "leave the offset or exposure out");
    private static readonly Option<bool> MeanEtaOption = Option.Flag("meaneta", "after xtunbal, set the unit effect to its sample mean");

    private static readonly Option[] Statistics =
    [
        Option.Flag("xb", "the linear index"),
        Option.Flag("stdp", "the standard error of the linear index"),
        Option.Flag("Pr", "the probability, averaged over any unit effect"),
        Option.Flag("mean", "the expected outcome, averaged over any unit effect") with { Aliases = ["mu"] },
        Option.Flag("pu0", "the probability or mean where the random part of the unit effect is 0"),
        Option.Flag("eta", "after xtunbal, each unit's posterior mean effect"),
        Interval("Pr", "the probability that the latent outcome lies between a and b"),
        Interval("e", "the mean of the latent outcome, given that it lies between a and b"),
        Interval("YStar", "the mean of the outcome censored at a and b"),
    ];

    public static IReadOnlyList<Option> Options { get; } = [.. Statistics, OutcomeOption, NoOffsetOption, MeanEtaOption];

    public string? Outcome { get; init; }

    public bool NoOffset { get; init; }

    public bool MeanEta { get; init; }

    /// <summary>Some models have another default in margins than in predict.</summary>
    public bool ForMargins { get; init; }

    public static PredictRequest Of(OptionValues options)
    {
        var chosen = options.OneOf(Statistics);
        return new(chosen?.Name, chosen is Option<(double, double)> interval ? options.Get(interval) : null)
        {
            Outcome = options.Get(OutcomeOption),
            NoOffset = options.Has(NoOffsetOption),
            MeanEta = options.Has(MeanEtaOption),
        };
    }

    /// <summary>The place of outcome() among a model's categories; null if it was not given.</summary>
    public int? Category(IReadOnlyList<double> categories, Dataset data, string variable)
    {
        if (Outcome is null) return null;
        var place = Outcome is ['#', .. var rank] && int.TryParse(rank, out var number) ? number - 1
            : Lexical.TryNumber(Outcome, out var value) ? categories.ToList().IndexOf(value)
            : data.Find(variable) is { } labelled ? categories.ToList().FindIndex(category => data.LabelOf(labelled, category) == Outcome)
            : -1;
        return place >= 0 && place < categories.Count ? place
            : throw new ScriptError(303, $"outcome {Outcome} not found", categories.Count == 0 ? "this model has no categories"
                : $"the outcomes are {string.Join(", ", categories.Select(category => Numbers.General(category)))}");
    }

    public ScriptError NotAllowed(string model, string available) =>
        Errors.Invalid($"option {Statistic ?? (MeanEta ? "meaneta" : "outcome()")}{(Limits is null ? "" : "()")} not allowed after {model}", $"it has {available}");

    private static Option<(double, double)> Interval(string spelling, string help) => Option.Of(spelling, "a,b", default((double, double)), help, text =>
        Lexical.SplitOutside(text, ',') is [var lower, var upper] && (Limit(lower, -1), Limit(upper, 1)) is var limits && limits.Item1 < limits.Item2
            ? limits
            : throw Errors.Invalid("it needs two limits, the lower one first"));

    private static double Limit(string text, int side) => text == "." ? side * double.PositiveInfinity
        : Lexical.TryNumber(text, out var value) ? value : throw Errors.Invalid($"'{text}' found where a number or . was expected");
}
