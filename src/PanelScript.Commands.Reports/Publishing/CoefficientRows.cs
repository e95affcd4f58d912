using System.Text.RegularExpressions;

namespace PanelScript.Commands.Reports;

/// <summary>The coefficients that a table or coefplot shows: which, in what order, and under what labels.</summary>
internal static partial class CoefficientRows
{
    public static readonly Option<string?> Keep = Option.Raw("Keep", "names", "show only these coefficients");
    public static readonly Option<string?> Drop = Option.Raw("Drop", "names", "leave out these coefficients");
    public static readonly Option<string?> Order = Option.Raw("Order", "names", "show these coefficients first") with
    {
        Aliases = ["SORTvar"],
    };

    public static readonly Option<bool> Full = Option.Flag(
        "full",
        "after xtunbal or xtselect, also show each group's parameters"
    );

    public static readonly Option<List<(string Key, string Value)>> Rename = Option.Of<List<(string, string)>>(
        "REName",
        "old new ...",
        [],
        "match coefficients under new names",
        LabelList.Pairs
    );

    /// <summary>Without the marks of base levels and omitted terms, which differ from model to model.</summary>
    public static string Unmarked(string name) => Marks().Replace(name, "");

    /// <summary>Grouped by equation, with each constant last.</summary>
    public static List<MatrixName> Merged(IEnumerable<MatrixName> rows) =>
        [
            .. rows.Distinct()
                .GroupBy(row => row.Equation)
                .OrderBy(equation => equation.Key == CoefficientName.Scalars)
                .SelectMany(equation => equation.OrderBy(row => row.Name == CoefficientName.Constant)),
        ];

    /// <param name="strict">A name in keep() or drop() that matches nothing is an error.</param>
    public static List<MatrixName> Chosen(List<MatrixName> all, OptionValues options, bool strict = true)
    {
        var kept = options.Get(Keep) is { } keep ? all.Intersect(Matching(all, keep, strict)) : all;
        var rows = kept.Except(Matching(all, options.Get(Drop) ?? "", strict)).ToList();
        var ordered = Matching(rows, options.Get(Order) ?? "", strict: false).Union(rows);
        return [.. ordered.GroupBy(row => row.Equation).SelectMany(equation => equation)];
    }

    public static List<MatrixName> Matching(List<MatrixName> rows, string list, bool strict)
    {
        var parts = Lexical.SplitOutside(list, ',');
        if (parts is [_, not "relax", ..])
            throw Errors.Invalid($"option {parts[1]} not allowed", "separate names with spaces");
        return
        [
            .. Lexical
                .Words(parts.FirstOrDefault() ?? "")
                .SelectMany(word =>
                    rows.FindAll(row => AlignedModels.Fits(word, row)) is var found
                    && (found.Count > 0 || !strict || parts.Count > 1)
                        ? found
                        : throw Errors.NotFound($"coefficient {word}", Spelling.Suggest(word, rows.Select(row => row.Name)))
                ),
        ];
    }

    public static string? Given(IEnumerable<(string Key, string Value)> labels, MatrixName row) =>
        labels.FirstOrDefault(pair => pair.Key == row.Name || AlignedModels.Fits(pair.Key, row)).Value;

    [GeneratedRegex(@"(?<=^|#)o\.|(?<=(?:^|#)(?:\d+|c)?)(?:bn|b|o)+(?=[LFDS\d]*\.)")]
    private static partial Regex Marks();
}
