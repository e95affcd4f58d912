namespace PanelScript.Estimation;

/// <summary>What a stratum gave when it was last integrated, and all that this depended on.</summary>
internal sealed class LastPass(Pass pass, double[] theta, int commonCount, Contribution part)
{
    private readonly double[] common = theta[..commonCount],
        own = theta.AsSpan(part.OwnStart, part.Size - commonCount).ToArray();

    public Contribution Part { get; } = part;

    public bool IsOf(Density density, Rule rule, UnitResults units, double[] point) =>
        pass.Density == density
        && pass.Rule == rule
        && pass.Units == units
        && point.AsSpan(Part.OwnStart, own.Length).SequenceEqual(own)
        && point.AsSpan(0, common.Length).SequenceEqual(common);
}
