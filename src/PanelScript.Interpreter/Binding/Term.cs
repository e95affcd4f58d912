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

    /// <summary>The same for terms that differ only in the order of their factors.</summary>
    public string UnorderedName => string.Join('#', Name.Split('#').Order(StringComparer.Ordinal));

    /// <summary>The interaction. An indicator times itself is itself, so a factor variable counts once.</summary>
    public Term Times(Term other)
    {
        var factors = Factors.ToList();
        foreach (var factor in other.Factors)
        {
            var twin = factors.FindIndex(known => known.IsCategorical && factor.IsCategorical && known.Series == factor.Series);
            if (twin < 0)
                factors.Add(factor);
            else
                factors[twin] = factor with { Operator = Merged(factors[twin].Operator, factor.Operator, factor.Series.Name) };
        }
        return new(factors);
    }

    private static FactorOperator Merged(FactorOperator first, FactorOperator second, string name)
    {
        if (first.Base != BaseRule.Default && second.Base != BaseRule.Default && Rule(first) != Rule(second))
            throw Errors.Invalid($"{name}: factor variable base category conflict");
        var levels = first.Levels is null ? second.Levels : [.. first.Levels.Intersect(second.Levels ?? first.Levels)];
        return levels is []
            ? throw Errors.Invalid($"an interaction asks for two levels of {name} at once")
            : (first.Base == BaseRule.Default ? second : first) with
            {
                Levels = levels,
                OmittedLevels = [.. first.OmittedLevels.Union(second.OmittedLevels)],
                Omitted = first.Omitted || second.Omitted,
            };

        static (BaseRule, int) Rule(FactorOperator choice) => (choice.Base, choice.BaseValue);
    }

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
