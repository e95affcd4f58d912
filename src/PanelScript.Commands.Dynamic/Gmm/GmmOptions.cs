namespace PanelScript.Commands.Dynamic;

/// <summary>An option that names instruments: a varlist, and options of its own after a comma.</summary>
internal sealed record InstrumentOption(string Text, Varlist Varlist, OptionValues Options);

/// <summary>The numbers of an option such as lag(2 .); null stands for a dot.</summary>
internal sealed record LagLimits(int? First, int? Last, bool HasBoth);

/// <summary>The options that the GMM commands share, and the forms of those that name instruments.</summary>
internal static class GmmOptions
{
    public static readonly Option<bool> TwoStep = Option.Flag("TWOstep", "use the efficient two-step estimator");
    public static readonly Option<bool> Small = Option.Flag("SMall", "correct for degrees of freedom, and use t and F");
    public static readonly Option<bool> Collapse = Option.Flag(
        "Collapse",
        "one instrument for each lag, not each lag and period"
    );
    public static readonly Option<int> SerialOrders = Option.Integer(
        "ARtests",
        2,
        "the highest order of serial correlation to test",
        min: 0,
        max: 100
    );

    public static IReadOnlyList<Option> Common { get; } = [TwoStep, EstimatorOptions.NoConstant, .. EstimatorOptions.Linear];

    public static Option<InstrumentOption?> Instruments(string spelling, string help, params Option[] inner)
    {
        var placeholder =
            inner.Length == 0 ? "varlist" : $"varlist[, {string.Join(' ', inner.Select(option => option.Diagram))}]";
        return Option.Of<InstrumentOption?>(spelling, placeholder, null, help, text =>
        {
            var pieces = Lexical.SplitOutside(text, ',');
            return new(text, VarlistParser.Parse(pieces[0]), new(inner, string.Join(' ', pieces.Skip(1)).Trim()));
        }) with
        {
            IsRepeatable = true,
        };
    }

    public static Option<LagLimits?> Limits(string spelling, bool needsBoth) =>
        Option.Of<LagLimits?>(spelling, needsBoth ? "# #" : "# [#]", null, "the first and last lag", text =>
            text.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries) switch
            {
                [var first, var last] => new(Limit(first), Limit(last), HasBoth: true),
                [var first] when !needsBoth => new(Limit(first), null, HasBoth: false),
                _ => throw Errors.Invalid("it needs two limits", "write (2 4) for a range, or (2 .) for no upper limit"),
            }
        ) with
        {
            Aliases = ["lags"],
        };

    /// <summary>Each use of an option, with its variables. One that names none, as with an empty macro, gets a note.</summary>
    public static IEnumerable<(List<Term> Terms, OptionValues Options, string Label)> Sets(
        this EstimationRun run,
        Option<InstrumentOption?> option,
        string? shortName = null
    )
    {
        foreach (var given in run.Call.All(option).OfType<InstrumentOption>())
        {
            var label = $"{shortName ?? option.Name}({given.Text})";
            if (given.Varlist.IsEmpty)
                run.Note($"{label} names no variable");
            else
                yield return (run.Workspace.Terms(given.Varlist), given.Options, label);
        }
    }

    private static int? Limit(string text) =>
        text == "." ? null
        : Lexical.TryNumber(text, out var value) && value == Math.Floor(value) && Math.Abs(value) < 100_000 ? (int)value
        : throw Errors.Invalid($"'{text}' found where a whole number or . was expected");
}
