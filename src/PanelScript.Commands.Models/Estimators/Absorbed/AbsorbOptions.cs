namespace PanelScript.Commands.Models;

/// <summary>The options that reghdfe and its kin share.</summary>
internal static class AbsorbOptions
{
    public static readonly Option<AbsorbList> Absorb = Option.Of(
        "Absorb",
        "effects[, savefe]",
        AbsorbList.Empty,
        "the fixed effects: id, a#b, slopes as id##c.t, and name=id to save one",
        AbsorbList.Parse
    );
    public static readonly Option<bool> NoAbsorb = Option.Flag("NOAbsorb", "absorb only the constant");
    public static readonly Option<bool> KeepSingletons = Option.Flag("KEEPSINgletons", "keep rows that are alone in a category");
    public static readonly Option<bool> NoConstant = Option.Flag("noCONstant", "do not report the average effect as _cons");
    public static readonly Option<bool> Constant = Option.Flag("CONstant", "report it, which is the default");
    public static readonly Option<double> Tolerance = Option.Real(
        "TOLerance",
        Demeaning.UsualTolerance,
        "the precision of the demeaning, which is never coarser than 1e-8",
        min: 1e-16,
        max: 1
    );
    public static readonly Option<int> Iterations = Option.Integer(
        "MAXITerations",
        Demeaning.UsualIterations,
        "the most iterations",
        min: 1
    ) with
    {
        Aliases = ["ITERate", "ITerations"],
        Default = "",
    };
    public static readonly Option<string[]> Adjustments = Option.Of<string[]>(
        "DOFadjustments",
        "all|none|firstpair|pairwise|clusters|continuous",
        ["pairwise", "clusters", "continuous"],
        "the kinds of redundant effect that cost no degrees of freedom",
        ReadAdjustments
    );
    public static readonly Option<string?> Residuals = Option.NewName(
        "RESiduals",
        "save the residuals, by default as _reghdfe_resid"
    ) with
    {
        ArgumentIsOptional = true,
    };
    public static readonly Option<string?> Groups = Option.NewName(
        "GROUPVar",
        "save the groups within which rows link the first two sets of effects"
    );

    // These steer the original's use of memory and its iteration, and change no result.
    private static readonly Option[] Tuning =
    [
        Option.Flag("COMPACT", "accepted; memory is always saved, and e(sample) always set") with
        {
            Aliases = ["FAST", "NOSAMPle"],
        },
        Option.Integer("POOLsize", 4, "accepted; columns are always demeaned four at a time", min: 0),
        Option.Text("ACCELeration", "accepted; conjugate gradients reach the same result", "method") with
        {
            Aliases = ["TRAnsform", "TECHnique"],
            IsRepeatable = true,
        },
        Option.Integer("Verbose", 0, "accepted; the notes are the same at every level"),
    ];

    public static IReadOnlyList<Option> Common { get; } =
    [
        Absorb,
        NoAbsorb,
        KeepSingletons,
        NoConstant,
        Constant,
        .. Vce.MultiwayOptions,
        Adjustments,
        Tolerance,
        Iterations,
        .. Tuning,
        DisplayOptions.NoFootnote,
        .. DisplayOptions.Common,
    ];

    private static string[] ReadAdjustments(string text)
    {
        Keyword[] known = [new("ALL"), new("NONE"), new("FIRSTpair"), new("PAIRwise"), new("CLusters"), new("CONTinuous")];
        var words = Lexical
            .Words(text)
            .ConvertAll(word =>
                Array.Find(known, keyword => keyword.Matches(word))?.Name
                ?? throw Errors.Unsupported($"{word} is not one of {string.Join(", ", known.Select(keyword => keyword.Name))}")
            );
        return words.Contains("all") ? Adjustments.Fallback : [.. words];
    }
}
