namespace PanelScript.Estimation;

/// <summary>One unit's rows, ready for a conditional density: outcomes, indexes, and each row's scaled regressors.</summary>
/// <param name="Indexes">By row, and within a row by equation.</param>
internal sealed record ConditionalUnit(double[] Outcomes, double[] Indexes, double[][] Regressors);

/// <summary>
/// Returns a unit's log likelihood given its total outcome, and writes its score and the lower triangle of its information.
/// </summary>
internal delegate double ConditionalDensity(ConditionalUnit unit, double[] score, double[] information);

/// <summary>A fixed-effects likelihood from which conditioning on each unit's total has removed the effects.</summary>
internal sealed class ConditionalLikelihood
{
    private const int UnitsInJob = 256;

    private readonly ConditionalDensity density;
    private readonly double[] outcome;
    private readonly WeightedUnits units;
    private readonly double[][] columns;
    private readonly double[] spreads;

    /// <summary>Columns that are collinear within units are omitted from <see cref="Design"/>.</summary>
    public ConditionalLikelihood(ConditionalDensity density, double[] outcome, IndexDesign design, WeightedUnits units)
    {
        (this.density, this.outcome, this.units) = (density, outcome, units);
        var rows = units.Rows.Rows;
        double[][] within = [.. new PanelRegression(new(outcome, design.Kept, rows), units.Rows).Within().Columns];
        var omitted = within.Length == 0 ? [] : IndexDesign.Collinear(within, rows, besideConstant: true);
        Design = design.Omitting(omitted) with { HasConstant = false };
        var covariates = within.Where((_, j) => !omitted[j]).Select(column => Covariate.OfRows(column, rows)).ToArray();
        spreads = Array.ConvertAll(covariates, covariate => covariate.Spread);
        columns = Array.ConvertAll(covariates, covariate =>
            Array.ConvertAll(covariate.Values, x => (x - covariate.Centre) / covariate.Spread)
        );
    }

    public IndexDesign Design { get; }

    /// <summary>The names of several equations, each with its own coefficients on all the columns.</summary>
    public IReadOnlyList<string> Equations
    {
        get => field ?? [Design.Equation];
        init;
    }

    private int Size => columns.Length * Equations.Count;

    /// <summary>The log likelihood with every coefficient at 0.</summary>
    public double AtZero(Machine machine) => At(new double[Size], machine, null).LogLikelihood;

    public LikelihoodFit Fit(FitOptions options)
    {
        var newton = new Newton
        {
            MostIterations = options.MostIterations,
            Tolerance = options.Tolerance,
            Cancellation = options.Machine.Cancellation,
        };
        var optimum = newton.Maximize(theta => At(theta, options.Machine, null), new double[Size]);
        var information = new Ldl(optimum.At.Parts[0].Information);
        var covariance = information.Inverse();
        Meat? meat = null;
        if (options.Clusters is { } clusters)
        {
            var scores = new double[units.Rows.Units][];
            At(optimum.Theta, options.Machine, scores);
            void Score(int unit, Action<int, double> add)
            {
                for (var j = 0; j < Size; j++)
                    add(j, scores[unit][j]);
            }
            meat = clusters.Meat(Size, scores.Length, Score, units.Weights, units.Frequencies);
        }
        var slopes = optimum.Theta.Select(
            (theta, j) =>
                (
                    Quantity.Parameter(j, theta) / spreads[j % columns.Length],
                    information.Pivots[j] > 0 ? Status.Estimated : Status.NotIdentified
                )
        );
        return new(
            [
                .. Equations
                    .Zip(slopes.Chunk(Math.Max(1, columns.Length)))
                    .SelectMany(part => (Design with { Equation = part.First }).Report(part.Second)),
            ],
            meat is null ? covariance : covariance.Around(meat.Matrix),
            optimum.At.LogLikelihood,
            optimum.Converged
        )
        {
            Path = optimum.Path,
            Clusters = meat?.Clusters,
        };
    }

    private Derivatives At(double[] theta, Machine machine, double[][]? scores)
    {
        var jobs = new Contribution[(units.Rows.Units + UnitsInJob - 1) / UnitsInJob];
        machine.ForEach(jobs.Length, job => jobs[job] = Sum(theta, job * UnitsInJob, scores));
        return new(theta.Length, theta.Length, [jobs.Aggregate((sum, part) => sum.Plus(part))]);
    }

    private Contribution Sum(double[] theta, int first, double[][]? scores)
    {
        var (logLikelihood, gradient, triangle) = (0.0, new double[theta.Length], new double[Triangle.Size(theta.Length)]);
        for (var unit = first; unit < Math.Min(first + UnitsInJob, units.Rows.Units); unit++)
        {
            var (weight, score, information) = (
                units.Weights?[unit] ?? 1,
                new double[gradient.Length],
                new double[triangle.Length]
            );
            logLikelihood += weight * density(Gather(units.Rows[unit], theta), score, information);
            Linear.AddScaled(gradient, weight, score);
            Linear.AddScaled(triangle, weight, information);
            scores?[unit] = score;
        }
        return new(logLikelihood, gradient, Square.From(theta.Length, (a, b) => triangle[Triangle.Position(a, b)]), theta.Length);
    }

    private ConditionalUnit Gather(ReadOnlySpan<int> rows, double[] theta)
    {
        var equations = theta.Length / Math.Max(1, columns.Length);
        var unit = new ConditionalUnit(new double[rows.Length], new double[rows.Length * equations], new double[rows.Length][]);
        for (var t = 0; t < rows.Length; t++)
        {
            var regressors = unit.Regressors[t] = new double[columns.Length];
            for (var j = 0; j < columns.Length; j++)
                regressors[j] = columns[j][rows[t]];
            unit.Outcomes[t] = outcome[rows[t]];
            for (var e = 0; e < equations; e++)
                unit.Indexes[(t * equations) + e] =
                    Linear.Dot(regressors, theta.AsSpan(e * columns.Length)) + (Design.Offset?[rows[t]] ?? 0);
        }
        return unit;
    }
}
