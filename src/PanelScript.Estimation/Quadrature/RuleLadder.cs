namespace PanelScript.Estimation;

/// <summary>
/// Adaptive rules, each about half as fine again as the one below: Gauss-Hermite, then for one effect equal steps.
/// </summary>
internal sealed class RuleLadder(int effects)
{
    private const int EqualStepRungs = 10;
    private const double WidestStep = 0.4,
        Refinement = 0.7;

    private readonly int[] points = effects == 2 ? [4, 6, 9, 13, 19, 28, 42, 64] : [7, 11, 17, 25];
    private readonly Rule?[] built = new Rule?[16];

    public int Top => points.Length - 1 + (effects == 2 ? 0 : EqualStepRungs);

    public Rule this[int rung] =>
        built[rung] ??=
            rung < points.Length
                ? Rule.Of(Placement.Mode, points[rung], effects)
                : Rule.OfEqualSteps(WidestStep * Math.Pow(Refinement, rung - points.Length));

    /// <summary>The rung just below one that is clearly finer than Gauss-Hermite with this many points.</summary>
    public int RungBelowReference(int fixedPoints) =>
        effects == 2
            ? Math.Min(Top, points.Count(count => count < 2 * fixedPoints)) - 1
            : points.Length + (fixedPoints <= 30 ? 1 : 4);
}
