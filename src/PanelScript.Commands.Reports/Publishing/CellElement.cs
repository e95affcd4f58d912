namespace PanelScript.Commands.Reports;

/// <summary>One statistic that a table shows for each coefficient, as in cells(b(star fmt(3)) se(par)).</summary>
internal sealed record CellElement(string Statistic, IReadOnlyList<CellNumberFormat> Styles)
{
    private static readonly Option<bool> StarOption = Option.Flag("Star", "mark significance");
    private static readonly Option<bool> NoStarOption = Option.Flag("NOStar", "do not mark significance");
    private static readonly Option<bool> AbsoluteOption = Option.Flag("abs", "show absolute values");
    private static readonly Option<string?> LabelOption = Option.Text("Label", "the column's heading");
    private static readonly Option<List<string>> FormatOption = LabelList.WordsOption("Fmt", "formats", "one for each row");
    private static readonly Option<List<string>> PatternOption = LabelList.WordsOption(
        "PATtern",
        "1 0 ...",
        "the models that show it"
    );

    private static readonly Option<List<string>> ParenthesesOption = LabelList.WordsOption("par", "left right", "enclose it") with
    {
        ArgumentIsOptional = true,
    };

    private static readonly Option<string?> VacantOption = Option.Text("Vacant", "what stands where a model lacks the row");

    /// <summary>Its own options, of which keep() and drop() choose the rows that show it.</summary>
    private OptionValues Options { get; init; } = new([], "");

    public bool Starred { get; init; }

    public bool Absolute { get; init; }

    public (string Left, string Right) Brackets { get; init; } = ("", "");

    /// <summary>Between the ends of an interval.</summary>
    public string Separator { get; init; } = ",";

    public string Label { get; init; } = Statistic;

    public IReadOnlyList<string> Pattern { get; init; } = [];

    /// <summary>Each word is a line of the table; the statistics within quotes or parentheses stand side by side.</summary>
    public static List<CellElement[]> Parse(string text, CellNumberFormat fallback) =>
        text == "none"
            ? []
            :
            [
                .. Lexical
                    .Words(text, keepQuotes: true, bindBrackets: true)
                    .Select(line => line is ['(', .. var inner, ')'] ? inner : Lexical.Unquote(line))
                    .Select(line =>
                        Lexical.Words(line, keepQuotes: true, bindBrackets: true).Select(word => Read(word, fallback)).ToArray()
                    ),
            ];

    public bool IsShownFor(int model) => Pattern.ElementAtOrDefault(model) != "0";

    /// <param name="place">The row's place in the table, which chooses among several formats.</param>
    public TableCell Show(TabulatedModel model, MatrixName row, int place, StarLevels stars)
    {
        var style = LabelList.At(Styles, place)!;
        if (CoefficientRows.Chosen([row], Options, strict: false).Count == 0)
            return TableCell.Blank;
        if (model.Value(Statistic == "ci" ? "ci_l" : Statistic, row) is not { } value)
            return Options.Get(VacantOption) is { } vacant ? TableCell.Typed(vacant) : TableCell.Blank;
        var text = style.Text(Absolute ? Math.Abs(value) : value);
        if (Statistic == "ci")
            text += Separator + style.Text(model.Value("ci_u", row) ?? double.NaN);
        return new(Brackets.Left + text + Brackets.Right, CellKind.Number)
        {
            Stars = Starred ? stars.Of(model.Value("p", row) ?? double.NaN) : "",
        };
    }

    private static CellElement Read(string word, CellNumberFormat fallback)
    {
        if (word == ".")
            return new("", [fallback]);
        if (word == "&" || OptionParser.Parse(word) is not [var item])
            throw Errors.Invalid($"cells(): {word} is not supported", "put statistics side by side in quotes: cells(\"b se\")");
        var options = new OptionValues(
            [
                .. new Option[] { StarOption, NoStarOption, AbsoluteOption, LabelOption, FormatOption, PatternOption },
                .. new Option[] { ParenthesesOption, VacantOption, CoefficientRows.Keep, CoefficientRows.Drop },
            ],
            item.Argument ?? ""
        );
        var marks = options.Get(ParenthesesOption);
        return new(
            item.Name,
            options.Get(FormatOption) is [_, ..] formats ? formats.ConvertAll(CellNumberFormat.Parse) : [fallback]
        )
        {
            Options = options,
            Starred = options.OneOf(StarOption, NoStarOption) == StarOption,
            Absolute = options.Has(AbsoluteOption),
            Label = options.Get(LabelOption) ?? item.Name,
            Pattern = options.Get(PatternOption),
            Separator = marks is [_, var middle, _] ? middle : ",",
            Brackets =
                marks is [var left, .., var right] ? (left, right)
                : !options.Has(ParenthesesOption) ? ("", "")
                : item.Name == "ci" ? ("[", "]")
                : ("(", ")"),
        };
    }
}
