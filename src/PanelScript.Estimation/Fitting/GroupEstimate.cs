namespace PanelScript.Estimation;

/// <summary>
/// One group fitted alone, as minimum distance takes it: estimates, information and
/// scores with each deviation σ turned into ln σ².
/// A parameter at the edge of its range carries no information.
/// </summary>
internal sealed class GroupEstimate
{
    public GroupEstimate(PanelLikelihood likelihood, int group, FitStart start, double[] theta, bool[] held, FitOptions options)
    {
        var model = likelihood.Model;
        var others = Array.ConvertAll(model.Parameters, p =>
            held[p.Position] || (p.Group != group && p.Group != Parameter.Common)
        );
        Maximum = Maximum.Find(likelihood, theta, others, options, share: 1.0 / model.Groups.Count);
        var block = Maximum.Optimum.At.Blocks[0];
        Floors = start.Floors(Maximum.AtBoundary, group);
        Values = (double[])Maximum.Theta.Clone();
        var (information, jacobian) = (block.Information.Copy(), new double[block.Size]);
        for (var local = 0; local < block.Size; local++)
        {
            var parameter = model.Parameters[Maximum.Optimum.At.Position(block, local)];
            var (k, logged) = (parameter.Position, parameter.Role == Role.Deviation);
            jacobian[local] =
                Maximum.AtBoundary[k] ? 0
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
            var scores = new double[model.Units][];
            Maximum.Scores(likelihood, scores);
            Scores = Array.ConvertAll(model.Groups[group].Units, unit =>
                scores[unit].Select((score, local) => score * jacobian[local]).ToArray()
            );
        }
    }

    public Maximum Maximum { get; }

    /// <summary>The whole parameter vector.</summary>
    public double[] Values { get; }

    public double[] Floors { get; }

    public Contribution Block { get; }

    public Arrowhead Factor { get; }

    /// <summary>One for each of the group's units, if the sandwich was asked for.</summary>
    public double[][] Scores { get; } = [];

    /// <summary>A unit's score in the common parameters, less what its score in the group's own explains.</summary>
    public double[] EfficientScore(int member)
    {
        var common = Factor.Profiled.Order;
        return Linear.Plus(Scores[member].AsSpan(0, common), -1, Factor.Pull(0, Scores[member].AsSpan(common)));
    }
}
