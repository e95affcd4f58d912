namespace PanelScript.Commands.Reports;

/// <summary>Options that change only a table's look and are not carried out. A note names those that were given.</summary>
internal static class CosmeticOptions
{
    private const string Help = "cosmetic: accepted with a note, and not carried out";

    public static Option[] OfTable { get; } =
        Declare(
            "WRAP ABbrev STARDetach DELimiter BEGin END INCELLdelimiter DMarker MSign NOLZ EXTRAcols HLinechar ONEcell "
                + "FLOAT NOFLOAT FONTTBL SMCLTags SMCLRules SMCLMidrules SMCLEqrules NOSMCLTags NOSMCLRules NOSMCLMidrules "
                + "NOSMCLEqrules SHOWTABS NOIsily EQLInes NOEQLInes OUTFILENOTEOFF"
        );

    /// <summary>Within mlabels(), varlabels(), stats() and their kin.</summary>
    public static Option[] OfLabels { get; } =
        Declare("PREfix SUFfix BEGin END First NOFirst LAST NOLast SPAN NOSPAN ERepeat LHS BList EList NONUMbers");

    public static Option[] OfOutreg2 { get; } =
        Declare("FMT BFmt SFmt AFmt RFmt DECMark LANDscape QUOte COMma SLOW NODEPvar TEXT DTA NOLZ");

    public static void Note(IEnumerable<Option> declared, OptionValues given, Workspace workspace)
    {
        var names = new List<string>();
        foreach (var option in declared.Where(given.Has))
        {
            if (option.Help == Help)
                names.Add(option.Name);
            else if (option is Option<LabelList?> list && given.Get(list) is { } labels)
                names.AddRange(OfLabels.Where(labels.Options.Has).Select(inner => $"{inner.Name} in {option.Name}()"));
        }
        if (names.Count > 0)
            workspace.Output.Line($"(note: cosmetic options not carried out: {string.Join(", ", names)})");
    }

    private static Option[] Declare(string spellings) =>
        Array.ConvertAll<string, Option>(spellings.Split(' '), spelling =>
            Option.Raw(spelling, "...", Help) with
            {
                ArgumentIsOptional = true,
                IsRepeatable = true,
                IsListed = false,
            }
        );
}
