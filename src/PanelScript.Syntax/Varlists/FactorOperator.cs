namespace PanelScript.Syntax;

/// <summary>The factor-variable part of an operator: i., c., ib2., ibn., 2., i(1 3)., o., 2o.</summary>
internal sealed record FactorOperator
{
    public static FactorOperator None { get; } = new();

    public FactorKind Kind { get; init; }

    public BaseRule Base { get; init; }

    /// <summary>The level for <see cref="BaseRule.Level"/>; the rank from 1 for <see cref="BaseRule.Rank"/>.</summary>
    public int BaseValue { get; init; }

    /// <summary>The levels that were singled out, as in 2.race or i(1 3).race; null means all.</summary>
    public IReadOnlyList<int>? Levels { get; init; }

    /// <summary>The levels marked with o, as in 2o.race or o(2 3).race.</summary>
    public IReadOnlyList<int> OmittedLevels { get; init; } = [];

    /// <summary>The whole variable is marked with o, as in o.x.</summary>
    public bool Omitted { get; init; }
}

internal enum FactorKind
{
    /// <summary>No operator: continuous when alone, categorical within an interaction.</summary>
    Unstated,
    Continuous,
    Categorical,
}

internal enum BaseRule
{
    Default,
    None,
    Level,
    First,
    Last,
    MostFrequent,
    Rank,
}
