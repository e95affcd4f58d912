namespace PanelScript.Commands.Models;

/// <summary>
/// How margins are compared. margins has these options inside contrast() and pwcompare(); the commands have them bare.
/// </summary>
/// <param name="Method">What mcompare() names.</param>
internal sealed record ComparisonOptions(OptionValues Given, bool IsPairwise, string Method)
{
    public static readonly Option<string> MethodOption = Option.Choice(
        "MCOMPare",
        "adjust p-values and intervals for the number of comparisons in a term",
        "NOADJust",
        "BONferroni",
        "SIDak",
        "SCHeffe"
    );

    public static readonly Option<bool> Effects = Option.Flag("EFFects", "show each comparison, with its test and interval") with
    {
        Aliases = ["CIeffects", "PVeffects"],
    };

    public static readonly Option<bool> NoEffects = Option.Flag("NOEFFects", "show only the tests"),
        NoWald = Option.Flag("NOWALD", "leave out the table of tests"),
        Overall = Option.Flag("overall", "add a joint test of all the terms"),
        Margins = Option.Flag("CIMargins", "show the margins that are compared"),
        Sort = Option.Flag("SORT", "sort each term's differences"),
        AtJoint = Option.Flag("ATJoint", "test jointly over the at() settings"),
        OverJoint = Option.Flag("OVERJoint", "test jointly over the over() groups");

    public static readonly Option<ContrastOperator?> AtContrast = Across("ATContrast", "the at() settings"),
        OverContrast = Across("OVERContrast", "the over() groups"),
        PredictContrast = Across("PREDICTContrast", "the predictions");

    public static IReadOnlyList<Option> OfContrasts { get; } = [Effects, NoEffects, NoWald, Overall];

    public static IReadOnlyList<Option> OfSettings { get; } = [AtContrast, OverContrast, PredictContrast, AtJoint, OverJoint];

    public static IReadOnlyList<Option> OfPairs { get; } = [Effects, Margins, Sort];

    /// <summary>A comparison's test and interval, as one of a family of this size and rank.</summary>
    public Inference Adjusted(Inference plain, int count, int rank, double level, double? degrees)
    {
        var (alpha, square) = (1 - (level / 100), plain.Statistic * plain.Statistic);
        var adjusted = Multiplicity.Adjusted(Method, plain.P, count);
        double Tail(double chi2) => degrees is { } df ? Tails.UpperF(rank, df, chi2 / rank) : Tails.UpperChi2(rank, chi2);
        var (p, critical) = Method switch
        {
            _ when double.IsNaN(plain.P) => (plain.P, double.NaN),
            "bonferroni" => (adjusted, Inference.Critical(100 * (1 - (alpha / count)), degrees)),
            "sidak" => (adjusted, Inference.Critical(100 * Math.Pow(1 - alpha, 1.0 / count), degrees)),
            "scheffe" => (Tail(square), Math.Sqrt(Tails.Solve(chi2 => -Tail(chi2), -alpha, valid: true))),
            _ => (plain.P, Inference.Critical(level, degrees)),
        };
        return Inference.Of(plain.Estimate, plain.StandardError, critical, degrees) with { P = p };
    }

    private static Option<ContrastOperator?> Across(string spelling, string subject) =>
        Option.Of<ContrastOperator?>(spelling, "operator", null, $"compare {subject} by this operator", ContrastOperator.Parse);
}
