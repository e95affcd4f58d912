namespace PanelScript.Estimation;

/// <summary>Another maximum, which the data cannot tell from the highest. They are looked for under AR(1) errors.</summary>
/// <param name="Gap">How much lower its log likelihood is.</param>
/// <param name="Natural">Its parameters, by position.</param>
internal sealed record RivalMaximum(double Gap, Quantity[] Natural);

/// <summary>
/// The maximum of a panel likelihood, with the rules that it was found under and the parameters at the edge of their range.
/// </summary>
internal sealed record Maximum(Optimum Optimum, Rule[] Rules, IntegrationReport? Integration, bool[] AtBoundary)
{
    private const int IterationsToSettle = 60;

    /// <summary>
    /// For each group: its likelihood was still rising along a ridge, by next to nothing, when its search was ended.
    /// </summary>
    public bool[] Levelled { get; init; } = [];

    /// <summary>How much higher this is than the maximum that the first start led to.</summary>
    public double GainFromRestarts { get; init; }

    public RivalMaximum? Rival { get; init; }

    public bool IsLevelled(int group) => group < Levelled.Length && Levelled[group];

    public double[] Theta => Optimum.Theta;

    public static Maximum Find(PanelLikelihood likelihood, double[] start, bool[] held, FitOptions options, double share = 1)
    {
        var rule = options.Integration;
        if (
            rule.Points is null
            || rule.Placement is not (Placement.Mode or Placement.MeanVariance)
            || likelihood.Model.Effects == 0
        )
        {
            return Climb(likelihood, start, held, options, share);
        }
        Maximum Checked() => Climb(likelihood, start, held, options with { Integration = new() }, share);
        if (rule is { Placement: Placement.Mode, NodesMove: false })
        {
            var limited = options with { MostIterations = Math.Min(options.MostIterations, IterationsToSettle) };
            var direct = Climb(likelihood, start, held, limited, share);
            return direct.Optimum.Converged || Checked() is not { Optimum.Converged: true } accurate
                ? direct
                : accurate.StandingIn(likelihood);
        }

        // Stata's rules only finish a search that has already found σ to be positive, since one of them divides by it.
        var exact = Checked();
        if (!exact.Optimum.Converged || exact.AtBoundary.Contains(true))
            return exact;
        if (rule.NodesMove)
            return new MovingNodes(likelihood, exact, held, rule.Points.Value).Find();

        var polished = Climb(likelihood, exact.Theta, held, options with { MostIterations = IterationsToSettle }, share);
        return polished.Optimum.Converged && !polished.AtBoundary.Contains(true)
            ? polished with
            {
                Optimum = polished.Optimum with { Path = [.. exact.Optimum.Path, .. polished.Optimum.Path] },
            }
            : exact.StandingIn(likelihood);
    }

    /// <summary>The optimiser, set up for a model's parameters.</summary>
    public static Newton NewtonFor(PanelLikelihood likelihood, bool[] held) =>
        new()
        {
            Held = held,
            Scales = Array.ConvertAll(likelihood.Model.Parameters, parameter => parameter.Scale),
            InLogs = Array.ConvertAll(likelihood.Model.Parameters, parameter => parameter.IsLogVariance),
            Lowest = Array.ConvertAll(likelihood.Model.Parameters, parameter => parameter.Lowest),
            Highest = Array.ConvertAll(likelihood.Model.Parameters, parameter => parameter.Limit),
            Cancellation = likelihood.Machine.Cancellation,
        };

    /// <summary>For each group, the squared distance of its own parameters from their optimum, in standard errors.</summary>
    public static double[] OwnDistances(PanelModel model, Derivatives at, double[] floors)
    {
        var steps = new Arrowhead(at, floors, concave: true).SolveInParts(at.Gradient).Own;
        return Array.ConvertAll(Data.Rows.All(model.Groups.Count), group =>
            Linear.Dot(
                steps.AsSpan(model.OwnStart(group), model.OwnCount(group)),
                at.Gradient.AsSpan(model.OwnStart(group), model.OwnCount(group))
            )
        );
    }

    /// <summary>Each unit's score at the maximum.</summary>
    public UnitScores Scores(PanelLikelihood likelihood)
    {
        var scores = new UnitScores(likelihood.Model);
        likelihood.At(Theta, Rules, scores);
        return scores;
    }

    /// <summary>
    /// Under a very large σ, a coarse adaptive rule has no fixed point. The checked result then stands, and says so.
    /// </summary>
    private Maximum StandingIn(PanelLikelihood likelihood)
    {
        likelihood.At(Theta, Rules); // for the posterior means
        return this with { Integration = Integration! with { ReplacesFixedRule = true } };
    }

    private static Maximum Climb(PanelLikelihood likelihood, double[] theta, bool[] held, FitOptions options, double share) =>
        Pilot.Search(likelihood, theta, held, options, share)
        ?? new Ascent(likelihood, held, options, new(likelihood, options.Integration, share)).From(theta);
}
