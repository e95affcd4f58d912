namespace PanelScript.Estimation;

/// <summary>One of the two equations of a selection or joint model: its variable, regressors and effect's terms.</summary>
internal sealed record EquationDesign(
    NamedColumn Variable,
    IReadOnlyList<NamedColumn> Regressors,
    IReadOnlyList<EffectTerm> EffectTerms
)
{
    public bool HasEffect { get; init; } = true;

    public bool HasConstant { get; init; } = true;

    public double[]? Offset { get; init; }
}
