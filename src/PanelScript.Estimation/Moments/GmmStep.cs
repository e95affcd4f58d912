namespace PanelScript.Estimation;

/// <summary>Moments that are linear in the coefficients: Z'y - Z'X b. Each regressor has its own column of Z'X.</summary>
internal sealed record LinearMoments(double[][] Regressors, double[] Outcome)
{
    public double[] At(double[] coefficients)
    {
        var moments = (double[])Outcome.Clone();
        for (var k = 0; k < coefficients.Length; k++)
            Linear.AddScaled(moments, -coefficients[k], Regressors[k]);
        return moments;
    }

    /// <summary>The same, with some regressors held at 0.</summary>
    public LinearMoments Without(bool[] omitted) =>
        this with
        {
            Regressors = [.. Regressors.Select((column, k) => omitted[k] ? new double[column.Length] : column)],
        };
}

/// <summary>The coefficients that bring linear moments nearest to 0, under one weight matrix A.</summary>
internal sealed class GmmStep
{
    public GmmStep(LinearMoments moments, Weighting weighting)
    {
        var projection = new LinearModel.Projection(Array.ConvertAll(moments.Regressors, column => weighting.Whiten(column)));
        (Moments, Weighting, Omitted) = (moments, weighting, projection.Omitted);
        Coefficients = projection.Coefficients(weighting.Whiten(moments.Outcome));
        Bread = projection.InverseCrossProducts();
    }

    public LinearMoments Moments { get; }

    public Weighting Weighting { get; }

    public double[] Coefficients { get; }

    /// <summary>The regressors that the moments do not tell from those before them. Their coefficients are 0.</summary>
    public bool[] Omitted { get; }

    public int Rank => Omitted.Count(isOmitted => !isOmitted);

    /// <summary>The inverse of X'Z A Z'X, which is the covariance if A is efficient.</summary>
    public Square Bread { get; }

    /// <summary>The minimum: Hansen's statistic, if A is efficient.</summary>
    public double Criterion => Weighting.Rank == Rank ? 0 : Weighting.Quadratic(Moments.At(Coefficients));

    /// <summary>How each coefficient moves with the moments: the rows of Bread X'Z A.</summary>
    public double[][] Influence =>
        field ??= Through(Bread, Array.ConvertAll(Moments.Regressors, column => Weighting.Times(column)));

    /// <summary>A matrix times another, which is given by its rows.</summary>
    public static double[][] Through(Square matrix, double[][] rows) =>
        [
            .. rows.Select(
                (own, k) =>
                {
                    var combined = new double[own.Length];
                    for (var other = 0; other < rows.Length; other++)
                        Linear.AddScaled(combined, matrix[k, other], rows[other]);
                    return combined;
                }
            ),
        ];

    /// <summary>The covariance of some combinations of the moments.</summary>
    public static Square Sandwich(double[][] influence, Square momentCovariance)
    {
        var products = Array.ConvertAll(influence, row => momentCovariance.Times(row));
        return Square.From(influence.Length, (a, b) => Linear.Dot(influence[Math.Min(a, b)], products[Math.Max(a, b)]));
    }

    /// <summary>For iterated GMM: whether no coefficient has moved by more than a tiny share of its standard error.</summary>
    public bool HasSettled(GmmStep earlier, int steps)
    {
        const int MostSteps = 1000;
        if (
            Coefficients
                .Index()
                .All(b => Math.Abs(b.Item - earlier.Coefficients[b.Index]) <= 1e-8 * Math.Sqrt(Bread[b.Index, b.Index]))
        )
            return true;
        if (steps < MostSteps)
            return false;
        throw new EstimationException(
            EstimationException.NotConverged,
            $"iterated GMM did not settle in {MostSteps} steps",
            "leave igmm out"
        );
    }

    /// <summary>How far the coefficients move when the moments do.</summary>
    public double[] Response(double[] moments) => Array.ConvertAll(Influence, row => Linear.Dot(row, moments));
}
