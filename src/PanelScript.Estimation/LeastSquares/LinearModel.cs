namespace PanelScript.Estimation;

/// <summary>A regression by ordinary or two-stage least squares. Columns and weights are indexed by row of the data.</summary>
internal sealed record LinearModel(double[] Outcome, IReadOnlyList<double[]> Columns, int[] Rows)
{
    public double[]? Weights { get; init; }

    /// <summary>The intercept's column; null for none. It is ones unless the data were quasi-demeaned.</summary>
    public double[]? Constant { get; init; } = Ones(Outcome.Length);

    /// <summary>All the exogenous columns, those among <see cref="Columns"/> included; null for ordinary least squares.</summary>
    public IReadOnlyList<double[]>? Instruments { get; init; }

    /// <summary>With instruments, the κ of a k-class estimator: 0 is ordinary least squares, and 1 is two-stage.</summary>
    public double Kappa { get; init; } = 1;

    private IReadOnlyList<double[]> WithOutcome => ModelColumn.AsArrays([.. ModelColumn.Of(Columns), Outcome]);

    public static double[] Ones(int count)
    {
        var ones = new double[count];
        Array.Fill(ones, 1);
        return ones;
    }

    public static LinearModel Of(double[] outcome, IndexDesign design, int[] rows, double[]? weights) =>
        new(outcome, ModelColumn.AsArrays(design.KeptColumns), rows)
        {
            Weights = weights,
            Constant = design.HasConstant ? Ones(outcome.Length) : null,
        };

    /// <summary>
    /// For a caller that reads nothing by row of the data. A small part of those, as under by, is copied out, so that the fit
    /// costs nothing for the rest.
    /// </summary>
    public static LinearModel OfOwnRows(double[] outcome, IndexDesign design, int[] rows, double[]? weights)
    {
        if (rows.Length >= outcome.Length / 8 || Array.Exists(design.KeptColumns, column => column.Cells is not null))
            return Of(outcome, design, rows, weights);
        double[] Own(double[] column) => Data.Rows.Take(column, rows, 0);
        return new(Own(outcome), Array.ConvertAll(design.Kept, Own), Data.Rows.All(rows.Length))
        {
            Weights = weights is null ? null : Own(weights),
            Constant = design.HasConstant ? Ones(rows.Length) : null,
        };
    }

    /// <summary>A column that those before it explain is left out, with a coefficient of 0.</summary>
    public LinearFit Fit()
    {
        var reduced = new ReducedColumns(
            ModelColumn.AsArrays([.. ModelColumn.Of(Instruments ?? []), .. ModelColumn.Of(Columns), Outcome]),
            Rows,
            Weights,
            Constant
        );
        var first = Instruments?.Count ?? 0;
        var (regressors, outcome) = (reduced.Columns[first..^1], reduced.Columns[^1]);
        var scoreColumns = Columns;
        if (Instruments is not null)
        {
            var firstStage = new Projection(reduced.Columns[..first]);
            scoreColumns =
            [
                .. regressors.Select(
                    (column, j) => Combine(Instruments, reduced.Means, firstStage.Coefficients(column), reduced.Means[first + j])
                ),
            ];
            regressors = Array.ConvertAll(regressors, firstStage.Fitted);
        }
        var projection = new Projection(regressors);
        var (slopes, inverse) =
            Kappa == 1 || projection.Omitted.Contains(true)
                ? (projection.Coefficients(outcome), projection.InverseCrossProducts())
                : KClass(reduced.Columns[first..^1], regressors, outcome);
        var means = reduced.Means[first..^1];
        var residuals = Combine(WithOutcome, [.. means, reduced.Means[^1]], [.. slopes.Select(slope => -slope), 1], 0);
        return new(this, slopes, projection.Omitted, inverse, residuals)
        {
            Means = means,
            OutcomeMean = reduced.Means[^1],
            TotalSquares = Linear.Dot(outcome, outcome),
            ColumnSquares = Array.ConvertAll(regressors, column => Linear.Dot(column, column)),
            ScoreColumns = scoreColumns,
        };
    }

    /// <summary>The same regression after a linear map of the outcome and every column.</summary>
    public LinearModel Transformed(Func<double[], double[]> transform) =>
        this with
        {
            Outcome = transform(Outcome),
            Columns = [.. Columns.Select(transform)],
            Constant = Constant is null ? null : transform(Constant),
        };

    /// <summary>This model's residuals at the coefficients of a fit to a transform of it.</summary>
    public double[] Residuals(LinearFit fit) =>
        Combine(WithOutcome, [.. fit.Means, fit.OutcomeMean], [.. fit.Slopes.Select(slope => -slope), 1], 0);

    /// <summary>A sum of centred columns times coefficients, plus a level.</summary>
    public double[] Combine(IReadOnlyList<double[]> columns, double[] means, double[] coefficients, double level)
    {
        var (sum, held, rare) = (new double[Outcome.Length], ModelColumn.Of(columns), new RareColumns(Rows));
        for (var j = 0; j < columns.Count; j++)
        {
            var (mean, coefficient) = (means[j], coefficients[j]);
            if (coefficient == 0)
                continue;
            Data.Interruption.ThrowIfRequested();
            if (rare.HeldCellsOf(held[j]) is { } cells)
            {
                for (var cell = 0; cell < cells.At.Length; cell++)
                    sum[Rows[cells.At[cell]]] += coefficient * cells.Values[cell];
                level -= coefficient * mean;
                continue;
            }
            var column = columns[j];
            foreach (var row in Rows)
                sum[row] += coefficient * (column[row] - (mean * (Constant?[row] ?? 0)));
        }
        foreach (var row in level == 0 ? [] : Rows)
            sum[row] += level * Constant![row];
        return sum;
    }

    /// <summary>Each regressor's instrument is its fit, and 1 - κ times its first-stage residual.</summary>
    private (double[] Slopes, Square Inverse) KClass(double[][] regressors, double[][] fitted, double[] outcome)
    {
        double[][] mixed = [.. fitted.Select((fit, j) => Linear.Plus(fit, 1 - Kappa, Linear.Plus(regressors[j], -1, fit)))];
        var products = new Ldl(Square.From(mixed.Length, (a, b) => Linear.Dot(mixed[a], regressors[b])));
        return products.Rank == mixed.Length
            ? (products.Solve(Array.ConvertAll(mixed, column => Linear.Dot(column, outcome))), products.Inverse())
            : throw new EstimationException(
                EstimationException.NotIdentified,
                $"the instruments are too weak for k = {Kappa:G6}"
            );
    }

    /// <summary>Least squares on a few reduced columns.</summary>
    internal sealed class Projection
    {
        private readonly double[]?[] basis;
        private readonly int[] kept;
        private readonly Square inverse;

        public Projection(double[][] columns)
        {
            basis = ReducedColumns.Basis(columns);
            Omitted = Array.ConvertAll(basis, direction => direction is null);
            kept = Array.FindAll(Data.Rows.All(columns.Length), j => !Omitted[j]);
            var (length, triangle) = (columns.FirstOrDefault()?.Length ?? 0, new Square(kept.Length));
            MatrixRows Stacked(double[]?[] vectors)
            {
                var cells = new double[kept.Length * length];
                for (var a = 0; a < kept.Length; a++)
                    vectors[kept[a]]!.CopyTo(cells, a * length);
                return new(cells, 0, kept.Length, length);
            }
            RowProducts.Add(triangle.AllRows, 1, Stacked(columns), Stacked(basis), length, isLower: true);
            inverse = triangle.TransposedInverseOfLower();
        }

        public bool[] Omitted { get; }

        public double[] Fitted(double[] column) => Linear.Plus(column, -1, ReducedColumns.Residual(column, basis));

        public double[] Coefficients(double[] column)
        {
            var coordinates = Array.ConvertAll(kept, j => Linear.Dot(basis[j], column));
            var coefficients = new double[basis.Length];
            for (var a = 0; a < kept.Length; a++)
                coefficients[kept[a]] = Linear.Dot(inverse.Row(a), coordinates);
            return coefficients;
        }

        public Square InverseCrossProducts()
        {
            var (result, products) = (new Square(basis.Length), inverse.SymmetricProducts(inverse));
            for (var a = 0; a < kept.Length; a++)
            {
                for (var b = 0; b < kept.Length; b++)
                    result[kept[a], kept[b]] = products[a, b];
            }
            return result;
        }
    }
}
