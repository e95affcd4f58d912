namespace PanelScript.Estimation;

/// <summary>The groups of one level, and their effects in blocks that are independent of one another.</summary>
internal sealed record MixedLevel(double[]? Keys, IReadOnlyList<EffectBlock> Blocks);

/// <summary>A fitted <see cref="LinearMixedModel"/>. Its quantities are in the parameters of the fit's covariance.</summary>
/// <param name="Fit">Its coefficients are the fixed ones.</param>
/// <param name="EffectCovariance">An entry of a block's covariance matrix.</param>
/// <param name="WithoutEffects">The log likelihood of the linear regression.</param>
internal sealed record MixedFit(
    LikelihoodFit Fit,
    Quantity ErrorDeviation,
    Func<EffectBlock, int, int, Quantity> EffectCovariance,
    double WithoutEffects
);

/// <summary>
/// A linear model with nested random effects, by maximum or restricted likelihood. The coefficients and the error's variance are
/// solved for, so the search is over the effects' relative spreads alone.
/// </summary>
internal sealed class LinearMixedModel
{
    // Stata's own bound on the distance to the optimum. Rounding in the differences can stop a search short of ours.
    private const double CloseEnough = 1e-5;

    // A relative spread this small, beside the least that a group of the usual size could show, is 0.
    private const double Vanished = 1e-4;

    private readonly IndexDesign design;
    private readonly IReadOnlyList<MixedLevel> levels;
    private readonly int[] rows;
    private readonly double[]? weights;
    private readonly bool isRestricted;
    private readonly LinearFit pooled;

    /// <summary>The regressors about their means, then any constant. The outcome is the pooled residual.</summary>
    private readonly double[][] columns;
    private readonly NestedEffects nested;
    private readonly double degrees;

    /// <summary>For each parameter, the spread at which effects begin to show in a group of the usual size.</summary>
    private readonly double[] visible;

    public LinearMixedModel(LinearModel regression, IndexDesign design, IReadOnlyList<MixedLevel> levels, bool isRestricted)
    {
        (rows, weights, this.levels, this.isRestricted) = (regression.Rows, regression.Weights, levels, isRestricted);
        pooled = regression.Fit();
        this.design = design.Omitting(pooled.Omitted);
        if (!(pooled.ResidualSquares > 1e-20 * pooled.TotalSquares) || rows.Length <= pooled.Rank)
            throw new EstimationException(EstimationException.TooFewObservations, "the regressors fit the outcome exactly");
        columns =
        [
            .. Kept.Select(j => Array.ConvertAll(regression.Columns[j], x => x - pooled.Means[j])),
            .. design.HasConstant ? [regression.Constant!] : Array.Empty<double[]>(),
        ];
        nested = Nest([.. columns, pooled.Residuals]);
        var observations = rows.Sum(row => weights?[row] ?? 1);
        degrees = observations - (isRestricted ? columns.Length : 0);
        visible =
        [
            .. levels.SelectMany(
                (level, k) =>
                    Enumerable.Repeat(
                        Math.Sqrt(nested.GroupsAt(k).Count / observations),
                        level.Blocks.Sum(block => block.Start.Length)
                    )
            ),
        ];
    }

    private IEnumerable<int> Kept => Data.Rows.All(pooled.Omitted.Length).Where(j => !pooled.Omitted[j]);

    private IEnumerable<EffectBlock> Blocks => levels.SelectMany(level => level.Blocks);

    public List<int[]> GroupsAt(int level) => nested.GroupsAt(level);

    /// <summary>The keys of any clusters are by group of the first level.</summary>
    public MixedFit Fit(FitOptions options)
    {
        var newton = new Newton
        {
            MostIterations = options.MostIterations,
            Tolerance = 1e-12,
            Cancellation = options.Machine.Cancellation,
        };
        var optimum = newton.Maximize(
            at => CentralDifferences.Of(point => LogLikelihood(point), at, Scales(at), options.Machine),
            [.. Blocks.SelectMany(block => block.Start)]
        );
        var converged = optimum.Converged || (optimum.Stop == Stop.Stalled && optimum.Decrement < CloseEnough);
        double[] theta = [.. optimum.Theta.Select((value, k) => Math.Abs(value) < Vanished * visible[k] ? 0 : value)];

        var (products, count) = (nested.Reduce(Factors(theta)).Products, columns.Length);
        var normal = new Ldl(products.Block(0, count));
        var (change, variance) = (normal.Solve(products.Row(count)[..count]), new Ldl(products).Pivots[^1] / degrees);

        // As in Stata, the coefficients are taken as uncorrelated with the variance components, which they are in the limit.
        var (fixedPart, components) = (normal.Inverse(), ComponentCovariance(theta, variance, converged, options.Machine));
        var covariance = Square.From(count + components.Order, (a, b) => a < count && b < count ? variance * fixedPart[a, b]
            : a >= count && b >= count ? components[a - count, b - count]
            : 0);
        var meat = options.Clusters is { } clusters ? Meat(clusters, theta, change, variance) : null;
        var deviation = Quantity.Parameter(count + theta.Length, Math.Log(variance) / 2).Exp();
        var own = OfEachBlock([.. theta.Select((value, k) => Quantity.Parameter(count + k, value))]);
        return new(
            new(Report(change), meat is null ? covariance : covariance.Around(meat.Matrix), LogLikelihood(theta), converged)
            {
                Path = optimum.Path,
                Clusters = meat?.Clusters,
            },
            deviation,
            (block, a, b) => block.Covariance(own[block], a, b) * deviation * deviation,
            LogLikelihood(new double[theta.Length])
        );
    }

    private NestedEffects Nest(double[][] others) =>
        new(
            [.. levels.Select(level => new EffectLevel(level.Keys, [.. level.Blocks.SelectMany(block => block.Columns)]))],
            others,
            rows,
            weights
        );

    private double[] Scales(double[] theta) => [.. theta.Zip(visible, (value, least) => Math.Abs(value) + least)];

    private Dictionary<EffectBlock, Quantity[]> OfEachBlock(Quantity[] theta)
    {
        var next = 0;
        return Blocks.ToDictionary(block => block, block => theta[next..(next += block.Start.Length)]);
    }

    private Square[] Factors(double[] theta)
    {
        var own = OfEachBlock([.. theta.Select(value => (Quantity)value)]);
        Square Factor(EffectBlock block) => Square.From(block.Size, (a, b) => block.Factor(own[block], a, b).Value);
        return [.. levels.Select(level => Square.BlockDiagonal([.. level.Blocks.Select(Factor)]))];
    }

    /// <param name="variance">The error's; null for the best one.</param>
    private double LogLikelihood(double[] theta, double? variance = null)
    {
        var (products, logDeterminant) = nested.Reduce(Factors(theta));
        var pivots = new Ldl(products).Pivots;
        var (error, ofRegressors) = (variance ?? pivots[^1] / degrees, isRestricted ? pivots[..^1].Sum(Math.Log) : 0);
        return -((degrees * Math.Log(2 * Math.PI * error)) + logDeterminant + ofRegressors + (pivots[^1] / error)) / 2;
    }

    /// <summary>Of θ and then ln σ. A parameter at 0 is held there.</summary>
    private Square ComponentCovariance(double[] theta, double variance, bool converged, Machine machine)
    {
        double[] point = [.. theta, Math.Log(variance) / 2],
            scales = [.. Scales(theta), 1];
        var at = CentralDifferences.Of(all => LogLikelihood(all[..^1], Math.Exp(2 * all[^1])), point, scales, machine);

        // Differences leave this much rounding in a curvature.
        var noise = 1e-8 * (degrees + Math.Abs(at.LogLikelihood));
        var information = new Ldl(
            at.Parts[0].Information,
            [
                .. scales.Select(
                    (scale, k) => k < theta.Length && theta[k] == 0 ? double.PositiveInfinity : noise / (scale * scale)
                ),
            ]
        );
        return information.Rank == point.Length || theta.Contains(0) || !converged
            ? information.Inverse()
            : throw new EstimationException(
                EstimationException.NotIdentified,
                "the data cannot tell the variance components apart",
                "each level needs groups with several members, and each random slope a variable that changes within them"
            );
    }

    private List<Reported> Report(double[] change)
    {
        List<Quantity> coefficients = [.. Kept.Select((j, k) => Quantity.Parameter(k, pooled.Slopes[j] + change[k]))];
        if (design.HasConstant)
            coefficients.Add(
                Kept.Index()
                    .Aggregate(Quantity.Parameter(change.Length - 1, pooled.OutcomeMean + change[^1]), (level, slope) =>
                        level - (coefficients[slope.Index] * pooled.Means[slope.Item])
                    )
            );
        return design.Report(coefficients.ConvertAll(coefficient => (coefficient, Status.Estimated)));
    }

    /// <summary>A group's score needs V⁻¹(y - Xb), which is what its predicted effects leave of the residuals.</summary>
    private Meat Meat(Clusters clusters, double[] theta, double[] change, double variance)
    {
        var residuals = columns
            .Zip(change)
            .Aggregate(pooled.Residuals, (rest, term) => Linear.Plus(rest, -term.Second, term.First));
        var (alone, errors) = (Nest([residuals]), (double[])residuals.Clone());
        alone.Predict(Factors(theta), (level, members, effects) =>
        {
            foreach (var (column, effect) in levels[level].Blocks.SelectMany(block => block.Columns).Zip(effects))
                Array.ForEach(members, row => errors[row] -= effect * column[row]);
        });
        var (groups, steps) = (alone.GroupsAt(0), Array.ConvertAll(Scales(theta), scale => 1e-4 * scale));
        Square[] Moved(int k, int side) => Factors([.. theta.Select((value, j) => j == k ? value + (side * steps[k]) : value)]);
        var moved = Array.ConvertAll(Data.Rows.All(theta.Length), k => (Up: Moved(k, 1), Down: Moved(k, -1)));
        void Score(int group, Action<int, double> add)
        {
            double With(double[] column) => groups[group].Sum(row => (weights?[row] ?? 1) * column[row] * errors[row]) / variance;
            double Height(Square[] factors)
            {
                var (products, logDeterminant) = alone.Reduce(factors, group);
                return -(logDeterminant + (products[0, 0] / variance)) / 2;
            }
            for (var j = 0; j < columns.Length; j++)
                add(j, With(columns[j]));
            for (var k = 0; k < theta.Length; k++)
                add(columns.Length + k, (Height(moved[k].Up) - Height(moved[k].Down)) / (2 * steps[k]));
            add(columns.Length + theta.Length, With(residuals) - groups[group].Sum(row => weights?[row] ?? 1));
        }
        return clusters.Meat(columns.Length + theta.Length + 1, groups.Count, Score);
    }
}
