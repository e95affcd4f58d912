namespace PanelScript.Interpreter;

/// <summary>
/// One variable of a term. The operator's kind is <see cref="FactorKind.Unstated"/> only in a term of one plain variable.
/// </summary>
internal sealed record TermFactor(Series Series, FactorOperator Operator)
{
    public bool IsCategorical => Operator.Kind == FactorKind.Categorical;
}

/// <summary>A term of a model, before its factors are expanded into levels: x, L.y, i.race, i.south#c.year.</summary>
internal sealed record Term(IReadOnlyList<TermFactor> Factors)
{
    /// <summary>The series, if the term is just that; null for a factor variable or an interaction.</summary>
    public Series? Plain => Factors is [{ IsCategorical: false } only] ? only.Series : null;

    /// <summary>The term in a form that parses back to it.</summary>
    public string Name =>
        Plain?.Name
        ?? string.Join(
            '#',
            Factors.Select(factor => $"{Prefix(factor.Operator)}{factor.Series.Time}.{factor.Series.Variable.Name}")
        );

    private static string Prefix(FactorOperator factor)
    {
        if (factor.Kind != FactorKind.Categorical)
            return factor.Omitted ? "co" : "c";
        var levels = factor.Levels switch
        {
            null => "i",
            [var level] => $"{level}",
            var several => $"i({string.Join(' ', several)})",
        };
        var omitted = factor.OmittedLevels.Count > 0 ? $"o({string.Join(' ', factor.OmittedLevels)})" : "";
        return levels
            + omitted
            + factor.Base switch
            {
                BaseRule.None => "bn",
                BaseRule.Level => $"b{factor.BaseValue}",
                BaseRule.First => "b(first)",
                BaseRule.Last => "b(last)",
                BaseRule.MostFrequent => "b(freq)",
                BaseRule.Rank => $"b(#{factor.BaseValue})",
                _ => "",
            };
    }
}
