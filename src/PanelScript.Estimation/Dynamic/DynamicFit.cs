namespace PanelScript.Estimation;

/// <summary>
/// A fitted dynamic model. A richer one is reached from the simpler ones within it, which give it starting values and its tests.
/// </summary>
internal sealed record DynamicFit(DynamicModel Model, PanelFit Fit)
{
    /// <summary>
    /// For each random slope, the test that it does not vary. A sandwich leaves likelihood ratios no known law, so then none.
    /// </summary>
    public IReadOnlyList<BoundaryTest> SlopeTests { get; init; } = [];

    /// <summary>Under Heckman's method, the slopes' standard errors given the first outcomes instead; or none.</summary>
    public IReadOnlyList<double> ConditionalErrors { get; init; } = [];

    /// <summary>Null unless the effect is discrete.</summary>
    public MassPointSearch? Search { get; init; }

    /// <summary>
    /// Under AR(1) errors, a second maximum about as high: its gap, the first slope and the autocorrelation there.
    /// </summary>
    public (double Gap, double Slope, double Rho)? Rival { get; init; }

    /// <param name="from">Gives natural starting values for a model; null for none.</param>
    public static DynamicFit Of(
        DynamicDesign design,
        FitOptions options,
        Func<DynamicModel, Func<Parameter, double?>>? from = null
    )
    {
        if (design.RandomSlopes.Count > 0)
            return WithSlopes(design, options);
        if (design.Autocorrelated && from is null)
            return WithAutocorrelation(design, options);
        var model = new DynamicModel(design, options.Integration, options.Machine);
        if (from?.Invoke(model) is { } starts)
        {
            model.KeepFormerLimits(starts);
            return new(model, model.Fit(options with { From = starts }));
        }
        if (design.InitialEquations is null)
            return new(model, model.Fit(options with { From = null }));
        var (given, rough) = Conditional(design, options);
        var opinion = given
            .Indexes.SelectMany(index => index.Slopes)
            .Concat(given.Outcome.Parameters.Where(p => p.Role == Role.Ancillary))
            .Where(p => rough.StatusOf(p) == Status.Estimated)
            .DistinctBy(p => p.Name)
            .ToDictionary(p => p.Name, p => rough.Working[p.Position]);
        return new(model, model.Fit(options with { From = null, SecondOpinion = opinion }))
        {
            ConditionalErrors = rough.Converged
                ? [.. given.Indexes[0].Slopes.Select(p => rough[p].StandardError(rough.Covariance))]
                : [],
        };
    }

    /// <summary>The options for a fit that is only a step on the way.</summary>
    public static FitOptions Joint(FitOptions options) =>
        options with
        {
            Method = Method.MaximumLikelihood,
            Clusters = null,
            WantsRowScores = false,
        };

    /// <summary>Fits a richer model, starting from this one.</summary>
    public DynamicFit Extended(DynamicDesign richer, FitOptions options)
    {
        var model = new DynamicModel(richer, options.Integration, options.Machine);
        model.StartFrom(Model, Fit);
        return new(model, model.Fit(options with { KeepsStarts = true })) { Rival = Rival };
    }

    /// <summary>
    /// Groups that are fitted alone start from the joint maximum, since an average of different maxima is none.
    /// </summary>
    private static DynamicFit WithAutocorrelation(DynamicDesign design, FitOptions options)
    {
        var isJoint = options.Method == Method.MaximumLikelihood;
        var joint = Of(design with { Autocorrelated = false }, Joint(options))
            .Extended(design, isJoint ? options : Joint(options));
        if (joint is { Fit.Rival: var (gap, natural), Model.Indexes: [{ Slopes: [var first, ..] }] })
            joint = joint with
            {
                Rival = (gap, natural[first.Position].Value, Math.Tanh(natural[joint.Model.Autocorrelation!.Position].Value)),
            };
        return isJoint ? joint : joint.Extended(design, options with { StaysNear = true });
    }

    /// <summary>
    /// A rough fit given the first outcomes, as in Wooldridge's method. From the pooled fit, Heckman's
    /// search can end where the lag has all the persistence and no group has an effect. No one group can lead it away from there.
    /// </summary>
    private static DynamicFit Conditional(DynamicDesign design, FitOptions options)
    {
        var given = design.InitialEquations!.SelectMany(
            (regressors, period) =>
                regressors
                    .Take(period == 0 ? regressors.Count : 0)
                    .Append(design.Outcome)
                    .Select(column => new EffectTerm(
                        $"{column.Name}_{period}",
                        design.Sample.InPeriod(column.Values, period),
                        EffectTermKind.Other
                    ))
        );
        var model = new DynamicModel(
            design with
            {
                InitialEquations = null,
                EffectTerms = [.. given, .. design.EffectTerms],
            },
            new(),
            options.Machine
        );
        var fit = model.Fit(
            new(options.Machine)
            {
                Clusters = options.Clusters,
                IsRough = true,
                Tolerance = 1e-3,
                MostIterations = Math.Min(24, options.MostIterations),
            }
        );
        return new(model, fit);
    }

    private static DynamicFit WithSlopes(DynamicDesign design, FitOptions options)
    {
        var (joint, slopes) = (Joint(options), design.RandomSlopes);
        var plain = Of(design with { RandomSlopes = [] }, joint);
        var full = plain.Extended(design, options);
        if (options.Clusters is not null)
            return full;
        var highest = options.Method == Method.MaximumLikelihood ? full.Fit : plain.Extended(design, joint).Fit;
        BoundaryTest Test(int slope)
        {
            var without =
                slopes.Count == 1
                    ? plain.Fit
                    : plain.Extended(design with { RandomSlopes = [.. slopes.Except([slope])] }, joint).Fit;
            var ratio = Math.Max(0, 2 * (highest.LogLikelihood - without.LogLikelihood));
            return new(highest.Converged && without.Converged ? ratio : double.NaN, design.IndependentEffects ? 0 : slopes.Count);
        }
        return full with { SlopeTests = [.. slopes.Select(Test)] };
    }
}
