namespace PanelScript.Estimation;

/// <summary>
/// The maximum of a panel likelihood, with the rules that it was found under and the parameters at the edge of their range.
/// </summary>
internal sealed record Maximum(Optimum Optimum, Rule[] Rules, IntegrationReport? Integration, bool[] AtBoundary)
{
    // The rule is checked once the optimum is about a standard error away, and again after every few iterations.
    private const double Near = 1;
    private const int IterationsBetweenChecks = 8,
        IterationsToSettle = 60;
    private const double AdaptiveSlack = 0.05;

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
            Lowest = Array.ConvertAll(likelihood.Model.Parameters, parameter => parameter.Lowest),
            Highest = Array.ConvertAll(likelihood.Model.Parameters, parameter => parameter.Limit),
            Cancellation = likelihood.Machine.Cancellation,
        };

    /// <summary>Each unit's score at the maximum.</summary>
    public void Scores(PanelLikelihood likelihood, double[][] scores) => likelihood.At(Theta, Rules, scores);

    /// <summary>
    /// Under a very large σ, a coarse adaptive rule has no fixed point. The checked result then stands, and says so.
    /// </summary>
    private Maximum StandingIn(PanelLikelihood likelihood)
    {
        likelihood.At(Theta, Rules); // for the posterior means
        return this with { Integration = Integration! with { ReplacesFixedRule = true } };
    }

    private static Maximum Climb(
        PanelLikelihood likelihood,
        double[] theta,
        bool[] fixedAtStart,
        FitOptions options,
        double share
    )
    {
        var check = new IntegrationCheck(likelihood, options.Integration, share);
        var refines = check.Applies && options.Integration.Points is null;
        var held = (bool[])fixedAtStart.Clone();
        var adapts = check.Applies && options.Integration.Placement != Placement.Prior;

        // A coarse rule's value can fall by any amount on the way to its fixed point, so only its slopes judge a step.
        var slack =
            !adapts ? 0
            : options.Integration.Placement == Placement.MeanVariance ? double.MaxValue
            : AdaptiveSlack;
        var newton = NewtonFor(likelihood, held) with { Slack = slack };
        var (path, tolerance, at) = (new List<double>(), refines ? Near : options.Tolerance, (Derivatives?)null);
        while (true)
        {
            var left = options.MostIterations - path.Count;
            var burst = newton with
            {
                Tolerance = tolerance,
                MostIterations = refines ? Math.Min(left, IterationsBetweenChecks) : left,
            };
            var optimum = burst.Maximize(point => likelihood.At(point, check.Rules), theta, at);
            path.AddRange(optimum.Path);
            (theta, at) = (optimum.Theta, optimum.At);
            var arrived = optimum.Converged && tolerance == options.Tolerance;
            tolerance = optimum.Converged ? options.Tolerance : tolerance;
            if (arrived && HoldZeroDeviations(likelihood.Model, theta, at, held))
            {
                at = null;
            }
            else if (check.Applies && check.Refine(theta, at, newton.Floors(theta.Length)) is { } refined)
            {
                at = refined;
            }
            else if (arrived || optimum.Stop == Stop.Stalled || (!optimum.Converged && path.Count >= options.MostIterations))
            {
                var atBoundary = Array.ConvertAll(likelihood.Model.Parameters, p =>
                    held[p.Position] != fixedAtStart[p.Position] || p.IsAtLimit(theta[p.Position])
                );
                return new(optimum with { Path = path }, check.Rules, check.Report, atBoundary);
            }
        }
    }

    /// <summary>A deviation that is small, and within a thousandth of a standard error of 0, is 0.</summary>
    private static bool HoldZeroDeviations(PanelModel model, double[] theta, Derivatives at, bool[] held)
    {
        var (information, any) = (at.Diagonal(), false);
        foreach (var parameter in model.Parameters)
        {
            var (k, size) = (parameter.Position, Math.Abs(theta[parameter.Position]));
            if (
                parameter.Role == Role.Deviation
                && !held[k]
                && size < 0.05 * parameter.Scale
                && size * size * information[k] < 1e-6
            )
            {
                (theta[k], held[k], any) = (0, true, true);
            }
        }
        return any;
    }
}
