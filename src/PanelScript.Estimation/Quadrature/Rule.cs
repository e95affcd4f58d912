namespace PanelScript.Estimation;

/// <summary>Where a rule puts its nodes.</summary>
internal enum Placement
{
    /// <summary>Nowhere: the effect is 0, which gives the pooled model.</summary>
    Pooled,

    /// <summary>At each unit's posterior mode, scaled by the curvature there.</summary>
    Mode,

    /// <summary>
    /// In equal steps from the mode, for as far as there is mass. Under a large σ a
    /// posterior is a normal curve cut off by a cliff,
    /// which equal steps resolve with a fraction of the points that Gauss-Hermite needs.
    /// </summary>
    EqualSteps,

    /// <summary>
    /// Stata's mvaghermite: at the posterior mean and deviation, held fixed on the effect's own scale in derivatives.
    /// </summary>
    MeanVariance,

    /// <summary>The plain rule for the prior.</summary>
    Prior,

    /// <summary>The two-step rule of Raymond et al. (2007, eq. 15 and 16), which puts the correlation in the weights.</summary>
    TwoStep,

    /// <summary>On the mass points of a discrete effect, which is exact.</summary>
    MassPoints,
}

internal sealed class Rule(Placement placement, int points, QuadratureNode[] nodes)
{
    // Steps shrink with the posterior, so the narrowest ones need more of them to reach the prior's tail.
    private const double Reach = 50;

    private int points = points;

    public static Rule Pooled { get; } = new(Placement.Pooled, 1, GaussHermite.Nodes(1, 0));

    public Placement Placement { get; } = placement;

    /// <summary>In each dimension. For equal steps, the most that any unit has needed.</summary>
    public int Points => points;

    /// <summary>In one dimension: the centre, then outwards on alternate sides.</summary>
    public QuadratureNode[] Nodes { get; } = nodes;

    /// <summary>The equal step for a posterior as wide as the prior.</summary>
    public double Step { get; private init; }

    /// <summary>
    /// The nodes of an <see cref="ErrorFilter{V}"/> in each period, before it adds more for a strong correlation.
    /// </summary>
    public int FilterNodes { get; init; } = 18;

    /// <summary>
    /// The squared Newton step, in posterior deviations, that ends the search for a mode. The step is then taken, which squares
    /// the error again.
    /// </summary>
    public double ModeTolerance { get; init; } = 1e-6;

    public static Rule Of(Placement placement, int points, int dimensions) =>
        new(placement, points, GaussHermite.Nodes(points, dimensions));

    /// <summary>Just fine enough to tell one maximum from another.</summary>
    public static Rule Rough(PanelModel model) =>
        model.MassPoints is not null
            ? new(Placement.MassPoints, 0, []) { FilterNodes = 8 }
            : new(
                Placement.Mode,
                0,
                GaussHermite.Nodes(
                    model.Effects > 1 ? 3
                        : model.HasAutocorrelation ? 5
                        : 7,
                    model.Effects
                )
            )
            {
                FilterNodes = 8,
            };

    public static Rule OfEqualSteps(double step, int filterNodes = 18)
    {
        var nodes = new QuadratureNode[1 + (2 * (int)(Reach / step))];
        for (var q = 0; q < nodes.Length; q++)
            nodes[q] = new(q % 2 == 1 ? (q + 1) / 2 : -q / 2, 0, 0, -VectorNormal.LogRootTwoPi);
        return new(Placement.EqualSteps, 0, nodes) { Step = step, FilterNodes = filterNodes };
    }

    /// <summary>Safe on any thread.</summary>
    public void NoteUsed(int used)
    {
        for (var known = points; used > known; known = points)
            Interlocked.CompareExchange(ref points, used, known);
    }
}
