namespace PanelScript.Commands.Dynamic;

/// <summary>A fitted dynamic model, and its predictions.</summary>
internal sealed class XtunbalModel(XtunbalRequest request, DynamicFit fitted, FittedUnits units, States states)
    : FittedModel
{
    private const string Available =
        "pr or mean, pu0, meaneta, xb, stdp, eta, residuals and score; outcome() if ordered; pr(a,b), e(a,b) and "
            + "ystar(a,b) if normal";

    private readonly HashSet<string> _binaryLags = fitted.Model.Outcome.IsBinary ? [.. states.LagsOf(request.Outcome)] : [];
    private readonly Caution? _rival = FitCautions.Rival(fitted);

    public XtunbalRequest Request { get; } = request;

    public PanelFit Fit { get; private set; } = fitted.Fit;

    public FittedUnits Units { get; } = units;

    public Outcome Distribution { get; } = fitted.Model.Outcome;

    public bool GammaEffect { get; } = fitted.Model.Model.GammaEffect;

    public IReadOnlyList<DynamicIndex> Indexes { get; } = fitted.Model.Indexes;

    /// <summary>The first index's, for each regressor that is not a base cell.</summary>
    public IReadOnlyList<Parameter> Slopes => Indexes[0].Slopes;

    /// <summary>The first index's, for each group.</summary>
    public IReadOnlyList<GroupEffect> Effects => Indexes[0].Effects;

    public IEnumerable<GroupEffect> AllEffects => Indexes.SelectMany(index => index.Effects);

    public EffectDistribution RandomPart { get; } = fitted.Model.Distribution;

    /// <inheritdoc cref="DynamicModel.Autocorrelation"/>
    public Parameter? Autocorrelation { get; } = fitted.Model.Autocorrelation;

    /// <inheritdoc cref="DynamicFit.SlopeTests"/>
    public IReadOnlyList<BoundaryTest> SlopeTests { get; } = fitted.SlopeTests;

    /// <inheritdoc cref="DynamicFit.ConditionalErrors"/>
    public IReadOnlyList<double> ConditionalErrors { get; } = fitted.ConditionalErrors;

    /// <inheritdoc cref="DynamicFit.Search"/>
    public MassPointSearch? Search { get; } = fitted.Search;

    /// <summary>The regressors' series that are states, nearest lag first; none in a static model.</summary>
    public IReadOnlyList<string> States { get; } = states.Series;

    public IReadOnlyList<string> Notes { get; } = states.Notes;

    /// <summary>The rows in the likelihood, as the data stood at the fit.</summary>
    public required int[] SampleRows { get; init; }

    /// <summary>The lines of e(b).</summary>
    public required IReadOnlyList<Reported> Coefficients { get; init; }

    /// <summary>Null unless gaps were bridged.</summary>
    public required Bridging? Bridging { get; init; }

    /// <summary>By row of the data; null unless the request wanted them.</summary>
    public double[]? RowScores { get; init; }

    public IEnumerable<Caution> Cautions => FitCautions.Of(Units, Fit, Vce, _rival);

    /// <summary>A mass point has run off, so the effect has no finite mean or deviation.</summary>
    public bool HasPointAtInfinity => MassPointTable.Points(RandomPart, Fit).Exists(point => point.RanOff);

    /// <summary>The parameters of a formula, of leaving or of the errors, about which the data say next to nothing.</summary>
    public IReadOnlyList<CoefficientName> BarelyIdentified { get; } =
        Weakness.Of(
            fitted.Fit,
            [
                .. FamilyChoice.BuiltIn.Contains(request.Family.Name) ? [] : fitted.Model.Outcome.Parameters,
                .. new[] { fitted.Model.Exit?.Loading, fitted.Model.Autocorrelation }.OfType<Parameter>(),
            ]
        );

    public override IEnumerable<string> Caveats(IReadOnlyCollection<string> moved) => states.Caveats(moved);

    public override ModelData DataIn(Workspace workspace)
    {
        var data = new ModelData(workspace);
        return Bridging?.WithStandIns(data, Units.Spells(data)) ?? data;
    }

    public override bool IsCommon(CoefficientName name) =>
        !AllEffects.Any(effect => XtunbalReport.IsOf(effect, name))
        && !(Indexes.Count > 1 && name.Equation.StartsWith("eta", StringComparison.Ordinal));

    /// <summary>Whether a coefficient is a regressor's, in the dynamic equation.</summary>
    public bool IsSlope(CoefficientName name) => Indexes.Any(index => index.Equation == name.Equation);

    public override FittedUnits PanelUnits => Units;

    public override CoefficientTable Show(Workspace workspace, TableStyle style) =>
        new XtunbalReport(this).Show(workspace, style);

    /// <summary>A unit's score is counted at its first row of e(sample).</summary>
    public override Influence? Influence(ModelData data)
    {
        if (Fit.Influence is not { } ofUnits)
            return null;
        var unitOfRow = Units.UnitOfRow(data);
        var firsts = EstimationResults
            .SampleRows(data.Data)
            .Where(row => unitOfRow[row] >= 0)
            .DistinctBy(row => unitOfRow[row])
            .ToHashSet();
        void Score(int row, Action<int, double> add)
        {
            if (firsts.Contains(row))
                ofUnits.Score(unitOfRow[row], add);
        }
        return ofUnits with { Score = Score };
    }

    public override bool IsBinaryState(string series) => _binaryLags.Contains(series);

    public override int[] MarginRows(int[] sample, ModelData data) =>
        Request.IsHeckman ? Units.InSpells(sample, data, withInitial: false) : sample;

    /// <summary>The standard deviation of a group's unit effect.</summary>
    public Quantity Deviation(int group) => RandomPart.Factors[group].Deviation(Fit, 0).Quantity;

    /// <summary>The effect's share of the latent variance; null for a count.</summary>
    public Quantity? Rho(int group) =>
        Deviation(group) * Deviation(group) is var variance && Distribution.ErrorVariance(Fit) is { } error
            ? variance / (variance + error)
            : null;

    /// <summary>
    /// Fits a variation of the request to the same spells, or to a sample that is drawn anew from the same rows.
    /// </summary>
    public XtunbalModel Refit(Func<XtunbalRequest, XtunbalRequest> change, Workspace workspace, bool drawsAnew = false)
    {
        var other = new XtunbalEstimator(change(Request.On(workspace.Data)), workspace).Fit(
            drawsAnew ? Units.OfferedAgain(new(workspace), Weight, workspace) : Units.Again(new(workspace), Weight, workspace)
        );
        return other.Fit.Converged ? other : throw new XtunbalReport(other).Panel.NotConverged();
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest asked, ModelData data)
    {
        var unitOfRow = Units.UnitOfRow(data);
        var regressors = Regressors.Where(regressor => !regressor.IsBase).ToList();
        var common = Indexes
            .SelectMany(
                (index, k) => regressors.Zip(index.Slopes, (regressor, slope) => new PredictorTerm(k, Fit[slope], regressor))
            )
            .ToList();
        if (Request.Family.Offset is { } offset && !asked.NoOffset)
            common.Add(new(0, 1, Fixed: offset.Values(data)));
        var meanEffects = asked.MeanEta ? Indexes.Select((_, k) => new PredictorTerm(k, MeanEffect(k))).ToList() : null;
        List<PredictorTerm> TermsOf(int group) =>
            [
                .. common,
                .. meanEffects ?? Indexes.SelectMany((index, k) => index.Effects[group].Mean.Predicting(Fit, unitOfRow, k)),
            ];
        var (indexes, groupOfRow) = (Array.ConvertAll(Rows.All(Effects.Count), TermsOf), Units.GroupOfRow(unitOfRow));
        if (asked.Statistic == "xb")
            return Array.ConvertAll(IndexesAsked(asked, data), k => new Predictor(
                Indexes.Count == 1 ? "Linear prediction" : $"Linear prediction, {Outcome}={Indexes[k].Equation}",
                Array.ConvertAll(indexes, terms => new Formula(
                    Response.Identity,
                    [.. terms.Where(term => term.Index == k).Select(term => term with { Index = 0 })]
                )),
                Fit.Covariance,
                groupOfRow
            ));

        var integrated = asked.Statistic != "pu0" && !asked.FixedOnly && !asked.MeanEta;
        if (!integrated)
            RequireFiniteEffect();
        var where =
            integrated ? ""
            : asked.MeanEta ? " at the mean effect"
            : " with the effect's random part at 0";
        return
        [
            .. Statistics(asked, data.Data)
                .Select(statistic => new Predictor(
                    statistic.Label(Distribution) + where,
                    [
                        .. indexes.Select(
                            (index, j) =>
                                (
                                    integrated
                                        ? RandomPart.Averaged(statistic, index, regressors, j, Fit)
                                        : Distribution.Predict(statistic, index, 0, Fit)
                                ) ?? throw asked.NotAllowed($"{Command} with family({Request.Family.Name})", Available)
                        ),
                    ],
                    Fit.Covariance,
                    groupOfRow
                )),
        ];
    }

    public override double[]? Diagnostic(PredictRequest asked, ModelData data) =>
        asked.Statistic switch
        {
            "eta" => PosteriorEffects(data, IndexesAsked(asked, data)[0]),
            "residuals" => Residuals(asked, data),
            "score" => Scores(data),
            _ => null,
        };

    public bool IsLagOfOutcome(string series) => states.LagsOf(Request.Outcome).Contains(series);

    /// <summary>The variable that a state depends on.</summary>
    public string SourceOf(string state) => states[state].Source.Name;

    /// <summary>The outcome less its mean, with z integrated out.</summary>
    private double[] Residuals(PredictRequest asked, ModelData data)
    {
        if (!Distribution.IsBinary && Distribution.Categories.Count > 0)
            throw Indexes.Count > 1
                ? Errors.Invalid(
                    "a multinomial outcome has no mean, and so no residuals",
                    "predict, pr gives each outcome's probability"
                )
                : Errors.Invalid("an ordered outcome has no mean, and so no residuals", "predict, score gives generalised ones");
        var (y, rows) = (data.Values(Outcome), Rows.All(data.Data.RowCount));
        var means = Predictors(asked with { Statistic = "mean" }, data)[0].Predict(data.AsObserved, rows, rows.Length);
        return Array.ConvertAll(rows, row => Missing.Is(y[row]) ? double.NaN : y[row] - means[row]);
    }

    /// <summary>
    /// The derivative of a unit's log likelihood in each row's index. A fit does not keep them, so it is made again.
    /// </summary>
    private double[] Scores(ModelData data)
    {
        if (Indexes.Count > 1)
            throw Errors.Invalid("score is not offered after family(mlogit)", "predict, pr gives each outcome's probability");
        var again = Refit(request => request with { WantsRowScores = true }, data.Workspace);
        if (!(Math.Abs(again.Fit.LogLikelihood - Fit.LogLikelihood) < 0.05))
            throw new ScriptError(
                459,
                "scores need the data as they were fitted, and these give another fit",
                "fit the model again"
            );
        var scores = new double[data.Data.RowCount];
        Array.Fill(scores, double.NaN);
        foreach (var row in Units.InSpells(Rows.All(scores.Length), data, withInitial: false))
            scores[row] = again.RowScores![row];
        return scores;
    }

    /// <summary>
    /// The effect's mean plus the posterior mean of its random part; for a gamma factor, the log of its posterior mean.
    /// </summary>
    private double[] PosteriorEffects(ModelData data, int index)
    {
        RequireFiniteEffect();
        var random = Array.ConvertAll(Rows.All(Effects.Count), group => RandomPart.PosteriorMean(Fit, group, index));
        double Of(int group, int unit)
        {
            // A unit whose outcomes a term decides has an infinite effect.
            var mean = Indexes[index].Effects[group].Mean;
            if (mean.Parameters.Any(p => Fit.StatusOf(p) == Status.NotIdentified))
                return double.NaN;
            return (mean.Constant is null ? 0 : Fit[mean.Constant].Value)
                + mean.Slopes.Sum(slope => Fit[slope.Parameter].Value * slope.Term.Values[unit])
                + (GammaEffect ? Math.Log(Fit.PosteriorMeans[unit]) : random[group](unit));
        }
        return Rows.Take([.. Units.GroupOf.Select(Of)], Units.UnitOfRow(data), double.NaN);
    }

    private void RequireFiniteEffect()
    {
        if (HasPointAtInfinity)
            throw new ScriptError(
                498,
                "a mass point has run off, so the unit effect has no finite mean",
                "the default prediction, which averages over the points, is available"
            );
    }

    protected override bool AdoptsCovariance => true;

    protected override void Adopt(Square covariance) => Fit = ResampledFit.Of(Fit, Coefficients, covariance, IsCommon);

    /// <summary>The index of the category that outcome() names, or all of them.</summary>
    private int[] IndexesAsked(PredictRequest asked, ModelData data) =>
        Distribution is not MultinomialOutcome several
        || asked.Category(several.Categories, data.Data, Outcome) is not { } category
            ? Rows.All(Indexes.Count)
        : category != several.Base ? [MultinomialFamily.IndexOf(category, several.Base)]
        : throw Errors.Invalid($"outcome {asked.Outcome} is the base, whose index and effect are 0", "name another in outcome()");

    private IEnumerable<Statistic> Statistics(PredictRequest asked, Dataset data)
    {
        if (asked.Category(Distribution.Categories, data, Outcome) is { } category)
            return [new(StatisticKind.Category, category)];
        return asked.Statistic switch
        {
            "pr" when asked.Limits is not null || Distribution.Categories.Count == 0 => [asked.Interval],
            null or "pr" or "pu0" => Distribution.DefaultStatistics,
            "mean" => [new()],
            "e" or "ystar" when asked.Limits is not null => [asked.Interval],
            _ => throw asked.NotAllowed($"{Command} with family({Request.Family.Name})", Available),
        };
    }

    /// <summary>The average of the effect's mean over the units (Wooldridge 2002, eq. 4.3).</summary>
    private Quantity MeanEffect(int index)
    {
        Quantity sum = 0;
        double WeightOf(int unit) => Units.Weights?[unit] ?? 1;
        foreach (var members in Rows.All(Units.GroupOf.Length).GroupBy(unit => Units.GroupOf[unit]))
        {
            var mean = Indexes[index].Effects[members.Key].Mean;
            if (mean.Parameters.Any(parameter => Fit.StatusOf(parameter) == Status.NotIdentified))
                throw new ScriptError(
                    498,
                    $"the mean effect is infinite, since a term predicts outcomes of group {members.Key + 1} perfectly",
                    "leave out meaneta"
                );
            if (mean.Constant is not null)
                sum += Fit[mean.Constant] * members.Sum(WeightOf);
            foreach (var slope in mean.Slopes)
                sum += Fit[slope.Parameter] * members.Sum(unit => WeightOf(unit) * slope.Term.Values[unit]);
        }
        return sum / (Units.Weights?.Sum() ?? Units.GroupOf.Length);
    }
}
