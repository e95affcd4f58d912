namespace PanelScript.Commands.Models;

/// <summary>What at() sets one variable to: a number, an expression's values, or a statistic of the rows averaged over.</summary>
internal sealed record AtSetting(
    ModelVariable Variable,
    double Value = double.NaN,
    string? Statistic = null,
    double[]? ByRow = null
)
{
    private const int MaxCombinations = 5_000;

    /// <summary>Every combination that one at() names; the first variable changes most slowly.</summary>
    public static List<List<AtSetting>> Parse(string text, Covariates covariates, Workspace workspace)
    {
        List<List<AtSetting>> combinations =
        [
            [],
        ];
        string? statistic = null;
        for (var at = Lexical.SkipSpaces(text, 0); at < text.Length; at = Lexical.SkipSpaces(text, at))
        {
            var word = Next(text, ref at);
            if (word is ['(', .. var inner, ')'])
            {
                statistic = inner.Trim();
                continue;
            }
            at = Lexical.SkipSpaces(text, at);
            var assigned = at < text.Length && text[at] == '=';
            if (!assigned && statistic is null)
                throw Errors.Invalid($"at(): {word} needs a value", $"write {word}=(1 2), or (mean) {word}");
            if (assigned)
                at = Lexical.SkipSpaces(text, at + 1);
            var values = assigned ? Next(text, ref at) : null;
            foreach (var variable in covariates.Find(word))
            {
                var choices = values is null ? [new(variable, Statistic: statistic)] : Values(variable, values, workspace);
                if ((long)combinations.Count * choices.Count > MaxCombinations)
                    throw Errors.Invalid($"at() names more than {MaxCombinations} combinations");
                combinations =
                [
                    .. combinations.SelectMany(earlier => choices.Select(choice => (List<AtSetting>)[.. earlier, choice])),
                ];
            }
        }

        // A value wins over a statistic, and a later statistic over an earlier one.
        return combinations.ConvertAll(settings => settings.OrderBy(setting => setting.Statistic is null).ToList());
    }

    /// <summary>Null leaves the variable as observed. Statistics whose names begin with o are of the overall sample.</summary>
    public Setting? Resolve(ModelData data, int[] rows, int[] overall, double[]? weights)
    {
        if (Statistic is null)
            return new(Value, ByRow);
        if (Statistic.Length >= 5 && "asobserved".StartsWith(Statistic, StringComparison.Ordinal))
            return null;
        var (statistic, over) = Statistic is ['o', .. var rest] ? (rest, overall) : (Statistic, rows);
        var values = data.Values(Variable.Series);
        return (statistic, Variable.IsCategorical) switch
        {
            ("mean" or "means", true) => new(
                Shares: Variable.Levels.ToDictionary(
                    level => level,
                    level => Observed.Mean(Array.ConvertAll(values, value => value == level ? 1.0 : 0), over, weights)
                )
            ),
            ("asbalanced", true) => new(Shares: Variable.Levels.ToDictionary(level => level, _ => 1.0 / Variable.Levels.Count)),
            ("base", true) => new(Variable.Base),
            ("mean" or "means", false) => new(Observed.Mean(values, over, weights)),
            ("asbalanced" or "base", false) or ("zero" or "min" or "max" or "median" or ['p', ..], true) => null,
            ("zero", _) => new(0),
            ("min", _) => new(over.Min(row => values[row])),
            ("max", _) => new(over.Max(row => values[row])),
            ("median", _) => new(Percentile(50)),
            (['p', .. var digits], _) when int.TryParse(digits, out var percent) && percent is > 0 and < 100 => new(
                Percentile(percent)
            ),
            _ => throw Errors.Invalid(
                $"at(): ({Statistic}) is not a statistic",
                "use mean, median, p1 to p99, min, max, zero, base, asbalanced or asobserved"
            ),
        };

        double Percentile(int percent) =>
            new WeightedSample(
                values,
                new Selection(over, weights, weights is null ? WeightKinds.None : WeightKinds.Analytic)
            ).Percentile(percent);
    }

    private static string Next(string text, ref int at)
    {
        var start = at;
        do at = at < text.Length ? Lexical.EndOfUnit(text, at) : throw Errors.Invalid("at(): a value is missing after =");
        while (at < text.Length && text[start] != '(' && !char.IsWhiteSpace(text[at]) && text[at] != '=');
        return text[start..at];
    }

    private static List<AtSetting> Values(ModelVariable variable, string text, Workspace workspace)
    {
        if (Lexical.SplitName(text) is (var word, ['(', ..] expression) && Keyword.Abbreviates(word, "generate", 3))
            return
            [
                new(variable, ByRow: workspace.Evaluate(ExpressionParser.Parse(expression), Rows.All(workspace.Data.RowCount))),
            ];
        return NumlistParser
            .Parse(text is ['(', .. var inner, ')'] ? inner : text)
            .ConvertAll(value =>
                !variable.IsCategorical || variable.Levels.Contains(value)
                    ? new AtSetting(variable, value)
                    : throw Errors.Invalid(
                        $"at(): {Numbers.General(value)} is not a level of {variable.Series} in the estimation sample"
                    )
            );
    }
}
