namespace PanelScript.Commands.Reports;

/// <summary>outreg2's options for the numbers in a table.</summary>
internal static class Outreg2Cells
{
    private static readonly Option<int> Decimals = DecimalsOf("dec", "all coefficients and their statistics");
    private static readonly Option<int> FitDecimals = DecimalsOf("RDec", "R-squared");
    private static readonly Option<int> AddedDecimals = DecimalsOf("ADec", "addstat()");
    private static readonly Option<int> Digits = Option.Integer("AUTO", 3, "significant digits, where no decimals are set", 1, 9);
    private static readonly Option<string?> Statistics = Option.Raw(
        "STats",
        "names",
        "any of coef, se, tstat, pval, ci, ci_low, ci_high, beta"
    );
    private static readonly Option<bool> NoStars = Option.Flag("NOASter", "show no stars");
    private static readonly Option<bool> NoParentheses = Option.Flag("NOPAren", "do not enclose the second statistic");
    private static readonly Option<bool> Brackets = Option.Flag("BRacket", "use square brackets");
    private static readonly Option<string?> Alpha = Option.Raw("ALPHA", "#, #, #", "the levels of significance, strongest first");
    private static readonly Option<string?> Symbols = Option.Raw("SYMbol", "text, text, text", "the marks of those levels");
    private static readonly Option<bool> TwoStars = Option.Flag("2aster", "mark only the levels 0.01 and 0.05");
    private static readonly Option<bool> TenPercent = Option.Flag("10pct", "mark the three levels with +, * and **");
    private static readonly Option<bool> NoErrors = Option.Flag("NOSE", "show the coefficients alone");
    private static readonly Option<bool> NoCount = Option.Flag("NOOBs", "leave out the number of observations");
    private static readonly Option<bool> NoUnits = Option.Flag("NONI", "leave out the number of units");
    private static readonly Option<bool> NoFit = Option.Flag("NOR2", "leave out R-squared");
    private static readonly Option<bool> Adjusted = Option.Flag("ADJr2", "show adjusted R-squared");
    private static readonly Option<List<string>> Stored = LabelList.WordsOption("e", "names", "more scalars of e()");
    private static readonly Option<string?> AddStatistics = Option.Raw("ADDStat", "text, exp, ...", "add rows of numbers");
    private static readonly Option<string?> AddText = Option.Raw("ADDText", "text, text, ...", "add rows of text");
    private static readonly Option<int> BDecimals = DecimalsOf("BDec", "coefficients");
    private static readonly Option<int> CiDecimals = DecimalsOf("CDec", "intervals");

    private static readonly (string Name, string Statistic, string Description, Option<int> Decimals)[] Known =
    [
        ("coef", "b", "Coefficients", BDecimals),
        ("se", "se", "Standard errors", DecimalsOf("SDec", "standard errors")),
        ("tstat", "t", "t-statistics", DecimalsOf("TDec", "t statistics")),
        ("pval", "p", "p-values", DecimalsOf("PDec", "p-values")),
        ("ci", "ci", "Confidence intervals", CiDecimals),
        ("ci_low", "ci_l", "Lower limits", CiDecimals),
        ("ci_high", "ci_u", "Upper limits", CiDecimals),
        ("beta", "beta", "Standardised coefficients", BDecimals),
    ];

    private static readonly Option[] Shorthands =
    [
        Option.Flag("se", "show standard errors, the default"),
        Option.Flag("TSTAT", "show t statistics"),
        Option.Flag("PVALue", "show p-values"),
        Option.Flag("ci", "show confidence intervals"),
        Option.Flag("BEta", "show standardised coefficients"),
    ];

    public static IReadOnlyList<Option> Options =>
        [
            Statistics,
            .. Shorthands,
            Decimals,
            .. Known.Select(known => known.Decimals).Distinct(),
            FitDecimals,
            AddedDecimals,
            Digits,
            NoStars,
            NoParentheses,
            Brackets,
            Alpha,
            Symbols,
            TwoStars,
            TenPercent,
            NoErrors,
            Option.Flag("3aster", "mark three levels, the default"),
            Option.Flag("COEFastr", "put the stars on the coefficients, the default"),
            NoCount,
            NoUnits,
            NoFit,
            Adjusted,
            Stored,
            AddStatistics,
            AddText,
        ];

    public static List<CellElement> Elements(OptionValues call) =>
        [
            .. Lexical
                .Words(
                    call.Get(Statistics)?.Replace(',', ' ')
                        ?? $"coef {call.OneOf(Shorthands)?.Name.Replace("pvalue", "pval") ?? (call.Has(NoErrors) ? "" : "se")}"
                )
                .Select(name =>
                    Array.Find(Known, known => known.Name == name) is { Name: not null } found
                        ? found
                        : throw Errors.Invalid(
                            $"stats(): {name} is not one of {string.Join(", ", Known.Select(known => known.Name))}"
                        )
                )
                .Select(
                    (known, k) =>
                        new CellElement(known.Statistic, [Style(call, known.Decimals, Decimals)])
                        {
                            Label = known.Description,
                            Starred = k == 0 && !call.Has(NoStars),
                            Separator = " - ",
                            Brackets =
                                k == 0 || call.Has(NoParentheses) ? ("", "")
                                : call.Has(Brackets) ? ("[", "]")
                                : ("(", ")"),
                        }
                ),
        ];

    public static StarLevels Stars(OptionValues call)
    {
        var levels = Lexical.Words((call.Get(Alpha) ?? (call.Has(TwoStars) ? "0.01 0.05" : "0.01 0.05 0.1")).Replace(',', ' '));
        var symbols = (call.Get(Symbols) ?? (call.Has(TenPercent) ? "**, *, +" : null)) is { } given
            ? Items(given)
            : [.. levels.Select((_, k) => new string('*', levels.Count - k))];
        return symbols.Count == levels.Count
            ? StarLevels.Parse(string.Join(' ', symbols.Zip(levels, (symbol, level) => $"{Lexical.Quote(symbol)} {level}")))
            : throw Errors.Invalid("alpha() and symbol() must have as many items");
    }

    public static IEnumerable<TableCell[]> Foot(TabulatedModel model, OptionValues call, Workspace workspace)
    {
        var (count, unit) = (CellNumberFormat.Fixed(0, commas: true), model.Results.Macros.GetValueOrDefault("ivar", "groups"));
        unit = model.Results.Macros.GetValueOrDefault("gaps") == "split" ? "spells" : unit;
        var fit = CellNumberFormat.Fixed(call.Get(FitDecimals));
        ScalarRow?[] scalars =
        [
            call.Has(NoCount) ? null : new("N", new("Observations"), count),
            call.Has(NoFit) ? null
            : call.Has(Adjusted) ? new("r2_a", new("Adjusted R-squared"), fit)
            : new("r2", new("R-squared"), fit),
            call.Has(NoUnits) ? null : new("N_g", new($"Number of {unit}"), count),
            .. (call.Get(Stored) is ["all"] ? [.. model.Results.Scalars.Keys] : call.Get(Stored)).Select(name => new ScalarRow(
                name,
                new(name),
                Style(call, AddedDecimals)
            )),
        ];
        return
        [
            .. scalars
                .OfType<ScalarRow>()
                .Where(row => model.Scalar(row.Name) is not null)
                .Select(row => new[] { row.Label, row.Show(model) }),
            .. Added(call.Get(AddStatistics), text =>
                new(Style(call, AddedDecimals, Decimals).Text(workspace.Evaluate(text).Number), CellKind.Number)
            ),
            .. Added(call.Get(AddText), text => new(text)),
        ];
    }

    public static CellNumberFormat UsualStyle(OptionValues call) => Style(call, Decimals);

    public static List<string> Items(string text) => Lexical.SplitOutside(text, ',').ConvertAll(Lexical.Unquote);

    private static IEnumerable<TableCell[]> Added(string? list, Func<string, TableCell> value) =>
        list is null
            ? []
            : Items(list).Chunk(2).Select(pair => new[] { new(pair[0]), pair.Length > 1 ? value(pair[1]) : TableCell.Blank });

    private static CellNumberFormat Style(OptionValues call, params Option<int>[] decimals) =>
        Array.Find(decimals, call.Has) is { } given
            ? CellNumberFormat.Fixed(call.Get(given), commas: true)
            : CellNumberFormat.Significant(call.Get(Digits), fewestDecimals: 0, commas: true);

    private static Option<int> DecimalsOf(string spelling, string what) =>
        Option.Integer(spelling, 3, $"decimals of {what}", 0, 11) with { Default = "" };
}
