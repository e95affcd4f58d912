namespace PanelScript.Estimation;

/// <summary>
/// The highest likelihood with some number of mass points, or for 0 with a normal effect, and its BIC over the units.
/// </summary>
internal sealed record MassPointTrial(int Points, double LogLikelihood, double Bic);

/// <summary>
/// Finds mass points one at a time. Each new one is tried beyond both ends and between every two neighbours of the last fit.
/// </summary>
/// <param name="Merged">A further point was wanted, but it only merged with another or lost its mass.</param>
/// <param name="Vuong">
/// Vuong's (1989) z, with Akaike's correction, which is positive where the points fit better than a normal effect. The two are
/// not nested. NaN beside a sandwich.
/// </param>
internal sealed record MassPointSearch(IReadOnlyList<MassPointTrial> Trials, bool Merged, double Vuong)
{
    private const double LeastGain = 0.005,
        Beyond = 1.5;

    /// <param name="wanted">Null chooses the number by BIC.</param>
    public static DynamicFit Fit(DynamicDesign design, int? wanted, FitOptions options)
    {
        var joint = DynamicFit.Joint(options);
        var normal = DynamicFit.Of(design, joint);
        var best = normal.Extended(design with { MassPoints = MassPoints.Pair() }, joint);
        List<MassPointTrial> trials = [Trial(normal), Trial(best)];
        var merged = false;
        while (best.Fit.Converged && trials[^1].Points < (wanted ?? MassPoints.Most))
        {
            var next = best.Extended(design with { MassPoints = WithOneMore(Masses(best)) }, joint);
            merged = !(next.Fit.LogLikelihood > best.Fit.LogLikelihood + LeastGain);
            trials.Add(Trial(next) with { LogLikelihood = Math.Max(next.Fit.LogLikelihood, best.Fit.LogLikelihood) });
            if (merged || (wanted is null && !(next.Fit.Converged && trials[^1].Bic < trials[^2].Bic)))
                break;
            best = next;
        }

        // Groups that are fitted alone start from the joint maximum, so that they number the points alike.
        var search = new MassPointSearch(
            trials,
            merged && wanted is not null,
            options.Clusters is null ? Compare(best, normal) : double.NaN
        );
        return (options == joint ? best : best.Extended(design with { MassPoints = new(Masses(best)) }, options)) with
        {
            Search = search,
        };
    }

    private static (double Place, double Probability)[] Masses(DynamicFit fitted) =>
        Array.ConvertAll(fitted.Model.Distribution.Masses(fitted.Fit), mass => (mass.Z.Value, mass.Probability.Value));

    private static MassPoints WithOneMore((double Place, double Probability)[] masses)
    {
        var places = masses.Select(mass => mass.Place).Order().ToArray();
        var share = Math.Min(0.1, masses.Select(mass => mass.Probability).OrderDescending().ElementAt(1) / 2);
        double[] between = [.. places.Zip(places[1..], (low, high) => (low + high) / 2)];
        return new([.. masses, (places[^1] + Beyond, share)], [places[0] - Beyond, .. between]);
    }

    private static int Parameters(DynamicFit fitted) =>
        fitted.Model.Model.Parameters.Count(p => fitted.Fit.StatusOf(p) != Status.Omitted);

    private static MassPointTrial Trial(DynamicFit fitted)
    {
        var model = fitted.Model.Model;
        var units = model.FrequencyWeights ? model.Weights!.Sum() : model.Units;
        return new(
            model.MassPoints?.Count ?? 0,
            fitted.Fit.LogLikelihood,
            (Parameters(fitted) * Math.Log(units)) - (2 * fitted.Fit.LogLikelihood)
        );
    }

    private static double Compare(DynamicFit discrete, DynamicFit normal)
    {
        var gains = Linear.Plus(discrete.Fit.Units.LogLikelihoods, -1, normal.Fit.Units.LogLikelihoods);
        var weights = discrete.Model.Model.Weights ?? Array.ConvertAll(gains, _ => 1.0);
        var total = Linear.Dot(gains, weights);
        var mean = total / weights.Sum();
        var squares = gains.Zip(weights, (gain, weight) => weight * (gain - mean) * (gain - mean)).Sum();
        return normal.Fit.Converged && squares > 1e-6
            ? (total - (Parameters(discrete) - Parameters(normal))) / Math.Sqrt(squares)
            : double.NaN;
    }
}
