namespace PanelScript.Estimation;

/// <summary>
/// Adaptive rules, each about half as fine again as the one below: Gauss-Hermite, then for one effect equal steps. Each also
/// gives a filter over the errors more nodes, which is all that changes under mass points.
/// </summary>
internal sealed class RuleLadder(PanelModel model)
{
    private const int EqualStepRungs = 10,
        FewestFilterNodes = 11,
        FilterNodesPerRung = 2;
    private const double WidestStep = 0.4,
        Refinement = 0.7;

    private readonly int[] points = model.Effects switch
    {
        3 => [4, 6, 9, 13, 19, 28],
        2 => [4, 6, 9, 13, 19, 28, 42, 64],
        _ => [7, 11, 17, 25],
    };
    private readonly Rule?[] built = new Rule?[16];

    public int Top => points.Length - 1 + (model.Effects > 1 ? 0 : EqualStepRungs);

    public Rule this[int rung] => built[rung] ??= Build(rung, FewestFilterNodes + (rung * FilterNodesPerRung));

    /// <summary>A rule below a rung, for a step that will be corrected for its error.</summary>
    public Rule Below(int rung) =>
        rung > 1 || model.Effects > 1 || model.MassPoints is not null || model.HasAutocorrelation
            ? this[Math.Max(0, rung - 1)]
            : new(Placement.Mode, 5, GaussHermite.Nodes(5, 1)) { ModeTolerance = 0.1 };

    /// <summary>The rung just below one that is clearly finer than Gauss-Hermite with this many points.</summary>
    public int RungBelowReference(int fixedPoints) =>
        model.Effects > 1
            ? Math.Clamp(points.Count(count => count < 2 * fixedPoints), 1, Top) - 1
            : points.Length + (fixedPoints <= 30 ? 1 : 4);

    private Rule Build(int rung, int filterNodes) =>
        model.MassPoints is not null ? new(Placement.MassPoints, 0, []) { FilterNodes = filterNodes }
        : rung >= points.Length ? Rule.OfEqualSteps(WidestStep * Math.Pow(Refinement, rung - points.Length), filterNodes)
        : new(
            Placement.Mode,
            points[rung],
            model.Effects > 1 ? GaussHermite.Pruned(points[rung], model.Effects) : GaussHermite.Nodes(points[rung], 1)
        )
        {
            FilterNodes = filterNodes,
        };
}
