using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Estimation;

/// <summary>
/// One group's part in a fit. <paramref name="Refitted"/> marks own coefficients that minimum distance could not update.
/// </summary>
internal sealed record GroupFit(double LogLikelihood, Stop Stop, bool Refitted = false)
{
    /// <summary>Its own terms creep along a ridge, and were held where the likelihood levels off.</summary>
    public bool Levelled { get; init; }

    /// <summary>Why minimum distance could not fit it alone, so that it says nothing about the common coefficients.</summary>
    public string? Obstacle { get; init; }

    /// <summary>
    /// Fitted alone, it put a common deviation at 0. Minimum distance then takes that one from the other groups.
    /// </summary>
    public bool LacksCommonDeviation { get; init; }
}

/// <summary>A fitted <see cref="PanelModel"/>. It holds no copy of the data.</summary>
internal sealed class PanelFit
{
    // A smaller share of a flat direction is rounding.
    private const double Involved = 1e-3;

    // In deviations of the error.
    private const double FarOut = 3;

    private readonly Quantity[] natural;
    private readonly Status[] statuses;
    private Square covariance = null!;

    /// <summary><paramref name="information"/> was factored with <see cref="FitStart.Floors"/>.</summary>
    public PanelFit(PanelModel model, double[] theta, Arrowhead information, bool[] omitted, bool[] atBoundary)
    {
        (Working, natural) = (theta, NaturalScale.Of(model, theta));
        statuses = Array.ConvertAll(model.Parameters, p => omitted[p.Position] ? Status.Omitted
            : atBoundary[p.Position] ? Status.Boundary
            : Status.Estimated);
        foreach (
            var flat in Array.FindAll(model.Parameters, p =>
                statuses[p.Position] == Status.Estimated && information.Pivots[p.Position] == 0
            )
        )
        {
            var direction = information.FlatDirection(flat.Position);

            // A group's term was passed over with all else held, so any move outside that group is rounding.
            foreach (var other in model.Parameters.Where(p => flat.Group != Parameter.Common && p.Group != flat.Group))
                direction[other.Position] = 0;
            var moves = Array.ConvertAll(model.Parameters, p =>
                Math.Abs(natural[p.Position].Along(direction)) * p.Spread / p.Scale
            );
            var threshold = Involved * direction.Select((move, k) => Math.Abs(move) / model.Parameters[k].Scale).Max();
            for (var k = 0; k < moves.Length; k++)
            {
                statuses[k] = statuses[k] == Status.Estimated && moves[k] > threshold ? Status.NotIdentified : statuses[k];
            }
        }
    }

    /// <summary>
    /// Stands for a fit of which only stored results are left. It gives these parameters' values, and nothing else.
    /// </summary>
    [SetsRequiredMembers]
    public PanelFit(IReadOnlyList<Parameter> parameters, Func<Parameter, Quantity> value, Square covariance)
    {
        for (var position = 0; position < parameters.Count; position++)
            parameters[position].Position = position;
        (natural, statuses) = ([.. parameters.Select(value)], new Status[parameters.Count]);
        (Covariance, Groups, Units) = (covariance, [], new(0, 1));
    }

    /// <summary>The parameters on the centred and scaled columns.</summary>
    public IReadOnlyList<double> Working { get; } = [];

    /// <summary>The covariance of the working parameters, in which every <see cref="Quantity"/> of this fit is written.</summary>
    public required Square Covariance
    {
        get => covariance;
        init => covariance = value;
    }

    public required IReadOnlyList<GroupFit> Groups { get; init; }

    /// <summary>The log likelihood after each iteration of a joint fit.</summary>
    public IReadOnlyList<double> Path { get; init; } = [];

    /// <inheritdoc cref="Maximum.GainFromRestarts"/>
    public double GainFromRestarts { get; init; }

    public RivalMaximum? Rival { get; init; }

    /// <summary>If they were asked for, the <see cref="PanelLikelihood.RowScores"/>.</summary>
    public double[]? RowScores { get; init; }

    /// <summary>That of each unit, after a joint fit with a sandwich.</summary>
    public Influence? Influence { get; init; }

    public required int Iterations { get; init; }

    public required IntegrationReport? Integration { get; init; }

    public required UnitResults Units { get; init; }

    /// <summary>For each unit, the posterior mean of z, or of the gamma effect.</summary>
    public double[] PosteriorMeans => Units.Posterior[0];

    public double? Clusters { get; init; }

    /// <summary>Minimum distance's test that the groups share the common coefficients.</summary>
    public ChiSquaredTest? Distance { get; init; }

    /// <summary>With robust errors: how many clusters each group would need for that test, if some has fewer.</summary>
    public int? ClustersThatDistanceNeeds { get; init; }

    /// <summary>Under minimum distance, the sum of the groups' own maxima.</summary>
    public double LogLikelihood => Groups.Sum(group => group.LogLikelihood);

    public bool Converged => Groups.All(group => group.Stop == Stop.Converged);

    /// <summary>
    /// A parameter on its natural scale. One that is not identified keeps a value far enough out to give the limiting effects.
    /// </summary>
    public Quantity this[Parameter parameter] => natural[parameter.Position];

    public static PanelFit Of(PanelModel model, FitOptions options)
    {
        using var memory = new PackMemory();
        var likelihood = PanelLikelihood.Of(model, options.Machine, memory);
        var start = new FitStart(likelihood, options);
        return options.Method == Method.MinimumDistance
            ? new MinimumDistance(likelihood, start, options).Fit()
            : MaximumLikelihood.Fit(likelihood, start, options);
    }

    /// <summary>
    /// The same fit, with a covariance of some reported coefficients from elsewhere. Given those, the other parameters keep the
    /// covariance that they had.
    /// </summary>
    public PanelFit WithCovariance(IReadOnlyList<Quantity> coefficients, Square theirs)
    {
        var before = Quantity.Covariance(coefficients, covariance);
        var (factor, change) = (new Ldl(before), theirs.Copy());
        change.Add(before, -1);
        var crossed = coefficients.Select(coefficient => coefficient.Covariances(covariance)).ToList();
        var slopes = Array.ConvertAll(Data.Rows.All(covariance.Order), k => factor.Solve([.. crossed.Select(row => row[k])]));
        var moves = Array.ConvertAll(slopes, slope => change.Times(slope));
        var copy = (PanelFit)MemberwiseClone();
        copy.covariance = Square.From(covariance.Order, (a, b) => covariance[a, b] + Linear.Dot(slopes[a], moves[b]));
        return copy;
    }

    public Status StatusOf(Parameter parameter) => statuses[parameter.Position];

    /// <summary>
    /// The likelihood is flat in it because it has grown until it decides some outcomes, and not for want of any rows.
    /// </summary>
    public bool RanOff(Parameter parameter) =>
        StatusOf(parameter) == Status.NotIdentified
        && Math.Max(Math.Abs(this[parameter].Value), Math.Abs(Working[parameter.Position])) > FarOut * parameter.Scale;

    public Reported Report(Parameter parameter) => new(parameter.Name, this[parameter], StatusOf(parameter));

    /// <summary>
    /// A deviation as the log of its square. The log of 0 is given as <see cref="LogOfZero"/>, since e(b) holds only numbers.
    /// </summary>
    public Reported ReportLogVariance(Parameter deviation) =>
        Report(deviation) with
        {
            Quantity = this[deviation].Value == 0 ? LogOfZero : (this[deviation] * this[deviation]).Log(),
        };

    public const double LogOfZero = -40;
}
