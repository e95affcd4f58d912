namespace PanelScript.Commands.Reports;

/// <summary>Options that change only a table's look and are not carried out. A note names those that were given.</summary>
internal static class CosmeticOptions
{
    public static Option[] OfTable { get; } =
        Option.Cosmetic(
            "WRAP ABbrev STARDetach DELimiter BEGin END INCELLdelimiter DMarker MSign NOLZ EXTRAcols HLinechar ONEcell "
                + "FLOAT NOFLOAT FONTTBL SMCLTags SMCLRules SMCLMidrules SMCLEqrules NOSMCLTags NOSMCLRules NOSMCLMidrules "
                + "NOSMCLEqrules SHOWTABS NOIsily EQLInes NOEQLInes OUTFILENOTEOFF "
                + "DIScrete NODIScrete DROPPed LABCOL2 NOFirst NOLast LZ NOSHOWTABS"
        );

    /// <summary>Within mlabels(), varlabels(), stats() and their kin.</summary>
    public static Option[] OfLabels { get; } =
        Option.Cosmetic("PREfix SUFfix BEGin END First NOFirst LAST NOLast SPAN NOSPAN ERepeat LHS BList EList NONUMbers STar");

    public static Option[] OfOutreg2 { get; } =
        Option.Cosmetic(
            "FMT BFmt SFmt AFmt RFmt DECMark LANDscape QUOte COMma SLOW NODEPvar TEXT DTA NOLZ DEPvar GROUPvar LESS WIDE"
        );
}
