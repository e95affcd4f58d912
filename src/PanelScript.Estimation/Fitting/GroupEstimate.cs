namespace PanelScript.Estimation;

/// <summary>
/// One group fitted alone, as minimum distance takes it: estimates, information and
/// scores with each deviation σ turned into ln σ².
/// A parameter at the edge of its range carries no information.
/// </summary>
internal sealed class GroupEstimate
{
    // A group whose error variance falls this far, in logs, is fitted exactly, and its likelihood has no maximum.
    private const double ExactFit = 12;

    // A group that needs more iterations than this has no maximum that a quadratic could describe.
    private const int MostIterations = 80;

    /// <param name="obstacle">Why the group is to say nothing about the common parameters, which are then held.</param>
    private GroupEstimate(
        PanelLikelihood likelihood,
        int group,
        FitStart start,
        Maximum maximum,
        FitOptions options,
        string? obstacle
    )
    {
        var model = likelihood.Model;
        (Maximum, Obstacle) = (maximum, obstacle);
        var block = Maximum.Optimum.At.Blocks[0];
        Floors = start.Floors(Maximum.AtBoundary, group);
        Values = (double[])Maximum.Theta.Clone();
        var (information, jacobian) = (block.Information.Copy(), new double[block.Size]);
        for (var local = 0; local < block.Size; local++)
        {
            var parameter = model.Parameters[Maximum.Optimum.At.Position(block, local)];
            var (k, logged) = (parameter.Position, parameter.Role == Role.Deviation);
            jacobian[local] =
                Maximum.AtBoundary[k] || (obstacle is not null && parameter.Group == Parameter.Common) ? 0
                : logged ? Values[k] / 2
                : 1;
            information.Rescale(local, jacobian[local]);
            if (logged)
            {
                Floors[k] *= Maximum.AtBoundary[k] ? 1 : parameter.Scale * parameter.Scale;
                Values[k] = Values[k] == 0 ? 0 : Math.Log(Values[k] * Values[k]);
            }
        }
        Block = block with { Information = information };
        Factor = new(new(Values.Length, model.CommonCount, [Block]), Floors);
        if (options.Clusters is not null)
        {
            var scores = Maximum.Scores(likelihood);
            Scores = Array.ConvertAll(model.Groups[group].Units, unit =>
                scores.Local(unit).Select((score, local) => score * jacobian[local]).ToArray()
            );
        }
    }

    public Maximum Maximum { get; }

    /// <inheritdoc cref="GroupFit.Obstacle"/>
    public string? Obstacle { get; }

    /// <summary>The whole parameter vector.</summary>
    public double[] Values { get; }

    public double[] Floors { get; }

    public Contribution Block { get; }

    public Arrowhead Factor { get; }

    /// <summary>One for each of the group's units, if the sandwich was asked for.</summary>
    public double[][] Scores { get; } = [];

    /// <summary>The group fitted alone; or, if it has no maximum of its own, at the common parameters of the start.</summary>
    public static GroupEstimate Alone(PanelLikelihood likelihood, int group, FitStart start, FitOptions options)
    {
        var (model, pivots) = (likelihood.Model, start.Design.Pivots(group));
        var held = Array.ConvertAll(model.Parameters, p =>
            (!p.IsOfTheEffect && pivots[p.Position] == 0) || (p.Group != group && p.Group != Parameter.Common)
        );
        var obstacle = model.Groups[group].Obstacle;
        if (obstacle is null)
        {
            var floors = Array.ConvertAll(model.Parameters, p =>
                p.IsLogVariance && p.Group == Parameter.Common ? start.Theta[p.Position] - ExactFit : p.Lowest
            );
            var limited = options with { MostIterations = Math.Min(options.MostIterations, MostIterations), Lowest = floors };
            var maximum = Restarts.Find(
                likelihood,
                (double[])start.Theta.Clone(),
                held,
                limited,
                share: 1.0 / model.Groups.Count
            );
            obstacle =
                Array.Exists(model.Parameters, p =>
                    floors[p.Position] > p.Lowest && maximum.Theta[p.Position] <= floors[p.Position] + 1
                )
                    ? "its outcomes are fitted exactly"
                : maximum.Optimum.Converged || options.MostIterations < MostIterations / 2 ? null
                : "its own search does not converge";
            if (obstacle is null || model.Groups.Count == 1)
                return new(likelihood, group, start, maximum, options, null);
        }
        return AtCommon(likelihood, group, start, start.Theta, options, obstacle);
    }

    /// <summary>The group's own parameters, estimated at given common ones.</summary>
    public static GroupEstimate AtCommon(
        PanelLikelihood likelihood,
        int group,
        FitStart start,
        double[] common,
        FitOptions options,
        string? obstacle = null
    )
    {
        var model = likelihood.Model;
        var held = Array.ConvertAll(model.Parameters, p => p.Group != group || start.Design.Omitted[p.Position]);
        double[] theta = [.. common[..model.CommonCount], .. start.Theta[model.CommonCount..]];
        var limited = options with { MostIterations = Math.Min(options.MostIterations, MostIterations) };
        var maximum = Restarts.Find(likelihood, theta, held, limited, share: 1.0 / model.Groups.Count);
        if (!maximum.Optimum.Converged && options.MostIterations >= MostIterations / 2)
            maximum = maximum with
            {
                Optimum = maximum.Optimum with { Stop = Stop.Converged },
                Levelled = [.. model.Groups.Select(_ => true)],
            };
        return new(likelihood, group, start, maximum, options, obstacle);
    }

    /// <summary>A unit's score in the common parameters, less what its score in the group's own explains.</summary>
    public double[] EfficientScore(int member)
    {
        var common = Factor.Profiled.Order;
        return Linear.Plus(Scores[member].AsSpan(0, common), -1, Factor.Pull(0, Scores[member].AsSpan(common)));
    }
}
