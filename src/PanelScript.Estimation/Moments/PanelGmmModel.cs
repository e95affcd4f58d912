namespace PanelScript.Estimation;

/// <summary>The covariance H that the first step assumes for the errors of the stacked equations.</summary>
internal enum FirstStepErrors
{
    /// <summary>H = I, which makes it two-stage least squares.</summary>
    Uncorrelated,

    /// <summary>What each transform makes of independent errors, with no covariance between equations.</summary>
    WithinEquations,

    /// <summary>The same between equations too.</summary>
    AcrossEquations,

    /// <summary>The same, but as if every unit were seen in every period. That matters only for deviations.</summary>
    AcrossWholeCalendar,
}

/// <summary>A linear panel model with its instruments, and the conventions in which the commands that fit it differ.</summary>
/// <param name="Series">The values, by row of the data, of what the variables are made of.</param>
internal sealed record PanelGmmModel(
    GmmSample Sample,
    Func<string, double[]> Series,
    Regressor Outcome,
    IReadOnlyList<Regressor> Regressors,
    IReadOnlyList<Instrument> Instruments
)
{
    public const int Iterated = int.MaxValue;

    /// <summary>The product of no factors.</summary>
    public static readonly Regressor Ones = new([]);

    /// <summary>It stands in the level equation, where it is its own instrument.</summary>
    public bool HasConstant { get; init; }

    /// <summary>The regressors that the user has differenced already.</summary>
    public IReadOnlyCollection<Regressor> Differenced { get; init; } = [];

    public FirstStepErrors Errors { get; init; } = FirstStepErrors.WithinEquations;

    /// <summary>1, 2 or <see cref="Iterated"/>.</summary>
    public int Steps { get; init; } = 1;

    public bool IsRobust { get; init; }

    /// <summary>By row of the data, and constant within a unit; null if each unit is a cluster.</summary>
    public double[]? ClusterKeys { get; init; }

    /// <summary>The equation whose residuals give σ².</summary>
    public Transform VarianceEquation { get; init; } = Transform.Difference;

    /// <summary>What their sum of squares is divided by, given the number of coefficients.</summary>
    public required Func<int, double> VarianceDivisor { get; init; }

    /// <summary>A regressor is omitted if it is collinear once transformed, even if its level is not.</summary>
    public bool NeedsChange { get; init; }
}
