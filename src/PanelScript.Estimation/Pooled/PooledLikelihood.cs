namespace PanelScript.Estimation;

/// <summary>
/// A likelihood in linear indexes that has no unit effect to integrate. This class maximises it under any constraints, and finds
/// its covariance; a subclass gives its derivatives.
/// </summary>
internal abstract record PooledLikelihood(IReadOnlyList<LinearIndex> Indexes, WeightedUnits Units)
{
    // Less information than this on a working parameter, for a row of average weight, means that it has run off.
    private const double Flat = 1e-9;

    // A smaller share of a flat direction is rounding.
    private const double Involved = 1e-3;

    // A search that can gain no more has converged if it is within this squared distance, in standard errors.
    private const double CloseEnough = 1e-7;

    public IReadOnlyList<LinearConstraint> Constraints { get; init; } = [];

    public IReadOnlyDictionary<CoefficientName, double> Starts { get; init; } = new Dictionary<CoefficientName, double>();

    /// <summary>The columns of e(b).</summary>
    public List<CoefficientName> Names => [.. Indexes.SelectMany(index => index.Names)];

    protected int[] Rows => Units.Rows.Rows;

    /// <summary>Each index in each of the rows, at some coefficients.</summary>
    public double[][] IndexValues(IReadOnlyDictionary<CoefficientName, double> coefficients) =>
        new IndexColumns(Indexes, Rows, centres: true) is var columns ? columns.Values(columns.Working(coefficients)) : [];

    public LikelihoodFit Fit(FitOptions options)
    {
        var columns = new IndexColumns(Indexes, Rows, centres: Constraints.Count == 0);
        var free = new FreeParameters(columns.Terms, Constraints);
        double[] Working(double[] theta) => Array.ConvertAll(free.All(theta), parameter => parameter.Value);

        // The search sees weights that average 1, so that its tolerances mean the same whatever their units.
        var weight = Units.Weights?.Average() ?? 1;
        Derivatives Reduced(double[] theta)
        {
            var (value, gradient, information) = At(columns, Working(theta), options.Machine);
            return new(
                value / weight,
                Array.ConvertAll(free.Reduced(gradient), slope => slope / weight),
                LinearFit.Scaled(free.Reduced(information), 1 / weight)
            );
        }

        var limits = Array.ConvertAll(free.Positions, k => Indexes[columns.Terms[k].Index].Limit);
        var newton = new Newton
        {
            MostIterations = options.MostIterations,
            Tolerance = options.Tolerance,
            Lowest = Array.ConvertAll(limits, limit => -limit),
            Highest = limits,
            Cancellation = options.Machine.Cancellation,
        };
        var start = columns.Working(Starts);
        var optimum = newton.Maximize(Reduced, [.. free.Positions.Select((k, j) => Math.Clamp(start[k], -limits[j], limits[j]))]);
        var (theta, working) = (optimum.Theta, Working(optimum.Theta));

        var atLimit = theta.Select((value, j) => Math.Abs(value) >= limits[j]).ToArray();
        var at = ReportedInformation(columns, working, options.Machine) is { } other
            ? new(0, optimum.At.Gradient, LinearFit.Scaled(free.Reduced(other), 1 / weight))
            : optimum.At;
        var factor = new Arrowhead(at, Array.ConvertAll(atLimit, held => held ? double.PositiveInfinity : Flat));
        var covariance = LinearFit.Scaled(factor.Inverse(), 1 / weight);
        var meat = options.Clusters is { } clusters ? MeatOf(clusters, Scores(columns, working, options.Machine), free) : null;

        var coefficients = columns.Coefficients(free.All(theta));
        var flats = Data
            .Rows.All(theta.Length)
            .Where(j => factor.Pivots[j] == 0 && !atLimit[j])
            .Select(factor.FlatDirection)
            .ToList();
        Status StatusOf(IndexColumns.Term term, int k) =>
            free.IsFixed(k) ? Status.Constrained
            : Array.IndexOf(free.Positions, k) is >= 0 and var j && atLimit[j] ? Status.Boundary
            : !flats.Exists(flat => Math.Abs(coefficients[k].Along(flat)) * term.Spread > Involved * flat.Max(Math.Abs))
                ? Status.Estimated
            : Indexes[term.Index].IsScalar ? Status.Boundary
            : Status.NotIdentified;
        return new(
            columns.Report([.. columns.Terms.Select((term, k) => (coefficients[k], StatusOf(term, k)))]),
            meat is null ? covariance : covariance.Around(meat.Matrix),
            optimum.At.LogLikelihood * weight,
            optimum.Converged || (optimum.Stop == Stop.Stalled && optimum.Decrement < CloseEnough)
        )
        {
            Path = [.. optimum.Path.Select(value => value * weight)],
            Clusters = meat?.Clusters,
        };
    }

    /// <summary>That of each row of the data on some coefficients, at <see cref="Starts"/>. The rows must be in order.</summary>
    public Influence Influence(CoefficientName[] names, Machine machine)
    {
        var columns = new IndexColumns(Indexes, Rows, centres: true);
        var working = columns.Working(Starts);
        var (inverse, scores) = (new Ldl(At(columns, working, machine).Information).Inverse(), Scores(columns, working, machine));
        var coefficients = columns.Coefficients([.. working.Select((value, k) => Quantity.Parameter(k, value))]);
        var places = Array.ConvertAll(names, name => columns.Terms.FindIndex(term => term.Name == name));
        return new(
            (row, add) =>
            {
                for (int k = 0, place = Array.BinarySearch(Rows, row); k < working.Length; k++)
                    add(k, scores(place, k));
            },
            [
                .. working.Select(
                    (_, k) => Array.ConvertAll(places, place => place < 0 ? 0 : coefficients[place].Along(inverse.Row(k)))
                ),
            ]
        );
    }

    /// <summary>The weighted log likelihood, with its gradient and information in the working parameters.</summary>
    protected abstract (double Value, double[] Gradient, Square Information) At(
        IndexColumns columns,
        double[] working,
        Machine machine
    );

    /// <summary>Gives a row's unweighted score in a working parameter, from the row's place and the parameter's.</summary>
    protected abstract Func<int, int, double> Scores(IndexColumns columns, double[] working, Machine machine);

    /// <summary>The information behind the standard errors, where it is not the one that the search used.</summary>
    protected virtual Square? ReportedInformation(IndexColumns columns, double[] working, Machine machine) => null;

    private Meat MeatOf(Clusters clusters, Func<int, int, double> scores, FreeParameters free)
    {
        var score = new double[Indexes.Sum(index => index.Design.Kept.Length + (index.Design.HasConstant ? 1 : 0))];
        void Score(int place, Action<int, double> add)
        {
            for (var k = 0; k < score.Length; k++)
                score[k] = scores(place, k);
            foreach (var (j, value) in free.Reduced(score).Index())
                add(j, value);
        }
        return clusters.Meat(free.Positions.Length, Rows.Length, Score, Units.Weights, Units.Frequencies);
    }
}
