using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>
/// The dynamic random-effects model of Albarran, Carrasco and Carro (2017, eq. 23 to 28),
/// in the engine's terms: common coefficients,
/// and for each group a unit effect and, under Heckman's method, an equation for the first period.
/// </summary>
internal sealed class DynamicModel
{
    // Beyond this loading, the effect alone decides the first period.
    private const double LargestLoading = 25;

    // A first period with an error variance of its own is bounded by that, and a large loading only means a small effect.
    private const double LargestLoadingWithError = 1000;

    // The log of an error's share of the outcome's variance, where its deviation is a millionth.
    private const double NoError = -27.6;

    // The inverse hyperbolic tangent of 0.964. The filter's work grows with the square of its nodes, and they without bound.
    private const double LargestAngle = 2;

    private readonly DynamicDesign design;
    private readonly UnitRows[] initialRows;
    private readonly Covariate[] sloped;

    public DynamicModel(DynamicDesign design, Integration integration, Machine? machine = null)
    {
        this.design = design;
        var (sample, family) = (design.Sample, design.Family);
        RefuseWithGamma(integration);
        family.CheckSupport(design.Outcome.Name, design.Outcome.Values, sample.Spells.Slice(0, sample.InitialPeriods).Rows);
        Outcome = family.Bind(design.Outcome.Name, design.Outcome.Values, sample.Modelled.Rows);
        initialRows = [.. (design.InitialEquations ?? []).Select((_, period) => sample.Spells.Slice(period, 1))];
        var columns = Covariate.OfRows([.. design.Regressors.Select(x => x.Column)], sample.Modelled.Rows, machine: machine);
        Indexes = Array.ConvertAll(Rows.All(design.Indexes), index => DynamicIndex.Of(design, Outcome, index, columns));
        Exit = design.ExitRegressors is null ? null : new(sample, design.ExitRegressors, Outcome);

        // A slope's deviation multiplies the regressor itself, since centring it would change the model.
        sloped =
        [
            .. design.RandomSlopes.Select(k =>
                Covariate.OfRows(design.Regressors[k].Values, sample.Modelled.Rows, centred: false)
            ),
        ];
        Distribution = new(Outcome, Factors(), design.RandomSlopes, design.MassPoints);
        Autocorrelation = design.Autocorrelated
            ? new(CoefficientName.Scalar("athrho"), Role.Shape) { Limit = LargestAngle }
            : null;

        var groups = new List<Group>();
        for (var j = 0; j < sample.Groups.Count; j++)
        {
            var (units, effect) = (sample.Groups[j].Units, Effects[j]);
            var group = new Group($"group {j + 1}", units)
            {
                Shape = family.GammaEffect || integration.Placement == Placement.MeanVariance ? effect.Deviation : null,
                Obstacle = MissingCategory(units),
            };
            group.Equations.Add(DynamicEquation(j, columns));
            for (var period = 0; period < initialRows.Length; period++)
                group.Equations.Add(InitialEquation(effect, j, period, effect.Initial));
            if (Exit is not null)
                group.Equations.Add(Exit.For(effect));
            groups.Add(group);
        }
        EffectParameters =
        [
            .. Indexes
                .SelectMany(index => index.Effects)
                .SelectMany(effect => effect.Mean.Parameters.Append(effect.Deviation))
                .Distinct()
                .OrderBy(p => p.Name.Equation == CoefficientName.Scalars ? 0 : 1),
            .. Effects.SelectMany(effect => effect.Initial),
        ];
        IEnumerable<Parameter?> parameters =
        [
            .. Indexes.SelectMany(index => index.Slopes),
            .. Outcome.Parameters,
            .. Exit?.Parameters ?? [],
            .. EffectParameters,
            .. Distribution.Factors.SelectMany(factor => factor.Parameters),
            .. design.MassPoints?.Parameters ?? [],
            Autocorrelation,
        ];
        Model = new(
            design.Autocorrelated ? family.Autocorrelated! : family.Density,
            groups,
            parameters.OfType<Parameter>().Distinct()
        )
        {
            OtherStarts = OtherStarts(),
            GammaEffect = family.GammaEffect,
            MassPoints = design.MassPoints,
            HasAutocorrelation = design.Autocorrelated,
            Weights = design.Weights,
            FrequencyWeights = design.FrequencyWeights,
        };
        if (design.Bridge is { } bridge)
            RequireProbabilities(bridge.FirstTransitions);
    }

    /// <summary>Null unless attrition is modelled.</summary>
    public ExitEquation? Exit { get; }

    public Outcome Outcome { get; }

    /// <summary>Under Heckman's method, the initial rows that are left out of the likelihood.</summary>
    public HashSet<int> Unmodelled { get; } = [];

    public IReadOnlyList<DynamicIndex> Indexes { get; }

    /// <summary>The first index's, for each group.</summary>
    public IReadOnlyList<GroupEffect> Effects => Indexes[0].Effects;

    public EffectDistribution Distribution { get; }

    /// <summary>The inverse hyperbolic tangent of the errors' autocorrelation; null if they are independent.</summary>
    public Parameter? Autocorrelation { get; }

    /// <summary>The parameters of all unit effects and initial equations, in the order in which they are reported.</summary>
    public IReadOnlyList<Parameter> EffectParameters { get; }

    public PanelModel Model { get; }

    public PanelFit Fit(FitOptions options)
    {
        var fit = PanelFit.Of(Model, options with { Settles = true });
        if (
            design.Family is NormalFamily
            && Outcome.Parameters[0] is var error
            && fit.Working[error.Position] < error.Start + NoError
        )
            throw new EstimationException(
                EstimationException.TooFewObservations,
                $"the model fits {design.Outcome.Name} exactly, so its likelihood has no maximum",
                $"xtsum {design.Outcome.Name} shows whether it ever changes within units"
            );
        return fit;
    }

    /// <summary>
    /// A loading that starts at exactly 25 was saved by a release that held all of them there, and is held again.
    /// </summary>
    public void KeepFormerLimits(Func<Parameter, double?> from)
    {
        foreach (var loading in Effects.SelectMany(effect => effect.Initial).Where(p => p.Role == Role.Loading))
            loading.Limit = Math.Abs(from(loading) ?? 0) == LargestLoading ? LargestLoading : loading.Limit;
    }

    /// <summary>Moves the starting values to where a simpler model of the same design ended, in what the two share.</summary>
    public void StartFrom(DynamicModel simpler, PanelFit fit)
    {
        var known = simpler
            .Model.Parameters.Where(p => p.Role != Role.Shape || p == simpler.Autocorrelation)
            .ToLookup(p => (p.Name, p.Group));
        double? Given(Parameter parameter)
        {
            if (known[(parameter.Name, parameter.Group)].ToArray() is not [var same])
                return null;
            if (parameter.FloorAfterPooling is not null)
                (parameter.Floor, parameter.FloorAfterPooling) = (same.Floor, null);

            // A deviation of 0 is a stationary point, and one near its limit is a poor place to start.
            var usual = parameter.Scale / parameter.Spread;
            return parameter.Role == Role.Deviation
                ? Math.Clamp(Math.Abs(fit[same].Value), 0.1 * usual, 4 * usual)
                : fit[same].Value;
        }
        var starts = NaturalScale.Reach(Model, Model.Starts(), Given);
        foreach (var parameter in Model.Parameters)
            parameter.Start = Math.Clamp(starts[parameter.Position], parameter.Lowest, parameter.Limit);
    }

    private void RefuseWithGamma(Integration integration)
    {
        if (!design.Family.GammaEffect)
            return;
        var (reason, other) =
            design.InitialEquations is not null
                ? (
                    "ic(heckman) cannot be combined with a gamma effect: the first period would need a power of it, "
                        + "which has no closed form",
                    ", or use ic(wooldridge)"
                )
            : design.ExitRegressors is not null
                ? ("attrition() cannot be combined with a gamma effect, since leaving would depend on it in no closed form", "")
            : design.RandomSlopes.Count > 0
                ? ("slopes() cannot be combined with a gamma effect, since the slopes are jointly normal with the effect", "")
            : integration.Points is not null
                ? ("intmethod() and intpoints() have no use with a gamma effect, whose integral is exact", "")
            : (null, "");
        if (reason is not null)
            throw new EstimationException(EstimationException.Contradiction, reason, $"add the option normal{other}");
    }

    /// <summary>
    /// The indexes' effects are correlated within a group; the random slopes' part of the factor is common to all.
    /// </summary>
    private EffectFactor[] Factors()
    {
        var slopes = design.RandomSlopes.Select((k, place) =>
            new Parameter(CoefficientName.Scalar($"sd({design.Regressors[k].Name})"), Role.Deviation)
            {
                Start = 0.3 * Outcome.Scale,
                Scale = Outcome.Scale,
                Spread = sloped[place].Spread,
                Limit = Effects[0].Deviation.Limit,
            }).ToList();
        EffectFactor Own(int group) =>
            EffectFactor.Of([.. Indexes.Select(index => index.Effects[group].Deviation), .. slopes], design.IndependentEffects);
        var (first, isShared) = (Own(0), Indexes.Count == 1 || design.Sharing != Sharing.Nothing);
        EffectFactor[] factors =
        [
            first,
            .. Effects.Skip(1).Select((effect, j) => isShared ? first.StartingWith(effect.Deviation) : Own(j + 1)),
        ];
        for (var j = 0; isShared && factors.Length > 1 && j < factors.Length; j++)
            factors[j].FixSigns();

        // Mass points are skewed, so a negative σ would give a group their mirror image.
        foreach (var effect in Effects.Where(_ => design.MassPoints is not null))
            effect.Deviation.Floor = 0;
        return factors;
    }

    /// <summary>
    /// The first period can be put down to a small effect with a large loading, or the reverse, and with either sign. Where it
    /// has an error variance of its own, it can also be put down to the effect alone.
    /// </summary>
    private IReadOnlyList<Func<Parameter, double?>> OtherStarts()
    {
        // A richer model starts from the highest maximum of a simpler one. Persistence may lie in the lag or in the errors.
        if (!Distribution.IsPlain)
            return design.MassPoints?.OtherStarts ?? [];
        if (Autocorrelation is not null)
            return [p => p == Autocorrelation ? 0.6 : null, p => p == Autocorrelation ? -0.5 : null];
        if (initialRows.Length == 0)
            return [];
        List<Func<Parameter, double?>> starts = [StartAt(0.3, 1.5), StartAt(4, 0.25), StartAt(-1, 0.3), StartAt(-4, 0.25)];
        if (Outcome.Parameters.Any(p => p.IsLogVariance))
            starts.Add(p => p is { IsLogVariance: true, Group: not Parameter.Common } ? p.Start - 4 : StartAt(5, 0.2)(p));
        return starts;
    }

    /// <summary>A start with this loading in every initial equation, and this σ as a share of the usual scale.</summary>
    private Func<Parameter, double?> StartAt(double loading, double deviation) =>
        p =>
            p.Role == Role.Loading && p != Exit?.Loading ? loading * p.Scale
            : p.Role == Role.Deviation && p.Group != Parameter.Common ? deviation * p.Scale
            : null;

    private Equation DynamicEquation(int group, Covariate[] columns)
    {
        var (equation, factor) = (
            Outcome.NewEquation(design.Bridge?.Rows ?? design.Sample.Modelled),
            Distribution.Factors[group]
        );
        (equation.Gaps, equation.Seen) = (design.Bridge?.Gaps, design.Sample.Modelled);
        for (var index = 0; index < Indexes.Count; index++)
        {
            for (var k = 0; k < columns.Length; k++)
                equation.Add(Indexes[index].Slopes[k], columns[k], index);
            if (design.Offset is not null)
                equation.AddOffset(design.Offset, index);
            Indexes[index].Effects[group].Mean.AddTo(equation, index);
            if (!design.Family.GammaEffect)
                factor.AddTo(equation, index, index);
        }
        for (var place = 0; place < sloped.Length; place++)
            factor.AddTo(equation, 1 + place, 0, sloped[place]);
        if (Autocorrelation is not null)
            equation.Add(Autocorrelation, index: design.Family.Density.Indexes);
        return equation;
    }

    /// <summary>
    /// A reduced form, with its own constant or cut points, slopes and error variance, and a loading on the whole of η.
    /// </summary>
    private Equation InitialEquation(GroupEffect effect, int group, int period, List<Parameter> parameters)
    {
        var name = period == 0 ? $"init{group + 1}" : $"init{group + 1}_{period}";
        var rows = initialRows[period].RowsOf(design.Sample.Groups[group].Units);
        var outcome = Outcome.Apart(rows, name, group);
        var regressors = design.InitialEquations![period];
        Covariate[] columns = [.. regressors.Select(regressor => Covariate.OfRows(regressor.Values, rows))];

        // An outcome with no error says nothing of the effects. Its equation keeps its names, and has no rows.
        var (isExact, earlier) = (outcome.IsFittedExactly(rows, columns), parameters.Count);
        var equation = outcome.NewEquation(isExact ? initialRows[period].Slice(0, 0) : initialRows[period]);
        for (var k = 0; k < columns.Length; k++)
        {
            parameters.Add(outcome.Slope(new(name, regressors[k].Name), columns[k], group: group));
            equation.Add(parameters[^1], columns[k]);
        }
        if (outcome.HasConstant)
        {
            parameters.Add(outcome.Constant(name, group));
            equation.Add(parameters[^1]);
        }
        if (design.Offset is not null)
            equation.AddOffset(design.Offset);

        var loading = new Parameter(new(name, "loading"), Role.Loading, group)
        {
            Start = Math.Min(1, outcome.Scale / Outcome.Scale),
            Scale = Math.Min(1, outcome.Scale / Outcome.Scale),
            Limit = outcome.Parameters.Any(p => p.IsLogVariance) ? LargestLoadingWithError : LargestLoading,
        };
        parameters.AddRange([.. outcome.Parameters, loading]);
        effect.AddLoaded(equation, loading);
        if (isExact)
        {
            effect.Unused.AddRange(parameters[earlier..]);
            Unmodelled.UnionWith(rows);
        }
        return equation;
    }

    /// <summary>A formula whose outcome happens to be 0 or 1 need not be a model of a binary outcome.</summary>
    private void RequireProbabilities(int[] everyState)
    {
        var (equation, theta, total) = (Model.Groups[0].Equations[0], Model.Starts(), 0.0);
        double Index(int index, int row) =>
            equation
                .Terms.Where(term => term.Index == index && term is { Effect: 0, Column: null or { PerUnit: false } })
                .Sum(term => term.Coefficient.Value(theta) * (term.Column is { } x ? (x.Values[row] - x.Centre) / x.Spread : 1));
        RowJets.Read(Model.Density, equation.Data, everyState, Index, (_, jet) => total += Math.Exp(jet[0]));
        if (!(Math.Abs(total - 1) < 1e-6))
            throw new EstimationException(
                EstimationException.Contradiction,
                $"gaps cannot be bridged, since family({design.Family.Name}) allows other outcomes than those in the data",
                "add gaps(split)"
            );
    }

    /// <summary>
    /// A group fitted alone cannot place the two cut points around a category that it never shows: they would cross.
    /// </summary>
    private string? MissingCategory(int[] units)
    {
        if (Outcome.Categories.Count <= 2 || Outcome.HasConstant)
            return null;
        var seen = Observed.Levels(design.Outcome.Values, design.Sample.Modelled.RowsOf(units));
        return Outcome
            .Categories.Where(category => category > seen[0] && category < seen[^1] && !seen.Contains(category))
            .Select(absent => FormattableString.Invariant($"{design.Outcome.Name} is never {absent}"))
            .FirstOrDefault();
    }
}
