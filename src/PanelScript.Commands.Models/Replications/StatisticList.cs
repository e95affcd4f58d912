using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>
/// The list of expressions before the colon: <c>name=exp</c>, <c>(exp)</c>, <c>(eq: ...)</c>, and _b or _se for all coefficients.
/// </summary>
internal sealed partial class StatisticList
{
    private readonly List<Item> _items = [];

    public StatisticList(string text) => Read(text, equation: "");

    public IEnumerable<Expr> Expressions =>
        _items.Where(item => !AllCoefficients().IsMatch(item.Text)).Select(item => ExpressionParser.Parse(item.Text));

    /// <summary>The statistics, once the command has run and shown what it stores.</summary>
    /// <param name="stem">Starts the names of those that were given none: _sim_ or _bs_.</param>
    public List<CollectedStatistic> Expand(Workspace after, bool hasEstimated, string stem)
    {
        var statistics = new List<CollectedStatistic>();
        string Numbered() => $"{stem}{statistics.Count + 1}";
        foreach (var item in _items.Count > 0 ? _items : Defaults(after, hasEstimated))
        {
            if (AllCoefficients().Match(item.Text) is not { Success: true } all)
            {
                var name = item.Name ?? Numbered();
                statistics.Add(new(new(item.Equation, name), item.Equation == "" ? name : $"{item.Equation}_{name}", item.Text));
                continue;
            }
            if (item.Name is not null)
                throw Errors.Invalid($"{item.Text} stands for several numbers, and cannot have one name");
            var (kind, columns) = (all.Groups["kind"].Value, (after.E.B ?? throw Errors.NoEstimates()).ColumnNames);
            var hasEquations = columns.DistinctBy(column => column.Equation).Count() > 1;
            foreach (var column in InEquation(columns, all.Groups["equation"].Value))
            {
                var name = $"{(hasEquations ? column.Equation : "")}{kind}_{(column.Name == "_cons" ? "cons" : column.Name)}";
                statistics.Add(new(column, Names.IsValid(name) ? name : Numbered(), $"{kind}[{column}]") { IsExpanded = true });
            }
        }
        var names = new HashSet<string>();
        foreach (var statistic in statistics)
        {
            Names.Require(statistic.Variable);
            if (!names.Add(statistic.Variable))
                throw new ScriptError(110, $"two statistics are named {statistic.Variable}");
        }
        return statistics;
    }

    private static IEnumerable<MatrixName> InEquation(IReadOnlyList<MatrixName> columns, string equation)
    {
        if (equation == "")
            return columns;
        if (equation is ['#', .. var digits] && int.TryParse(digits, out var number))
            equation = columns.Select(column => column.Equation).Distinct().ElementAtOrDefault(number - 1) ?? equation;
        return columns.Any(column => column.Equation == equation)
            ? columns.Where(column => column.Equation == equation)
            : throw new ScriptError(303, $"equation {equation} not found");
    }

    private static List<Item> Defaults(Workspace after, bool hasEstimated) =>
        hasEstimated ? [new("", null, "_b")]
        : after.R.Scalars.Count > 0 ? [.. after.R.Scalars.Keys.Select(name => new Item("", name, $"r({name})"))]
        : throw Errors.Invalid(
            "the command stores no coefficients, and no scalars in r()",
            "list what to collect before the comma"
        );

    private void Read(string text, string equation)
    {
        for (var at = Lexical.SkipSpaces(text, 0); at < text.Length; at = Lexical.SkipSpaces(text, at))
        {
            var named = NameAndEquals().Match(text, at);
            var start = named.Success ? at + named.Length : at;
            at = Lexical.EndOfWord(text, start, bindBrackets: true);
            var word = text[start..at];
            if (word is ['(', .. var inner, ')'] && Lexical.EndOfUnit(word, 0) == word.Length)
            {
                word = inner.Trim();
                if (!named.Success && Lexical.SplitName(word) is (not "" and var group, [':', .. var members]))
                {
                    Read(members, group);
                    continue;
                }
                if (!named.Success && (named = NameAndEquals().Match(word)).Success)
                    word = word[named.Length..];
            }
            if (!AllCoefficients().IsMatch(word))
                ExpressionParser.Parse(word);
            _items.Add(new(equation, named.Success ? named.Groups[1].Value : null, word));
        }
    }

    [GeneratedRegex(@"^(\[(?<equation>[^\]]+)\])?(?<kind>_b|_se)(\[\])?$")]
    private static partial Regex AllCoefficients();

    [GeneratedRegex(@"\G(\w+)\s*=(?!=)\s*")]
    private static partial Regex NameAndEquals();

    private sealed record Item(string Equation, string? Name, string Text);
}
