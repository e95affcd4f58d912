using System.Text.RegularExpressions;

namespace PanelScript.Commands.Reports;

/// <summary>
/// One graph command at work. It reads options, and remembers the cosmetic ones that are not drawn for one note.
/// </summary>
internal sealed partial class GraphRequest(Workspace workspace)
{
    private readonly SortedSet<string> _skipped = new(StringComparer.Ordinal);

    /// <summary>Options that change only the look. A command's own option of the same name comes first.</summary>
    public static IReadOnlyList<Option> Cosmetic { get; } =
        Undrawn(
            "SCHeme GRAPHRegion PLOTRegion BGColor ASPECTratio scale ISCale IMargin ALTshrink COMmonscheme SIze Color Margin "
                + "Justification ALignment POSition ring span box NOBox BColor "
                + "BMargin FColor LColor LWidth LPattern LSTYle LAlign ORIENTation "
                + "LABSize LABColor LABGap LABSTYle NOTICKs TIcks TLength TLColor "
                + "TLWidth TPosition GLColor GLWidth GLPattern GLSTYle GMAx GMIn "
                + "NOGEXtend NOEXtend ALTernate TITLEGap NOLIne LIne fill Region "
                + "Rows Cols COLFirst SYMXsize SYMYsize KEYGap COLGap ROWGap "
                + "XTICks YTICks XMTICks YMTICks MLColor MFColor MLWidth MLABSize "
                + "MLABColor MLABGap MLABANGle MSTYle PSTYle ASTYle FIntensity "
                + "INTENsity gap BARGap OUTERGap COMpact STYle fxsize fysize FONTface MSIZe MSymbol MColor "
                + "LEGend Width Height GRID "
                + "IXaxes IYaxes CIRCle BEXpand NOBEXpand PLACEment FONTSize logo "
                + "MLALign MLSTYle MSANGle MLABSTYle MLABTextstyle MLABVposition MLABFormat TSTYle TLSTYle TICKSTYle "
                + "TEXTWidth TEXTFirst SYMPlacement FORCESize BPLACEment NOCOLFirst NOTEXTFirst holes LINEGap BSTYle BLSTYle "
                + "ICOLor IFColor ILColor ILWidth ILPattern ILSTYle ISTYle GSTYle GEXtend NOGMAx NOGMIn NOGRID EXTend "
                + "ALColor ALWidth ALPattern CLSTYle CISTYle NOSPAN NOALTernate NOFILL FEXtend NOFEXtend "
                + "XOVERHANGs YOVERHANGs PCYCle play NOIXaxes NOIYaxes IXTitle IYTitle NOIXTitle NOIYTitle IXLabel IYLabel "
                + "NOIXLabel NOIYLabel IXTick IYTick NOIXTick NOIYTick NOEDGElabel EDGElabel "
                + "L1title L2title B1title B2title T1title T2title R1title R2title XMLAbels YMLAbels TTICKs TMTICKs XAXis "
                + "JITTER JITTERSEED NORMOPts KDENOPts ADDLABOPts BELOW alt NOLABels ALLSIMplelabels ALLXlabels DERIVLABels "
                + "SHOWYvars YVAROPTions ASCategory EXCLUDE0 ALLCategories MEDType MEDLine MEDMarker CWHIskers LINES ALSize "
                + "CAPSize BOXGap EXPLODE ANGLE0 NOCLockwise LINEType DOTS NDOTS DROPLine LEGENDFROM "
                + "ATOBS MWIDTH NODROPBase DOTEXTend FITPlot YVARLabel XVARLabel XVARFormat YVARFormat LINTensity YALTernate "
                + "XALTernate YREVerse TMARgin LMARgin MARGINS NOSIMplelabels SEParator NOSEParator UNIQue RLOPts PLOTOPts "
                + "PLOT1Opts PLOT2Opts PLOT3Opts PLOT4Opts NOREFline LINEOPts CMISsing DIAGonal MAXes RISKTable MVOPts"
        );

    public Workspace Workspace => workspace;

    public Dataset Data => workspace.Data;

    public static Option<string?>[] Undrawn(string spellings) =>
        Array.ConvertAll(spellings.Split(' '), spelling =>
            Many(spelling, "cosmetic: accepted with a note, and not drawn") with
            {
                ArgumentIsOptional = true,
                IsListed = false,
            }
        );

    /// <summary>Graph options may be repeated.</summary>
    public static Option<string?> Many(string spelling, string help, string placeholder = "...") =>
        Option.Raw(spelling, placeholder, help) with
        {
            IsRepeatable = true,
        };

    /// <summary>
    /// Quoted pieces are lines. Markup for Greek letters, subscripts and superscripts is drawn, and other markup dropped.
    /// </summary>
    public static string Text(string typed) =>
        Markup()
            .Replace(string.Join('\n', LabelList.Lines(typed)), match =>
                (match.Groups["name"].Value, match.Groups["text"].Value) switch
                {
                    (['&', .. var letter], _) => GreekLetters.Named(letter) ?? match.Value,
                    ("sub" or "subscript", var text) => $"_{{{text}}}",
                    ("sup" or "superscript", var text) => $"^{{{text}}}",
                    ("bf" or "it" or "stSans" or "stSerif", var text) => text,
                    _ => match.Value,
                }
            );

    public void Skip(string what) => _skipped.Add(what);

    public T Noted<T>(T options, string within = "")
        where T : OptionValues
    {
        foreach (var option in Cosmetic.Where(options.Has))
            Skip(within == "" ? $"{option.Name}()" : $"{option.Name}() in {within}()");
        return options;
    }

    public OptionValues Options(string? text, string within, params IEnumerable<Option> declared) =>
        Noted(new OptionValues([.. declared, .. Cosmetic], text?.TrimStart(',') ?? ""), within);

    /// <summary>Splits <c>main [, suboptions]</c>.</summary>
    public (string Main, OptionValues Options) Split(string? argument, string within, params IEnumerable<Option> declared) =>
        Lexical.SplitOutside(argument ?? "", ',') is var parts && parts.Count > 0
            ? (parts[0], Options(string.Join(' ', parts.Skip(1)), within, declared))
            : ("", Options("", within, declared));

    public void WriteNote()
    {
        if (_skipped.Count > 0)
            workspace.Output.Line($"(note: cosmetic options not drawn: {string.Join(", ", _skipped)})");
    }

    [GeneratedRegex(@"\{(?<name>&?\w+)(?::(?<text>[^{}]*))?\}")]
    private static partial Regex Markup();
}
