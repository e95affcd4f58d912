namespace PanelScript.Commands.Reports;

/// <summary>coefplot's options for the order of its rows, and for headings between them.</summary>
internal static class CoefplotRows
{
    private const string HeadingMark = "\0";

    private static readonly Option<string?> Headings = Option.Raw("HEADings", "name = text ...", "a heading above a coefficient");
    private static readonly Option<string?> Groups = Option.Raw("GROUPs", "names = text ...", "a heading above several");
    private static readonly Option<bool> Descending = Option.Flag("Descending", "put the largest first");
    private static readonly Option<OptionValues?> Sort = Option.Of<OptionValues?>(
        "sort",
        ", descending",
        null,
        "order the rows by the first model's estimates",
        text => new([Descending], text.TrimStart(',', ' '))
    ) with
    {
        ArgumentIsOptional = true,
    };

    public static IReadOnlyList<Option> Options => [Sort, Headings, Groups];

    /// <summary>The text, if the row is a heading.</summary>
    public static string? HeadingOf(MatrixName row) =>
        row.Equation.StartsWith(HeadingMark, StringComparison.Ordinal) ? row.Name : null;

    public static List<MatrixName> Arranged(
        List<MatrixName> rows,
        TabulatedModel first,
        OptionValues options,
        GraphRequest request
    )
    {
        var sign = options.Get(Sort)?.Has(Descending) == true ? -1 : 1;
        rows = [.. rows.OrderBy(row => options.Has(Sort) ? sign * first.Value("b", row) ?? double.MaxValue : 0)];
        foreach (var option in new[] { Groups, Headings }.Where(options.Has))
        {
            var text = request.Split(options.Get(option), option.Name).Main;
            var words = Lexical.Words(string.Join(" = ", Lexical.SplitOutside(text, '=')), keepQuotes: true);
            for (int start = 0, at; start < words.Count; start = at + 2)
            {
                at = words.IndexOf("=", start);
                if (at <= start || at + 1 == words.Count)
                    throw Errors.Invalid($"write {option.Name}(name = \"text\")");
                var members = CoefficientRows.Matching(
                    rows,
                    string.Join(' ', words[start..at].Select(Lexical.Unquote)),
                    strict: false
                );
                if (rows.FindIndex(row => HeadingOf(row) is null && members.Contains(row)) is >= 0 and var place)
                    rows.Insert(place, new(HeadingMark + rows.Count, GraphRequest.Text(Lexical.Unquote(words[at + 1]))));
            }
        }
        return rows;
    }
}
