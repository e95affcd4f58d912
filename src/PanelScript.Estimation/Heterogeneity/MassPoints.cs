namespace PanelScript.Estimation;

/// <summary>Where a mass point lies: at a parameter, or at a fixed place.</summary>
internal sealed record MassPoint(Parameter? Place, double Fixed)
{
    public double At(double[] theta) => Place is null ? Fixed : theta[Place.Position];
}

/// <summary>A mass point of the standardised effect z.</summary>
internal sealed record Mass(Quantity Z, Quantity Probability);

/// <summary>The mean and deviation of the points as the search places them, and each point once they are standardised.</summary>
internal sealed record MassMoments(Quantity Mean, Quantity Deviation, Mass[] Points);

/// <summary>
/// A discrete effect (Heckman and Singer 1984). The search holds the two heaviest points at -1 and 1, so that any other can run
/// off or lose its mass in one coordinate; <see cref="NaturalScale"/> standardises them afterwards.
/// </summary>
internal sealed class MassPoints
{
    public const int Most = 8;

    // A point further out has run off, and one with smaller odds has no unit.
    private const double FurthestPlace = 40,
        LargestLogOdds = 14;

    private readonly MassPoint[] points;

    /// <param name="starts">On any scale. There are at least two, and the two heaviest differ.</param>
    /// <param name="placesOfLast">
    /// Further starts for the last point, on that scale, which must not be one of the heaviest.
    /// </param>
    public MassPoints(IReadOnlyList<(double Place, double Probability)> starts, params double[] placesOfLast)
    {
        var order = Data.Rows.All(starts.Count).OrderByDescending(k => starts[k].Probability).ToArray();
        var (first, second) = (starts[order[0]], starts[order[1]]);
        double Working(double place) =>
            Math.Clamp(
                ((2 * place) - first.Place - second.Place) / Math.Abs(second.Place - first.Place),
                -FurthestPlace,
                FurthestPlace
            );
        static Parameter Free(string name, double start, double limit) =>
            new(CoefficientName.Scalar(name), Role.Shape) { Start = start, Limit = limit };
        points =
        [
            .. order.Select((k, rank) =>
                rank < 2
                    ? new MassPoint(null, Math.Round(Working(starts[k].Place)))
                    : new(Free($"place{rank}", Working(starts[k].Place), FurthestPlace), 0)
            ),
        ];
        LogOdds =
        [
            .. order[1..]
                .Select(k =>
                    Free(
                        $"odds{k}",
                        Math.Max(-LargestLogOdds, Math.Log(starts[k].Probability / first.Probability)),
                        LargestLogOdds
                    )
                ),
        ];
        var last = points[Array.IndexOf(order, starts.Count - 1)].Place;
        OtherStarts = [.. placesOfLast.Select(place => StartWith(last!, Working(place)))];
    }

    public int Count => points.Length;

    /// <summary>Of each point after the first, against the first.</summary>
    public Parameter[] LogOdds { get; }

    public IEnumerable<Parameter> Parameters => points.Select(point => point.Place).OfType<Parameter>().Concat(LogOdds);

    /// <inheritdoc cref="PanelModel.OtherStarts"/>
    public IReadOnlyList<Func<Parameter, double?>> OtherStarts { get; private set; }

    /// <summary>Two points of equal mass, with further starts that lean to either side.</summary>
    public static MassPoints Pair()
    {
        var pair = new MassPoints([(-1, 0.5), (1, 0.5)]);
        pair.OtherStarts = [StartWith(pair.LogOdds[0], -1.7), StartWith(pair.LogOdds[0], 1.7)];
        return pair;
    }

    /// <summary>
    /// The terms with each one of the effect made into one for each point, as <see cref="MassPointLaw{V}"/> takes them.
    /// </summary>
    public IEnumerable<IndexTerm> AtEachPoint(IEnumerable<IndexTerm> terms) =>
        terms.SelectMany(term =>
            term.Effect == 0
                ? [term]
                : points.Select((point, k) => term with { Effect = k + 1, Coefficient = term.Coefficient with { Point = point } })
        );

    public MassMoments Moments(Func<Parameter, Quantity> value)
    {
        static Quantity Sum(IEnumerable<Quantity> terms) => terms.Aggregate((sum, term) => sum + term);
        Quantity[] odds = [1, .. LogOdds.Select(log => value(log).Exp())];
        var masses = points
            .Zip(odds, (point, own) => new Mass(point.Place is null ? point.Fixed : value(point.Place), own / Sum(odds)))
            .ToArray();
        var mean = Sum(masses.Select(mass => mass.Probability * mass.Z));
        var deviation = Sum(masses.Select(mass => mass.Probability * (mass.Z - mean) * (mass.Z - mean))).Sqrt();
        return new(mean, deviation, Array.ConvertAll(masses, mass => mass with { Z = (mass.Z - mean) / deviation }));
    }

    /// <summary>Whether the likelihood has gone flat in a point's own place.</summary>
    public bool RanOff(PanelFit fit, int point) => points[point].Place is { } place && fit.StatusOf(place) != Status.Estimated;

    private static Func<Parameter, double?> StartWith(Parameter moved, double value) =>
        p =>
            p == moved ? value
            : p.Role == Role.Shape ? p.Start
            : null;
}
