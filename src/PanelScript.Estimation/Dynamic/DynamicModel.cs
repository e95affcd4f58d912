using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>One group's unit effect η = mean + σz, and the parameters of its initial periods' equations.</summary>
internal sealed record GroupEffect(EffectMean Mean, Parameter Deviation, IReadOnlyList<Parameter> Initial)
{
    /// <summary>
    /// Adds a loading times η to another equation, but for η's constant, which that equation's intercept absorbs.
    /// </summary>
    public void AddLoaded(Equation equation, Parameter loading)
    {
        equation.Terms.AddRange(Mean.Slopes.Select(slope => new IndexTerm(0, slope.Column, new(slope.Parameter, loading))));
        equation.Terms.Add(new(0, null, new(Deviation, loading), Effect: 1));
        equation.Absorbed = new(Mean.Constant, loading);
    }
}

/// <summary>
/// The dynamic random-effects model of Albarran, Carrasco and Carro (2017, eq. 23 to 28),
/// in the engine's terms: common coefficients,
/// and for each group a unit effect and, under Heckman's method, an equation for the first period.
/// </summary>
internal sealed class DynamicModel
{
    // Beyond this loading, the effect alone decides the first period.
    private const double LargestLoading = 25;

    private readonly DynamicDesign design;
    private readonly UnitRows[] initialRows;

    public DynamicModel(DynamicDesign design, Integration integration, Machine? machine = null)
    {
        this.design = design;
        var (sample, family) = (design.Sample, design.Family);
        if (family.GammaEffect && design.InitialEquations is not null)
        {
            throw new EstimationException(
                EstimationException.Contradiction,
                "ic(heckman) cannot be combined with a gamma effect: the first "
                    + "period would need a power of it, which has no closed form",
                "add the option normal, or use ic(wooldridge)"
            );
        }
        if (family.GammaEffect && design.ExitRegressors is not null)
        {
            throw new EstimationException(
                EstimationException.Contradiction,
                "attrition() cannot be combined with a gamma effect, since leaving would depend on it in no closed form",
                "add the option normal"
            );
        }
        if (family.GammaEffect && integration.Points is not null)
        {
            throw new EstimationException(
                EstimationException.Contradiction,
                "intmethod() and intpoints() have no use with a gamma effect, whose integral is exact",
                "add the option normal"
            );
        }
        family.CheckSupport(design.Outcome.Name, design.Outcome.Values, sample.Spells.Slice(0, sample.InitialPeriods).Rows);
        Outcome = family.Bind(design.Outcome.Name, design.Outcome.Values, sample.Modelled.Rows);
        initialRows = [.. (design.InitialEquations ?? []).Select((_, period) => sample.Spells.Slice(period, 1))];
        var columns = (machine ?? Machine.OneThread).Map(design.Regressors, sample.Modelled.Rows.Length, x =>
            Covariate.OfRows(x.Values, sample.Modelled.Rows)
        );
        Slopes =
        [
            .. design.Regressors.Select((regressor, k) => Outcome.Slope(new(design.Outcome.Name, regressor.Name), columns[k])),
        ];

        Exit = design.ExitRegressors is null ? null : new(sample, design.ExitRegressors, Outcome);

        var everyone = Rows.All(sample.Units);
        var allShared = design.Sharing == Sharing.Everything;
        var shared = EffectMean.Of(
            design.EffectTerms.Where(term => allShared || term.IsShared),
            everyone,
            Outcome,
            "eta1",
            Parameter.Common,
            allShared && Outcome.HasConstant
        );
        var sharedDeviation =
            design.Sharing == Sharing.Nothing ? null : Deviation(allShared ? "eta1" : CoefficientName.Scalars, Parameter.Common);
        var (groups, effects) = (new List<Group>(), new List<GroupEffect>());
        for (var j = 0; j < sample.Groups.Count; j++)
        {
            var (units, name) = (sample.Groups[j].Units, $"eta{j + 1}");
            var own = allShared
                ? shared
                : EffectMean.Of(
                    design.EffectTerms.Where(term => !term.IsShared),
                    units,
                    Outcome,
                    name,
                    j,
                    Outcome.HasConstant || j > 0
                );
            var (mean, initial) = (
                allShared ? shared : own with { Slopes = [.. own.Slopes, .. shared.Slopes] },
                new List<Parameter>()
            );
            var effect = new GroupEffect(mean, sharedDeviation ?? Deviation(name, j), initial);
            var group = new Group($"group {j + 1}", units)
            {
                Shape = family.GammaEffect || integration.Placement == Placement.MeanVariance ? effect.Deviation : null,
                Obstacle = MissingCategory(units),
            };
            group.Equations.Add(DynamicEquation(effect, columns));
            for (var period = 0; period < initialRows.Length; period++)
                group.Equations.Add(InitialEquation(effect, j, period, initial));
            if (Exit is not null)
                group.Equations.Add(Exit.For(effect));
            groups.Add(group);
            effects.Add(effect);
        }
        Effects = effects;
        EffectParameters =
        [
            .. effects
                .SelectMany(effect => effect.Mean.Parameters.Append(effect.Deviation))
                .Distinct()
                .OrderBy(p => p.Name.Equation == CoefficientName.Scalars ? 0 : 1),
            .. effects.SelectMany(effect => effect.Initial),
        ];
        Model = new(family.Density, groups, [.. Slopes, .. Outcome.Parameters, .. Exit?.Parameters ?? [], .. EffectParameters])
        {
            OtherStarts = OtherStarts(),
            GammaEffect = family.GammaEffect,
            Weights = design.Weights,
            FrequencyWeights = design.FrequencyWeights,
        };
        if (design.Bridge is { } bridge)
            RequireProbabilities(bridge.FirstTransitions);
    }

    /// <summary>Null unless attrition is modelled.</summary>
    public ExitEquation? Exit { get; }

    public Outcome Outcome { get; }

    /// <summary>One for each of the design's regressors.</summary>
    public IReadOnlyList<Parameter> Slopes { get; }

    /// <summary>One for each group.</summary>
    public IReadOnlyList<GroupEffect> Effects { get; }

    /// <summary>The parameters of all unit effects and initial equations, in the order in which they are reported.</summary>
    public IReadOnlyList<Parameter> EffectParameters { get; }

    public PanelModel Model { get; }

    public PanelFit Fit(FitOptions options) => PanelFit.Of(Model, options with { Settles = true });

    /// <summary>
    /// The first period can be put down to a small effect with a large loading, or the reverse, and with either sign. Where it
    /// has an error variance of its own, it can also be put down to the effect alone.
    /// </summary>
    private List<Func<Parameter, double?>> OtherStarts()
    {
        if (initialRows.Length == 0)
            return [];
        List<Func<Parameter, double?>> starts = [StartAt(0.3, 1.5), StartAt(4, 0.25), StartAt(-1, 0.3)];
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

    private Parameter Deviation(string equation, int group) =>
        Outcome.Deviation(new(equation, design.Family.GammaEffect ? "lnalpha" : "lnsig2u"), group);

    private Equation DynamicEquation(GroupEffect effect, Covariate[] columns)
    {
        var equation = Outcome.NewEquation(design.Bridge?.Rows ?? design.Sample.Modelled);
        (equation.Gaps, equation.Seen) = (design.Bridge?.Gaps, design.Sample.Modelled);
        for (var k = 0; k < columns.Length; k++)
            equation.Add(Slopes[k], columns[k]);
        if (design.Offset is not null)
            equation.AddOffset(design.Offset);
        effect.Mean.AddTo(equation);
        if (!design.Family.GammaEffect)
            equation.Add(effect.Deviation, effect: 1);

        // Cut points already reproduce the shares, so the other groups' constants start level with the first's.
        if (!Outcome.HasConstant)
            effect.Mean.Constant?.Start = 0;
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
        var equation = outcome.NewEquation(initialRows[period]);
        foreach (var regressor in design.InitialEquations![period])
        {
            var column = Covariate.OfRows(regressor.Values, rows);
            parameters.Add(outcome.Slope(new(name, regressor.Name), column, group: group));
            equation.Add(parameters[^1], column);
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
            Limit = LargestLoading,
        };
        parameters.AddRange([.. outcome.Parameters, loading]);
        effect.AddLoaded(equation, loading);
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
        if (Outcome.Categories.Count <= 2)
            return null;
        var seen = Observed.Levels(design.Outcome.Values, design.Sample.Modelled.RowsOf(units));
        return Outcome
            .Categories.Where(category => category > seen[0] && category < seen[^1] && !seen.Contains(category))
            .Select(absent => FormattableString.Invariant($"{design.Outcome.Name} is never {absent}"))
            .FirstOrDefault();
    }
}
