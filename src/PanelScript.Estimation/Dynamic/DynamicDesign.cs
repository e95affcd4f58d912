namespace PanelScript.Estimation;

/// <summary>How much of the unit effect's distribution the groups share.</summary>
internal enum Sharing
{
    Nothing,
    Variance,
    Everything,
}

/// <summary>A column under the name of its coefficient, by row of the data.</summary>
internal sealed record NamedColumn(string Name, ModelColumn Column)
{
    public double[] Values => Column.Values;
}

/// <summary>The columns of a dynamic random-effects model on its sample.</summary>
internal sealed record DynamicDesign(
    SpellSample Sample,
    Family Family,
    NamedColumn Outcome,
    IReadOnlyList<NamedColumn> Regressors
)
{
    public IReadOnlyList<EffectTerm> EffectTerms { get; init; } = [];

    /// <summary>
    /// Heckman's method: the regressors of each initial period's equation. Null conditions on those periods instead.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<NamedColumn>>? InitialEquations { get; init; }

    public double[]? Offset { get; init; }

    /// <summary>With one, the outcome, the regressors and the offset also cover its rows.</summary>
    public Bridge? Bridge { get; init; }

    /// <summary>What leaving the panel depends on besides the effect; null if leaving is not modelled.</summary>
    public IReadOnlyList<NamedColumn>? ExitRegressors { get; init; }

    public Sharing Sharing { get; init; }

    /// <summary>The places among the regressors of those that have random slopes.</summary>
    public IReadOnlyList<int> RandomSlopes { get; init; } = [];

    /// <summary>Random slopes, or the effects of a multinomial outcome, are not correlated with any other effect.</summary>
    public bool IndependentEffects { get; init; }

    /// <summary>Null for a normal or gamma effect.</summary>
    public MassPoints? MassPoints { get; init; }

    /// <summary>The errors are a stationary AR(1).</summary>
    public bool Autocorrelated { get; init; }

    /// <summary>One for each unit.</summary>
    public double[]? Weights { get; init; }

    public bool FrequencyWeights { get; init; }

    /// <summary>How many coefficients each group has of its own; an initial equation has a constant and a loading too.</summary>
    public int OwnTerms =>
        (Sharing == Sharing.Everything ? 0 : Indexes * (1 + EffectTerms.Count(term => !term.IsShared)))
        + (Sharing != Sharing.Nothing ? 0 : IndependentEffects ? Indexes : Triangle.Size(Indexes))
        + (InitialEquations?.Sum(regressors => regressors.Count + 2) ?? 0);

    /// <summary>How many indexes have regressors and a unit effect.</summary>
    public int Indexes => Family is MultinomialFamily ? Family.Density.Indexes : 1;
}
