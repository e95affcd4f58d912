namespace PanelScript.Estimation;

/// <summary>Where a rule puts its nodes.</summary>
internal enum Placement
{
    /// <summary>Nowhere: the effect is 0, which gives the pooled model.</summary>
    Pooled,

    /// <summary>At each unit's posterior mode, scaled by the curvature there.</summary>
    Mode,

    /// <summary>Stata's mvaghermite: at the posterior mean and deviation, held fixed on the effect's own scale in derivatives.</summary>
    MeanVariance,

    /// <summary>The plain rule for the prior.</summary>
    Prior,

    /// <summary>The two-step rule of Raymond et al. (2007, eq. 15 and 16), which puts the correlation in the weights.</summary>
    TwoStep,
}

internal sealed record Rule(Placement Placement, int Points, Node[] Nodes)
{
    public static Rule Pooled { get; } = new(Placement.Pooled, 1, GaussHermite.Nodes(1, 0));

    public static Rule Of(Placement placement, int points, int dimensions) => new(placement, points, GaussHermite.Nodes(points, dimensions));
}
