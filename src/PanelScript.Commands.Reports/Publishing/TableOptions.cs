namespace PanelScript.Commands.Reports;

/// <summary>The options that esttab and estout share.</summary>
internal static class TableOptions
{
    public static readonly Option<List<string>> StatFormats = LabelList.WordsOption("Fmt", "formats", "the statistics' formats");
    public static readonly Option<List<string>> StatLabels = LabelList.WordsOption("Labels", "texts", "the statistics' labels");
    public static readonly Option<List<string>> Pattern = LabelList.WordsOption("PATtern", "1 0 ...", "1 where a group starts");
    public static readonly Option<List<string>> Marks = LabelList.WordsOption(
        "Labels",
        "yes no",
        "the words for present and absent"
    );
    public static readonly Option<string?> ReferenceMark = Option.Text("Label", "what stands in a reference row");
    public static readonly Option<bool> NoMark = Option.Flag("NOLabel", "leave the reference row empty");
    public static readonly Option<bool> ByOutcome = Option.Flag("DEPvars", "name models by their outcomes");
    public static readonly Option<bool> ByTitle = Option.Flag("TItles", "name models by their titles");
    public static readonly Option<bool> ByNumber = Option.Flag("NUMbers", "number the models");

    public static readonly Option<string?> CellList = Option.Raw("Cells", "statistics", "what to show for each coefficient");
    public static readonly Option<bool> Label = Option.Flag("Label", "use the labels of variables and values");
    public static readonly Option<bool> Unstack = Option.Flag("UNStack", "give each equation a column");
    public static readonly Option<bool> Base = Option.Flag("BASElevels", "show base levels, even in Word and Excel");
    public static readonly Option<bool> NoBase = Option.Flag("NOBASElevels", "leave out base levels");
    public static readonly Option<bool> NoOmitted = Option.Flag("NOOMITted", "leave out omitted coefficients");
    public static readonly Option<string?> Interaction = Option.Text("INTERACTion", "what joins the labels of an interaction");
    public static readonly Option<string?> Title = Option.Text("TItle", "the table's title") with { LaterWins = true };
    public static readonly Option<string?> Note = Option.Text("note", "a note, in place of the one on parentheses") with
    {
        LaterWins = true,
    };

    public static readonly Option<string?> StarKeep = Option.Raw("STARKeep", "names", "star only these coefficients");
    public static readonly Option<string?> StarDrop = Option.Raw("STARDrop", "names", "do not star these coefficients");

    public static readonly Option<List<string>> Exponentiate = LabelList.WordsOption(
        "eform",
        "1 0 ...",
        "exponentiate the coefficients"
    ) with
    {
        ArgumentIsOptional = true,
    };

    public static readonly Option<bool> MatchedEquations = Option.Of(
        "EQuations",
        "1",
        false,
        "line up the models' first equations",
        text => text == "1" ? true : throw Errors.Unsupported("only equations(1) is supported")
    );

    public static readonly Option<StarLevels> Stars = Option.Of(
        "STARLevels",
        "symbol level ...",
        StarLevels.Default,
        "the marks of significance",
        StarLevels.Parse
    );

    public static readonly Option<LabelList?> Statistics = LabelList.Declare(
        "Stats",
        "names, fmt() labels()",
        "the scalars below the coefficients",
        StatFormats,
        StatLabels
    );

    public static readonly Option<LabelList?> RowLabels = LabelList.Declare(
        "VARLabels",
        "name text ...",
        "labels for coefficients"
    ) with
    {
        Aliases = ["COEFlabels"],
    };

    public static readonly Option<LabelList?> ModelLabels = LabelList.Declare(
        "MLabels",
        "texts",
        "labels for the models",
        LabelList.None,
        ByOutcome,
        ByTitle,
        ByNumber
    );

    public static readonly Option<LabelList?> ColumnLabels = LabelList.Declare(
        "COLLabels",
        "texts",
        "labels for each model's columns",
        LabelList.None
    );

    public static readonly Option<LabelList?> EquationLabels = LabelList.Declare(
        "EQLabels",
        "texts",
        "labels for the equations",
        LabelList.None
    );

    public static readonly Option<string?> GroupPrefix = Option.Text("Prefix", "LaTeX before each label");
    public static readonly Option<string?> GroupSuffix = Option.Text("Suffix", "LaTeX after each label");
    public static readonly Option<string?> GroupRule = Option.Text("ERepeat", "LaTeX after the row, once for each group");

    public static readonly Option<LabelList?> Groups = LabelList.Declare(
        "MGRoups",
        "texts, pattern()",
        "labels over groups of models",
        Pattern,
        LabelList.None,
        Option.Flag("span", "let each label span its group, the default"),
        GroupPrefix,
        GroupSuffix,
        GroupRule
    );

    public static readonly Option<LabelList?> Indicate = LabelList.Declare(
        "Indicate",
        "\"text = names\" ...",
        "show Yes or No in place of these coefficients",
        Marks
    );

    public static readonly Option<LabelList?> References = LabelList.Declare(
        "REFcat",
        "name text ...",
        "insert a reference row above a coefficient",
        ReferenceMark,
        NoMark
    );

    public static IReadOnlyList<Option> All { get; } =
    [
        CellList,
        Statistics,
        Stars,
        StarKeep,
        StarDrop,
        Exponentiate,
        MarginalEffects.Option,
        CoefficientTransform.Option,
        MatchedEquations,
        TableStyle.LevelOption,
        CoefficientRows.Keep,
        CoefficientRows.Drop,
        CoefficientRows.Order,
        CoefficientRows.Rename,
        CoefficientRows.Full,
        Indicate,
        References,
        Unstack,
        NoBase,
        NoOmitted,
        Label,
        RowLabels,
        Interaction,
        ModelLabels,
        ColumnLabels,
        EquationLabels,
        Groups,
        Title,
        Note,
        .. TableOutput.Options,
        Base,
        Option.Flag("OMITted", "show omitted terms, the default"),
        Option.Flag("NOABbrev", "cut no label, the default"),
        .. new Option[] { Label, Unstack, Exponentiate, MarginalEffects.Option }.Select(Option.No),
        .. CosmeticOptions.OfTable,
        .. CosmeticOptions.OfTable.Where(option => option.Name is "wrap" or "stardetach" or "onecell").Select(Option.No),
    ];
}
