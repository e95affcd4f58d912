namespace PanelScript.Estimation;

internal enum StatisticKind
{
    /// <summary>E[y], which for a binary outcome is Pr(y = 1).</summary>
    Mean,

    /// <summary>The probability of one category.</summary>
    Category,

    /// <summary>Pr(a &lt; y* &lt; b).</summary>
    Between,

    /// <summary>E[y* | a &lt; y* &lt; b].</summary>
    Truncated,

    /// <summary>E[max(a, min(y*, b))].</summary>
    Censored,
}

/// <summary>Something to predict. A limit left null is the family's own.</summary>
internal sealed record Statistic(
    StatisticKind Kind = StatisticKind.Mean,
    int Category = 0,
    double? Lower = null,
    double? Upper = null
);

/// <summary>An outcome prepared for its family: the density's data columns, its own parameters, and its predictions.</summary>
internal abstract record Outcome(string Variable, double[][] Data)
{
    /// <summary>No limit on a latent index needs more than this many error deviations.</summary>
    public const double LargestDeviation = 25;

    /// <summary>Cut points, an error variance and the like.</summary>
    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    /// <summary>The columns, besides those of index 0, that a prediction may depend on.</summary>
    public virtual IEnumerable<Regressor> Regressors => [];

    /// <summary>The size of an ordinary change in the index.</summary>
    public double Scale { get; init; } = 1;

    public double ConstantStart { get; init; }

    /// <summary>
    /// The indexes that have regressors and a unit effect: their equations' names, and where their constants start.
    /// </summary>
    public virtual IReadOnlyList<(string Equation, double ConstantStart)> Equations => [(Variable, ConstantStart)];

    /// <summary>False where cut points take the constant's place.</summary>
    public virtual bool HasConstant => true;

    /// <summary>The outcome's values, if it is binary or ordered.</summary>
    public IReadOnlyList<double> Categories { get; init; } = [];

    public bool IsBinary => Categories is [0, 1];

    /// <summary>What margins shows unless asked for something else.</summary>
    public virtual IReadOnlyList<Statistic> DefaultStatistics => [new()];

    /// <summary>An equation on these rows, with the terms of <see cref="Parameters"/>.</summary>
    public virtual Equation NewEquation(UnitRows rows) => new(rows, Data);

    /// <summary>The same outcome with parameters of its own, for one group's reduced-form equation in these rows.</summary>
    public virtual Outcome Apart(int[] rows, string equation, int group) =>
        this with
        {
            Parameters =
            [
                .. Parameters.Select(p => new Parameter(new(equation, p.Name.Name), p.Role, group)
                {
                    Start = p.Start,
                    Scale = p.Scale,
                    IsLogVariance = p.IsLogVariance,
                }),
            ],
        };

    /// <summary>A constant and the regressors fit these rows exactly, so that their density would grow without bound.</summary>
    public virtual bool IsFittedExactly(int[] rows, Covariate[] regressors) => false;

    /// <summary>The variance of the latent error, where the effect's share ρ of the total has a meaning.</summary>
    public virtual Quantity? ErrorVariance(PanelFit fit) => null;

    /// <summary>
    /// A statistic given the terms of index 0, averaged over a normal effect with this deviation (0 for none).
    /// Null if the family has no such statistic.
    /// </summary>
    public abstract Formula? Predict(Statistic statistic, IReadOnlyList<PredictorTerm> index, Quantity deviation, PanelFit fit);

    public Parameter Constant(string equation, int group = Parameter.Common) =>
        new(new(equation, CoefficientName.Constant), Role.Intercept, group) { Start = ConstantStart, Scale = Scale };

    public Parameter Slope(CoefficientName name, Covariate column, Role role = Role.Slope, int group = Parameter.Common) =>
        new(name, role, group) { Spread = column.Spread, Scale = Scale };

    /// <summary>
    /// The unit effect's standard deviation. Past the limit, a discrete outcome is all but decided by the effect.
    /// </summary>
    public Parameter Deviation(CoefficientName name, int group = Parameter.Common) =>
        new(name, Role.Deviation, group)
        {
            Start = 0.7 * Scale,
            Scale = Scale,
            Limit = Categories.Count > 0 ? LargestDeviation * Scale : double.PositiveInfinity,
        };

    /// <summary>The general way to average over the effect, for a response with no closed form.</summary>
    protected static Formula Integrated(Response conditional, IReadOnlyList<PredictorTerm> terms, Quantity deviation) =>
        deviation.Value == 0
            ? new(conditional, terms)
            : new(new IntegratedResponse(conditional), [.. terms, new(conditional.Indexes, deviation)]);
}
