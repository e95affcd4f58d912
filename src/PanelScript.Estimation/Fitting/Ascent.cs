namespace PanelScript.Estimation;

/// <summary>
/// One search for a maximum: Newton's method in bursts, between which the rule of integration is checked. A group that lags
/// behind is then taken up alone, at the common coefficients, so that it does not make all the others repeat its iterations.
/// </summary>
internal sealed class Ascent
{
    public const double AdaptiveSlack = 0.05;

    // The rule is checked once the optimum is about a standard error away, and again after every few iterations.
    private const double Near = 1;
    private const int IterationsBetweenChecks = 8;

    // On a ridge to infinity, a burst that gains less than this leaves nothing that a test could see.
    private const double LeastGain = 5e-3;

    // Newton's method falls faster than this in a burst even where a term predicts outcomes perfectly.
    private const double SlowFall = 0.01;

    // Hard groups need hundreds of points at the end, and far fewer on the way.
    private const double LoosenessOnTheWay = 100;

    private const int IterationsAlone = 40,
        MostTurnsAlone = 4,
        MostReturnsToHeldGroups = 2;

    private readonly PanelLikelihood likelihood;
    private readonly FitOptions options;
    private readonly IntegrationCheck check;
    private readonly bool[] fixedAtStart,
        atZero,
        stopped;
    private readonly int[] turnsAlone;
    private readonly List<double> path = [];

    public Ascent(PanelLikelihood likelihood, bool[] fixedAtStart, FitOptions options, IntegrationCheck check)
    {
        (this.likelihood, this.fixedAtStart, this.options, this.check) = (likelihood, fixedAtStart, options, check);
        (atZero, stopped, turnsAlone) = (
            new bool[fixedAtStart.Length],
            new bool[Model.Groups.Count],
            new int[Model.Groups.Count]
        );
    }

    /// <summary>A pilot has chosen the rules, so they need no check on the way.</summary>
    public bool RulesAreTried { get; init; }

    private PanelModel Model => likelihood.Model;

    private bool MovesCommon => fixedAtStart.AsSpan(0, Model.CommonCount).Contains(false);

    private bool Refines => check.Applies && options.Integration.Points is null;

    public Maximum From(double[] theta)
    {
        var tolerance = Refines && !RulesAreTried ? Math.Max(Near, options.Tolerance) : options.Tolerance;
        var (at, returns, decrement) = ((Derivatives?)null, 0, double.MaxValue);
        while (true)
        {
            var left = options.MostIterations - path.Count;
            var newton = Optimiser() with
            {
                Tolerance = Math.Max(tolerance, check.Resolution),
                MostIterations = Refines || options.Settles ? Math.Min(left, IterationsBetweenChecks) : left,
            };
            at ??= likelihood.At(theta, check.Rules);
            var before = at.LogLikelihood;
            var optimum = newton.Maximize(point => likelihood.At(point, check.Rules), theta, at);
            path.AddRange(optimum.Path);
            (theta, at) = (optimum.Theta, optimum.At);

            var goesOn = !optimum.Converged && options.Settles && path.Count < options.MostIterations;
            var levelled =
                goesOn
                && at.LogLikelihood - before < LeastGain
                && (optimum.Decrement < 10 * LeastGain || !MovesCommon)
                && (optimum.Decrement > SlowFall * decrement || optimum.Stop == Stop.Stalled);
            decrement = optimum.Decrement;
            var arrived = levelled || (optimum.Converged && tolerance == options.Tolerance);
            var ends = arrived || optimum.Stop == Stop.Stalled || (!optimum.Converged && path.Count >= options.MostIterations);
            var isStrict = !options.Settles || ends || (optimum.Converged && Model.OtherStarts.Count == 0);
            var looseness = isStrict && !options.IsRough ? 1 : LoosenessOnTheWay;
            tolerance = optimum.Converged ? options.Tolerance : tolerance;
            if (goesOn && likelihood.GroupCount > 1 && Stragglers(optimum, newton.Floors(theta.Length)) is [_, ..] stragglers)
                (theta, at) = (Alone(stragglers, theta), null);
            else if (arrived && stopped.Contains(true) && returns++ < MostReturnsToHeldGroups)
                (theta, at) = (Alone(Data.Rows.Where(stopped), theta), null);
            else if (arrived && HoldZeroDeviations(theta, at))
                at = null;
            else if (
                check.Applies
                && (Refines || ends)
                && check.Refine(theta, at, newton.Floors(theta.Length), looseness) is { } refined
            )
                at = refined;
            else if (ends)
                return Result(optimum with { Path = path, Stop = arrived ? Stop.Converged : optimum.Stop }, levelled);
        }
    }

    private Maximum Result(Optimum optimum, bool levelled)
    {
        var atBoundary = Array.ConvertAll(Model.Parameters, p => atZero[p.Position] || p.IsAtLimit(optimum.Theta[p.Position]));
        stopped[likelihood.Strata[0].Group] |= levelled && likelihood.GroupCount == 1;
        var isRegular =
            !stopped.Contains(true) || Ridges.Hold(Model, Data.Rows.Where(stopped), optimum.At, fixedAtStart, atBoundary)
            || likelihood.GroupCount > 1
            || !MovesCommon;
        return new(isRegular ? optimum : optimum with { Stop = Stop.Stalled }, check.Rules, check.Report, atBoundary)
        {
            Levelled = stopped,
        };
    }

    private bool IsHeld(Parameter p) =>
        fixedAtStart[p.Position] || atZero[p.Position] || (p.Group != Parameter.Common && stopped[p.Group]);

    private Newton Optimiser() =>
        Maximum.NewtonFor(likelihood, Array.ConvertAll(Model.Parameters, IsHeld)) with
        {
            Lowest = options.Lowest ?? Array.ConvertAll(Model.Parameters, parameter => parameter.Lowest),

            // A coarse rule's value can fall by any amount on the way to its fixed point, so only its slopes judge a step.
            Slack =
                !check.Applies || (options.Integration.Placement == Placement.Prior && !Model.HasAutocorrelation) ? 0
                : options.Integration.Placement == Placement.MeanVariance ? double.MaxValue
                : AdaptiveSlack,
        };

    /// <summary>
    /// The groups whose own parameters are furthest from their optimum, if they are what keeps the search going.
    /// </summary>
    private int[] Stragglers(Optimum optimum, double[] floors)
    {
        var distances = Maximum.OwnDistances(Model, optimum.At, floors);

        // At common coefficients that are still far off, a group would run to the wrong edge.
        if (optimum.Decrement - distances.Sum() > Near && path.Count < MostTurnsAlone * IterationsBetweenChecks)
            return [];
        var least = Math.Max(options.Tolerance / distances.Length, 1e-4 * distances.Max());
        return Array.FindAll(Data.Rows.All(distances.Length), group => distances[group] > least && !stopped[group]);
    }

    /// <summary>
    /// Maximises over each of some groups' own parameters. One that does not come to rest is held where it got to.
    /// </summary>
    private double[] Alone(int[] groups, double[] theta)
    {
        var moved = (double[])theta.Clone();
        likelihood.ForEachGroup(groups, (group, part) =>
        {
            var held = Array.ConvertAll(Model.Parameters, p =>
                p.Group != group || fixedAtStart[p.Position] || atZero[p.Position]
            );
            var own = check.Over(part);
            var found = new Ascent(part, held, options with { MostIterations = IterationsAlone }, own).From(
                (double[])theta.Clone()
            );
            Array.Copy(found.Theta, Model.OwnStart(group), moved, Model.OwnStart(group), Model.OwnCount(group));
            check.Adopt(own);
            stopped[group] = !found.Optimum.Converged || found.Levelled[group] || ++turnsAlone[group] >= MostTurnsAlone;
        });
        return moved;
    }

    /// <summary>A deviation that is small, and within a thousandth of a standard error of 0, is 0.</summary>
    private bool HoldZeroDeviations(double[] theta, Derivatives at)
    {
        var (information, any) = (at.Diagonal(), false);
        foreach (var parameter in Model.Parameters.Where(p => p.Role == Role.Deviation))
        {
            var (k, size) = (parameter.Position, Math.Abs(theta[parameter.Position]));
            if (!fixedAtStart[k] && !atZero[k] && size < 0.05 * parameter.Scale && size * size * information[k] < 1e-6)
                (theta[k], atZero[k], any) = (0, true, true);
        }
        return any;
    }
}
