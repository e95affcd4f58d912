namespace PanelScript.Interpreter;

/// <summary>One variable of a term. The operator's kind is <see cref="FactorKind.Unstated"/> only in a term of one plain variable.</summary>
internal sealed record TermFactor(Series Series, FactorOperator Operator)
{
    public bool IsCategorical => Operator.Kind == FactorKind.Categorical;
}

/// <summary>A term of a model, before its factors are expanded into levels: x, L.y, i.race, i.south#c.year.</summary>
internal sealed record Term(IReadOnlyList<TermFactor> Factors)
{
    /// <summary>The series, if the term is just that; null for a factor variable or an interaction.</summary>
    public Series? Plain => Factors is [{ IsCategorical: false } only] ? only.Series : null;

    public string Name => Plain?.Name ?? string.Join('#', Factors.Select(factor =>
        $"{(factor.Operator.Levels is [var level] ? level : factor.IsCategorical ? "i" : "c")}{factor.Series.Time}.{factor.Series.Variable.Name}"));
}
