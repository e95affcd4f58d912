namespace PanelScript.Estimation;

/// <summary>
/// Fits each group alone and combines them: θ = (ΣH)⁻¹ ΣH θ_j, V = (ΣH)⁻¹ (Albarran, Carrasco and Carro 2017, eq. 13 to 17).
/// Written with information matrices, a group that cannot identify some common coefficient still informs the rest.
/// </summary>
internal sealed class MinimumDistance(PanelLikelihood likelihood, FitStart start, FitOptions options)
{
    // Near σ = 0 the linear update of ln σ² has no bound; a rise past this one is not believed.
    private const double LargestRise = 4;

    private readonly PanelModel model = likelihood.Model;

    private int Common => model.CommonCount;

    public PanelFit Fit()
    {
        var alone = FitGroups();
        var atBoundary = Array.ConvertAll(model.Parameters, p =>
            p.Group == Parameter.Common
                ? alone.All(group => group.Maximum.AtBoundary[p.Position])
                : alone[p.Group].Maximum.AtBoundary[p.Position]
        );
        var values = Combine(alone, atBoundary);
        var theta = Working(values, alone, atBoundary);

        // Where the linear update is meaningless, the group's own coefficients are estimated again at the common ones.
        var own = (GroupEstimate[])alone.Clone();
        var common = (double[])theta.Clone();
        if (Array.FindAll(Data.Rows.All(own.Length), group => CannotUpdate(group, alone[group], values)) is [_, ..] again)
        {
            likelihood.ForEachGroup(again, (group, part) =>
            {
                own[group] = GroupEstimate.AtCommon(part, group, start, common, options);
                var (first, count) = (model.OwnStart(group), model.OwnCount(group));
                Array.Copy(own[group].Maximum.Theta, first, theta, first, count);
                Array.Copy(own[group].Maximum.AtBoundary, first, atBoundary, first, count);
            });
        }

        var information = new Arrowhead(
            new(theta.Length, Common, [.. own.Select((group, j) => Block(group, alone[j]))]),
            Floors(own, atBoundary)
        );
        var meat = options.Clusters is { } clusters
            ? new UnitScores(model, Scores(alone, own)).Meat(clusters, model.Weights, model.FrequencyWeights)
            : null;
        var covariance = meat is null ? information.Inverse() : information.Inverse().Around(meat.Matrix);
        foreach (var deviation in model.Parameters.Where(p => p.Role == Role.Deviation))
        {
            covariance.Rescale(deviation.Position, theta[deviation.Position] / 2);
        }
        Rule[] rules = [.. own.SelectMany(group => group.Maximum.Rules)];
        likelihood.At(theta, rules); // for the posterior means
        return new(model, theta, information, start.Design.Omitted, atBoundary)
        {
            Covariance = covariance,
            Clusters = meat?.Clusters,
            Groups = [.. alone.Select((group, j) => Summary(j, group, own[j], atBoundary))],
            GainFromRestarts = alone.Sum(group => group.Maximum.GainFromRestarts),
            RowScores = options.WantsRowScores ? likelihood.RowScores(theta, rules) : null,
            Iterations = alone.Max(group => group.Maximum.Optimum.Path.Count),
            Integration = IntegrationReport.Combined([
                .. alone.Select(group => group.Maximum.Integration).OfType<IntegrationReport>(),
            ]),
            Units = likelihood.Units,
            Distance = DistanceTest.Of(model, alone, values[..Common], information, options.Clusters),
            ClustersThatDistanceNeeds = DistanceTest.ClustersNeeded(model, alone, options.Clusters),
        };
    }

    private GroupEstimate[] FitGroups()
    {
        var alone = new GroupEstimate[model.Groups.Count];
        likelihood.ForEachGroup(Data.Rows.All(alone.Length), (group, part) =>
            alone[group] = GroupEstimate.Alone(part, group, start, options)
        );
        if (Array.TrueForAll(alone, group => group.Obstacle is not null))
        {
            throw new EstimationException(
                EstimationException.Statistical,
                $"method(md) can fit no group alone; in the first, {alone[0].Obstacle}",
                "use method(ml), or add small(pool) for larger groups"
            );
        }
        return alone;
    }

    /// <summary>The combined estimate, as one Newton step on the sum of the groups' quadratic approximations.</summary>
    private double[] Combine(GroupEstimate[] alone, bool[] atBoundary)
    {
        var origin = Array.ConvertAll(model.Parameters, p => alone[Math.Max(0, p.Group)].Values[p.Position]);
        var blocks = Array.ConvertAll(alone, group =>
        {
            var gap = new double[group.Block.Size];
            Linear.Plus(group.Values.AsSpan(0, Common), -1, origin.AsSpan(0, Common)).CopyTo(gap, 0);
            return group.Block with { Gradient = group.Block.Information.Times(gap) };
        });
        var sum = new Derivatives(origin.Length, Common, blocks);
        return Linear.Plus(origin, 1, new Arrowhead(sum, Floors(alone, atBoundary)).Solve(sum.Gradient));
    }

    private double[] Floors(GroupEstimate[] groups, bool[] atBoundary)
    {
        var joint = start.Floors(atBoundary);
        return Array.ConvertAll(model.Parameters, p =>
            p.Group != Parameter.Common
                ? groups[p.Group].Floors[p.Position]
                : joint[p.Position] * (p.Role == Role.Deviation ? p.Scale * p.Scale : 1)
        );
    }

    /// <summary>From ln σ² back to σ.</summary>
    private double[] Working(double[] values, GroupEstimate[] alone, bool[] atBoundary) => Array.ConvertAll(model.Parameters, p =>
        {
            var fitted = alone[Math.Max(0, p.Group)].Maximum.Theta[p.Position];
            return p.Role != Role.Deviation ? values[p.Position]
                : atBoundary[p.Position] ? fitted
                : Math.CopySign(Math.Exp(values[p.Position] / 2), fitted);
        });

    /// <summary>
    /// True where the group's fit ran off to infinity in a common coefficient or a bounded one, or its σ would explode.
    /// </summary>
    private bool CannotUpdate(int group, GroupEstimate alone, double[] values) => Array.Exists(model.Parameters, p =>
        {
            var k = p.Position;
            var ranOff = p.IsAtLimit(alone.Maximum.Theta[k]);
            return p.Group == Parameter.Common
                ? ranOff
                    || alone.Obstacle is not null
                    || alone.Maximum.IsLevelled(group)
                    || (double.IsFinite(alone.Floors[k]) && alone.Factor.Pivots[k] == 0)
                : p.Group == group && (ranOff || (p.Role == Role.Deviation && values[k] - alone.Values[k] > LargestRise));
        });

    /// <summary>
    /// A refitted group's information, changed so that it says about the common parameters just what its first fit said.
    /// </summary>
    private Contribution Block(GroupEstimate own, GroupEstimate alone)
    {
        var information = own.Block.Information.Copy();
        for (var c = 0; c < Common; c++)
        {
            Linear.AddScaled(information.Row(c), 1, Linear.Plus(alone.Factor.Profiled.Row(c), -1, own.Factor.Profiled.Row(c)));
        }
        return own.Block with { Information = information };
    }

    private double[][] Scores(GroupEstimate[] alone, GroupEstimate[] own)
    {
        var scores = new double[model.Units][];
        for (var group = 0; group < own.Length; group++)
        {
            var units = model.Groups[group].Units;
            for (var member = 0; member < units.Length; member++)
            {
                var score = scores[units[member]] = (double[])own[group].Scores[member].Clone();
                if (own[group] != alone[group])
                {
                    Linear.AddScaled(
                        score,
                        1,
                        Linear.Plus(alone[group].EfficientScore(member), -1, own[group].EfficientScore(member))
                    );
                }
            }
        }
        return scores;
    }

    private GroupFit Summary(int group, GroupEstimate alone, GroupEstimate own, bool[] atBoundary) =>
        new(
            alone.Block.LogLikelihood,
            (alone.Maximum.Optimum.Converged ? own : alone).Maximum.Optimum.Stop,
            Refitted: own != alone
        )
        {
            Levelled = own.Maximum.IsLevelled(group),
            Obstacle = alone.Obstacle,
            LacksCommonDeviation = model
                .Parameters.Take(Common)
                .Any(p => p.Role == Role.Deviation && alone.Maximum.AtBoundary[p.Position] && !atBoundary[p.Position]),
        };
}
