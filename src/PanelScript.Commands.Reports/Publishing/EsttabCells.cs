namespace PanelScript.Commands.Reports;

/// <summary>esttab's short options for what stands in the cells, and in the rows of statistics.</summary>
internal static class EsttabCells
{
    public static readonly Option<bool> Plain = Option.Flag("plain", "bare numbers, with no stars, parentheses or lines");
    public static readonly Option<bool> Wide = Option.Flag("wide", "put the second statistic beside the first");

    public static readonly Option<StarLevels> Star = Option.Of(
        "STAR",
        "symbol level ...",
        StarLevels.Default,
        "the marks of significance",
        StarLevels.Parse
    ) with
    {
        ArgumentIsOptional = true,
    };

    private static readonly Option<string?> B = Formatted("b", "the coefficients' format");
    private static readonly Option<string?> Beta = Formatted("beta", "show standardised coefficients");
    private static readonly Option<string?> Main = Option.Raw("main", "name [fmt]", "show this vector of e() first");
    private static readonly Option<string?> Auxiliary = Option.Raw("aux", "name [fmt]", "show this vector of e() second");
    private static readonly Option<bool> Alone = Option.Flag("not", "show no second statistic");
    private static readonly Option<bool> Absolute = Option.Flag("abs", "show absolute t statistics");
    private static readonly Option<bool> NoStar = Option.Flag("NOSTAR", "show no stars");
    private static readonly Option<bool> StarAuxiliary = Option.Flag("STARAUX", "put the stars on the second statistic");
    private static readonly Option<bool> Parentheses = Option.Flag("PArentheses", "enclose the second statistic, the default");
    private static readonly Option<bool> NoParentheses = Option.Flag("NOPArentheses", "do not enclose the second statistic");
    private static readonly Option<bool> Brackets = Option.Flag("BRackets", "use square brackets");
    private static readonly Option<bool> NoCount = Option.Flag("NOOBS", "leave out the number of observations");
    private static readonly Option<bool> CountLast = Option.Flag("OBSLast", "put the number of observations last");
    private static readonly Option<List<string>> Scalars = LabelList.WordsOption(
        "SCAlars",
        "\"name text\" ...",
        "more scalars of e()"
    );
    private static readonly Option<List<string>> ScalarFormats = LabelList.WordsOption(
        "sfmt",
        "formats",
        "the formats of scalars()"
    );

    private static readonly (Option<string?> Option, string Format, string Description)[] Seconds =
    [
        (Formatted("t", "show t statistics, the default"), "2", "t statistics"),
        (Formatted("z", "show z statistics"), "2", "z statistics"),
        (Formatted("se", "show standard errors"), "", "Standard errors"),
        (Formatted("p", "show p-values"), "3", "p-values"),
        (Formatted("ci", "show confidence intervals"), "", "confidence intervals"),
    ];

    private static readonly (Option<string?> Option, string Name, string Short, string Long, string Format)[] Fits =
    [
        (Formatted("r2", "show R-squared"), "r2", "R-sq", "R-squared", "3"),
        (Formatted("ar2", "show adjusted R-squared"), "r2_a", "adj. R-sq", "Adjusted R-squared", "3"),
        (Formatted("pr2", "show pseudo R-squared"), "r2_p", "pseudo R-sq", "Pseudo R-squared", "3"),
        (Formatted("aic", "show Akaike's criterion"), "aic", "AIC", "AIC", "a3"),
        (Formatted("bic", "show Schwarz's criterion"), "bic", "BIC", "BIC", "a3"),
    ];

    public static IReadOnlyList<Option> Options =>
        [
            B,
            Beta,
            Main,
            .. Seconds.Select(second => second.Option),
            Auxiliary,
            Alone,
            Absolute,
            Star,
            NoStar,
            StarAuxiliary,
            Wide,
            Plain,
            Parentheses,
            NoParentheses,
            Brackets,
            .. Fits.Select(fit => fit.Option),
            Scalars,
            ScalarFormats,
            NoCount,
            CountLast,
        ];

    /// <summary>The lines of each coefficient, and the note that explains them.</summary>
    public static (List<CellElement[]> Lines, string? Note) Of(OptionValues call, List<TabulatedModel> models)
    {
        var format = call.Get(Beta)
            ?? call.Get(B)
            ?? (
                call.Has(Beta) ? "3"
                : call.Has(Plain) ? "%9.0g"
                : "a3"
            );
        var cells = call.Get(TableOptions.CellList);
        if (cells is null && !call.Has(Main) && models.TrueForAll(model => model.Results.B is null))
            cells = Lexical.Quote(string.Join(' ', models[0].Results.Matrices.Keys.Except(["sum_w", "Var", "sum"])));
        if (cells is not null)
            return (Checked(CellElement.Parse(cells, CellNumberFormat.Parse(call.Get(B) ?? "%9.0g")), models), null);

        var starred = !call.Has(NoStar) && (!call.Has(Plain) || call.Has(Star));
        var first = Element(call.Get(Main) ?? (call.Has(Beta) ? "beta" : "b"), format) with
        {
            Starred = starred && !call.Has(StarAuxiliary),
        };
        List<string> note =
            call.Has(TableOptions.Exponentiate) ? ["Exponentiated coefficients"]
            : call.Has(Beta) ? ["Standardized beta coefficients"]
            : call.Has(Main) ? [$"{first.Statistic} coefficients"]
            : [];
        if (call.Has(Alone))
            return (
                Checked(
                    [
                        [first],
                    ],
                    models
                ),
                note.FirstOrDefault()
            );

        var option = call.OneOf([Auxiliary, .. Seconds.Select(second => second.Option)]);
        var chosen = Seconds.FirstOrDefault(second => second.Option == option, Seconds[0]);
        var square = call.Has(Brackets) || (chosen.Option.Name == "ci" && !call.Has(Parentheses));
        var bare = call.Has(NoParentheses) || (call.Has(Plain) && !call.Has(Parentheses) && !call.Has(Brackets));
        var second = (
            call.Get(Auxiliary) is { } vector
                ? Element(vector, format)
                : Element(
                    chosen.Option.Name,
                    call.Get(chosen.Option) ?? (chosen.Format == "" || call.Has(Plain) ? format : chosen.Format)
                )
        ) with
        {
            Starred = starred && call.Has(StarAuxiliary),
            Absolute = call.Has(Absolute) && chosen.Option.Name is "t" or "z",
            Brackets =
                bare ? ("", "")
                : square ? ("[", "]")
                : ("(", ")"),
        };
        var what = call.Has(Auxiliary)
            ? second.Statistic
            : (
                second.Statistic == "ci" ? $"{Numbers.General(models[0].Level)}% "
                : second.Absolute ? "Absolute "
                : ""
            ) + chosen.Description;
        note.Add($"{what} in {(bare ? call.Has(Wide) ? "second column" : "second row" : square ? "brackets" : "parentheses")}");
        return (
            Checked(
                call.Has(Wide)
                    ?
                    [
                        [first, second],
                    ]
                    :
                    [
                        [first],
                        [second],
                    ],
                models
            ),
            string.Join("; ", note)
        );
    }

    public static List<ScalarRow> ScalarRows(OptionValues call)
    {
        if (call.Get(TableOptions.Statistics) is { } list)
            return ModelTable.Requested(list, call.Get(B) ?? "a3");
        var labelled = call.Has(TableOptions.Label);
        List<ScalarRow> rows =
        [
            .. Fits.Where(fit => call.Has(fit.Option))
                .Select(fit => new ScalarRow(
                    fit.Name,
                    new(labelled ? fit.Long : fit.Short),
                    CellNumberFormat.Parse(call.Get(fit.Option) ?? fit.Format)
                )),
            .. call.Get(Scalars)
                .Select(Lexical.SplitName)
                .Select(
                    (scalar, k) =>
                        new ScalarRow(
                            scalar.Name,
                            TableCell.Typed(scalar.Tail == "" ? scalar.Name : scalar.Tail),
                            CellNumberFormat.Parse(LabelList.At(call.Get(ScalarFormats), k) ?? "a3")
                        )
                ),
        ];
        if (!call.Has(NoCount) && !rows.Exists(row => row.Name == "N"))
            rows.Insert(
                call.Has(CountLast) ? rows.Count : 0,
                new("N", new(labelled ? "Observations" : "N"), CellNumberFormat.Parse("a3"))
            );
        return rows;
    }

    /// <summary>Throws if a statistic would be blank throughout, as a misspelt one would.</summary>
    public static List<CellElement[]> Checked(List<CellElement[]> lines, List<TabulatedModel> models) =>
        lines
            .SelectMany(line => line)
            .FirstOrDefault(element => element.Statistic != "" && !models.Exists(model => model.Rows(element.Statistic).Any()))
            is { } absent
            ? throw Errors.NotFound(
                $"statistic {absent.Statistic}",
                $"e() has {string.Join(", ", models[0].Results.Matrices.Keys)}"
            )
            : lines;

    private static CellElement Element(string nameAndFormat, string format) =>
        Lexical.SplitName(nameAndFormat) is var (name, own) && own == ""
            ? new(name, [CellNumberFormat.Parse(format)])
            : new(name, [CellNumberFormat.Parse(own)]);

    private static Option<string?> Formatted(string spelling, string help) =>
        Option.Raw(spelling, "fmt", help) with
        {
            ArgumentIsOptional = true,
        };
}
