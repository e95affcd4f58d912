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

    /// <summary>Null unless the effect is discrete.</summary>
    public MassPointSearch? Search { get; init; }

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
            return Of(design with { Autocorrelated = false }, Joint(options)).Extended(design, options);
        var model = new DynamicModel(design, options.Integration, options.Machine);
        return new(model, model.Fit(options with { From = from?.Invoke(model) }));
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
        return new(model, model.Fit(options with { KeepsStarts = true }));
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
