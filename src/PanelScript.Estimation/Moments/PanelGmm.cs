namespace PanelScript.Estimation;

/// <summary>Why a regressor has no coefficient.</summary>
internal enum Omission
{
    None,

    /// <summary>The transform leaves nothing of it.</summary>
    Vanishes,
    Collinear,
    NotIdentified,
}

/// <summary>The test of some instruments, given the others: the statistic without them, and what they add to it.</summary>
internal sealed record IncrementalTest(ChiSquaredTest Without, ChiSquaredTest Difference);

/// <summary>Difference and system GMM, in one step, two, or as many as it takes.</summary>
internal sealed class PanelGmm
{
    private const double Collinear = 1e-9;

    private readonly FirstStepSums sums;
    private readonly GmmStep first;
    private readonly int equation;
    private readonly double divisor;

    public PanelGmm(PanelGmmModel model, Machine machine)
    {
        (Model, Passes) = (model, new(model, machine));
        (sums, equation) = (new(model, Passes), Array.IndexOf(model.Sample.Equations, model.VarianceEquation));
        (first, Omissions) = FirstStep();
        (Earlier, Last, Steps, divisor) = (first, first, 1, model.VarianceDivisor(first.Rank));
        if (divisor <= 0)
            throw new EstimationException(
                EstimationException.TooFewObservations,
                "insufficient observations",
                "there are no more rows than coefficients"
            );
        if (Passes.Clusters < 2 && (model.IsRobust || model.Steps > 1))
            throw new EstimationException(
                EstimationException.TooFewObservations,
                "robust and two-step estimates need at least two clusters"
            );
        (ResidualSquares, FirstMomentCovariance) = Passes.Spread(first.Coefficients, equation, withCovariance: true);
        FirstErrorVariance = ErrorVariance;
        MomentCovariance = FirstMomentCovariance;
        Efficient = Weighted(MomentCovariance);
        if (model.Steps == 1)
        {
            Covariance = model.IsRobust ? FirstSandwich : LinearFit.Scaled(first.Bread, ErrorVariance);
            return;
        }

        for ((Last, Steps) = (Efficient, 2); ; Steps++)
        {
            RequireRank(Last);
            (ResidualSquares, var next) = Passes.Spread(Last.Coefficients, equation, withCovariance: model.Steps > 2);
            if (model.Steps == 2 || Last.HasSettled(Earlier, Steps))
                break;
            (Earlier, MomentCovariance) = (Last, next);
            Last = Efficient = Weighted(next);
        }
        WeightEffect = model.IsRobust ? Passes.WeightEffect(Last, Earlier.Coefficients) : null;
        Covariance = WeightEffect is null ? Last.Bread : Corrected(WeightEffect);
    }

    public PanelGmmModel Model { get; }

    public UnitPasses Passes { get; }

    /// <summary>For any constant, and then each regressor.</summary>
    public Omission[] Omissions { get; }

    public int Steps { get; }

    /// <summary>The step that is reported, in the order of <see cref="Omissions"/>.</summary>
    public GmmStep Last { get; }

    /// <summary>The step whose residuals gave the last one its weights.</summary>
    public GmmStep Earlier { get; }

    /// <summary>With no small-sample factor.</summary>
    public Square Covariance { get; }

    /// <summary>Null unless the covariance has Windmeijer's correction.</summary>
    public Square? WeightEffect { get; }

    public double ResidualSquares { get; }

    public double ErrorVariance => ResidualSquares / divisor;

    /// <summary>The number of instruments that are linearly independent.</summary>
    public int InstrumentCount => first.Weighting.Rank;

    /// <summary>The efficient weights then rest on a generalised inverse, and results on which one is taken.</summary>
    public bool HasSingularWeights => Efficient.Weighting.Rank < InstrumentCount;

    public ChiSquaredTest Sargan => Overidentification(first.Criterion / FirstErrorVariance);

    /// <summary>At the efficient estimate, even where one step is reported.</summary>
    public ChiSquaredTest Hansen => Overidentification(Efficient.Rank == first.Rank ? Efficient.Criterion : double.NaN);

    private GmmStep Efficient { get; }

    private double FirstErrorVariance { get; }

    private Square FirstMomentCovariance { get; }

    private Square MomentCovariance { get; }

    private Square FirstSandwich => GmmStep.Sandwich(first.Influence, FirstMomentCovariance);

    /// <summary>The reported step's moments, weighted by the inverse of their own covariance.</summary>
    public ChiSquaredTest UpdatedHansen()
    {
        var covariance =
            Steps == 1 ? MomentCovariance : Passes.Spread(Last.Coefficients, equation, withCovariance: true).Covariance;
        return Overidentification(Weighted(covariance).Weighting.Quadratic(Last.Moments.At(Last.Coefficients)));
    }

    /// <summary>
    /// The model without some instruments keeps the full model's covariance of the moments, as the test requires.
    /// Null if the other instruments do not identify it. After a one-step fit that is not robust, the statistics are Sargan's.
    /// </summary>
    public IncrementalTest? Incremental(Predicate<Instrument> isTested)
    {
        bool IsKept(int j) => sums.IsInformative[j] && !isTested(Passes.Layout.Columns[j]);
        var (isSargan, plain) = (Model is { Steps: 1, IsRobust: false }, new Weighting(sums.Instruments, IsKept));
        var step = new GmmStep(first.Moments, isSargan ? plain : new(MomentCovariance, IsKept, plain));
        if (step.Rank < first.Rank)
            return null;
        var (full, without) = isSargan ? (Sargan, step.Criterion / FirstErrorVariance) : (Hansen, step.Criterion);
        return new(new(without, plain.Rank - first.Rank), new(full.Statistic - without, InstrumentCount - plain.Rank));
    }

    /// <summary>
    /// The regressors' coefficients and then any constant, written in the parameters of <see cref="Covariance"/>.
    /// </summary>
    public List<Quantity> Coefficients()
    {
        var (b, origins) = (Last.Coefficients, Passes.Layout.Origins[..^1]);
        var all = b.Select((value, k) => Quantity.Parameter(k, value)).ToList();
        if (!Model.HasConstant)
            return all;
        var constant = b[0] + Passes.Layout.Origins[^1] - Linear.Dot(origins, b);
        return [.. all.Skip(1), Quantity.WithGradient(constant, [1, .. origins.Skip(1).Select(origin => -origin)])];
    }

    private ChiSquaredTest Overidentification(double statistic) => new(statistic, InstrumentCount - first.Rank);

    private GmmStep Weighted(Square covariance) =>
        new(first.Moments, new(covariance, j => sums.IsInformative[j], first.Weighting));

    private (GmmStep, Omission[]) FirstStep()
    {
        var (products, weighting) = (sums.Regressors, new Weighting(sums.Instruments, j => sums.IsInformative[j]));
        double[] floors = [.. Enumerable.Range(0, products.Order).Select(k => Collinear * products[k, k])];
        var collinear = Array.ConvertAll(new Ldl(products, floors).Pivots, pivot => pivot == 0);
        var wanted = collinear.Count(isCollinear => !isCollinear);
        if (wanted == 0)
            throw new EstimationException(EstimationException.Statistical, "no regressor changes over time within a unit");
        if (weighting.Rank < wanted)
        {
            throw new EstimationException(
                EstimationException.NotIdentified,
                $"equation not identified: {wanted} coefficient{(wanted == 1 ? " has" : "s have")} {weighting.Rank} "
                    + $"instrument{(weighting.Rank == 1 ? "" : "s")}",
                "list exogenous regressors among the instruments, and check that the panel is long enough for the lags"
            );
        }
        var omitted = new GmmStep(sums.Moments.Without(collinear), weighting).Omitted;
        Omission Why(bool isOmitted, int k) =>
            !isOmitted ? Omission.None
            : products[k, k] == 0 ? Omission.Vanishes
            : collinear[k] ? Omission.Collinear
            : Omission.NotIdentified;
        return (new(sums.Moments.Without(omitted), weighting), [.. omitted.Select(Why)]);
    }

    private void RequireRank(GmmStep step)
    {
        if (step.Rank == first.Rank)
            return;
        throw new EstimationException(
            EstimationException.Statistical,
            $"two steps are not possible: the moments of {Passes.Clusters} clusters cannot identify {first.Rank} coefficients",
            "use the one-step estimator"
        );
    }

    /// <summary>Windmeijer's covariance after two steps; its limit (Hansen and Lee 2021) after many.</summary>
    private Square Corrected(Square weightEffect)
    {
        var (d, v) = (weightEffect.ToMatrix(), Last.Bread.ToMatrix());
        var feedback =
            Model.Steps == 2
                ? null
                : (MathNet.Numerics.LinearAlgebra.CreateMatrix.DenseIdentity<double>(d.RowCount) - d).Inverse();
        var corrected = feedback is null
            ? v + (d * v) + (v * d.Transpose()) + (d * FirstSandwich.ToMatrix() * d.Transpose())
            : feedback * v * feedback.Transpose();
        return Square.From((corrected + corrected.Transpose()) / 2);
    }
}
