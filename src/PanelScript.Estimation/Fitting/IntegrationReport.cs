namespace PanelScript.Estimation;

/// <summary>
/// The points used, and what a finer rule would change: the log likelihood, and any coefficient as a share of its standard error.
/// </summary>
internal sealed record IntegrationReport(
    int FewestPoints,
    int MostPoints,
    double LogLikelihoodError,
    double CoefficientError,
    double LogLikelihoodTolerance,
    double CoefficientTolerance
)
{
    public bool Accurate => LogLikelihoodError <= LogLikelihoodTolerance && CoefficientError <= CoefficientTolerance;

    /// <summary>The fixed rule did not settle, so the one that checks itself was used in its place.</summary>
    public bool ReplacesFixedRule { get; init; }

    /// <summary>For groups that were fitted apart. Their moves in standard errors add in squares.</summary>
    public static IntegrationReport? Combined(IntegrationReport[] groups) =>
        groups.Length == 0
            ? null
            : new(
                groups.Min(group => group.FewestPoints),
                groups.Max(group => group.MostPoints),
                groups.Sum(group => group.LogLikelihoodError),
                Math.Sqrt(groups.Sum(group => group.CoefficientError * group.CoefficientError)),
                groups.Sum(group => group.LogLikelihoodTolerance),
                Math.Sqrt(groups.Sum(group => group.CoefficientTolerance * group.CoefficientTolerance))
            )
            {
                ReplacesFixedRule = groups.Any(group => group.ReplacesFixedRule),
            };
}
