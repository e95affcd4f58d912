namespace PanelScript.Estimation;

/// <summary>The columns of a panel selection model on its sample. The outcome is 0 where the selection variable is.</summary>
internal sealed record SelectionDesign(SpellSample Sample, EquationDesign Outcome, EquationDesign Selection)
{
    /// <summary>Type 3: the selection variable is censored at 0, and not binary.</summary>
    public bool Censored { get; init; }

    public bool CorrelatedEffects { get; init; } = true;

    public bool CorrelatedErrors { get; init; } = true;

    /// <summary>One for each unit.</summary>
    public double[]? Weights { get; init; }

    public bool FrequencyWeights { get; init; }

    /// <summary>
    /// How many coefficients each group has of its own: each effect's terms, constant and deviation, and their link.
    /// </summary>
    public int OwnTerms =>
        Outcome.EffectTerms.Count + Selection.EffectTerms.Count + (Outcome.HasEffect ? 4 : 2) + (CorrelatedEffects ? 1 : 0);
}
