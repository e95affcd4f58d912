namespace PanelScript.Commands.Dynamic;

/// <summary>A fitted dynamic model, and its predictions.</summary>
internal sealed class XtunbalModel(XtunbalRequest request, DynamicModel model, PanelFit fit, FittedUnits units, States states)
    : FittedModel
{
    private const string Available =
        "pr or mean, pu0, meaneta, xb, stdp, eta, residuals and score; outcome() if ordered; pr(a,b), e(a,b) and "
            + "ystar(a,b) if normal";

    private readonly HashSet<string> _binaryLags = model.Outcome.IsBinary ? [.. states.LagsOf(request.Outcome)] : [];

    public XtunbalRequest Request { get; } = request;

    public PanelFit Fit { get; private set; } = fit;

    public FittedUnits Units { get; } = units;

    public Outcome Distribution { get; } = model.Outcome;

    public bool GammaEffect { get; } = model.Model.GammaEffect;

    /// <summary>One for each regressor that is not a base cell.</summary>
    public IReadOnlyList<Parameter> Slopes { get; } = model.Slopes;

    /// <summary>One for each group.</summary>
    public IReadOnlyList<GroupEffect> Effects { get; } = model.Effects;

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

    public IEnumerable<Caution> Cautions => FitCautions.Of(Units, Fit, Vce);

    /// <summary>The parameters of a formula, or of leaving, about which the data say next to nothing.</summary>
    public IReadOnlyList<CoefficientName> BarelyIdentified { get; } =
        Weakness.Of(
            fit,
            [
                .. FamilyChoice.BuiltIn.Contains(request.Family.Name) ? [] : model.Outcome.Parameters,
                .. model.Exit is null ? [] : new[] { model.Exit.Loading },
            ]
        );

    public override IEnumerable<string> Caveats(IReadOnlyCollection<string> moved) => states.Caveats(moved);

    public override ModelData DataIn(Workspace workspace)
    {
        var data = new ModelData(workspace);
        return Bridging?.WithStandIns(data, Units.Spells(data)) ?? data;
    }

    public override bool IsCommon(CoefficientName name) => !Effects.Any(effect => XtunbalReport.IsOf(effect, name));

    public override FittedUnits PanelUnits => Units;

    public override CoefficientTable Show(Workspace workspace, TableStyle style) =>
        new XtunbalReport(this).Show(workspace, style);

    /// <summary>A unit's score is counted at its first row of e(sample).</summary>
    public override Influence? Influence(ModelData data)
    {
        if (Fit.Influence is not { } ofUnits)
            return null;
        var unitOfRow = Units.UnitOfRow(data);
        var firsts = EstimationResults.SampleRows(data.Data).Where(row => unitOfRow[row] >= 0).DistinctBy(row => unitOfRow[row]).ToHashSet();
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
    public Quantity Deviation(int group) => Fit[Effects[group].Deviation].Abs();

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
        var common = Regressors
            .Where(regressor => !regressor.IsBase)
            .Zip(Slopes, (regressor, slope) => new PredictorTerm(0, Fit[slope], regressor))
            .ToList();
        if (Request.Family.Offset is { } offset && !asked.NoOffset)
            common.Add(new(0, 1, Fixed: offset.Values(data)));
        var meanEffect = asked.MeanEta ? new PredictorTerm(0, MeanEffect()) : null;
        var indexes = Effects
            .Select(effect =>
                (List<PredictorTerm>)[.. common, .. meanEffect is null ? effect.Mean.Predicting(Fit, unitOfRow) : [meanEffect]]
            )
            .ToList();
        var groupOfRow = Units.GroupOfRow(unitOfRow);
        if (asked.Statistic == "xb")
            return
            [
                new(
                    "Linear prediction",
                    indexes.ConvertAll(index => new Formula(Response.Identity, index)),
                    Fit.Covariance,
                    groupOfRow
                ),
            ];

        var integrated = asked.Statistic != "pu0" && !asked.FixedOnly && !asked.MeanEta;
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
                                Distribution.Predict(statistic, index, integrated ? Deviation(j) : 0, Fit)
                                ?? throw asked.NotAllowed($"{Command} with family({Request.Family.Name})", Available)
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
            "eta" => PosteriorEffects(data),
            "residuals" => Residuals(asked, data),
            "score" => Scores(data),
            _ => null,
        };

    /// <summary>The variable that a state depends on.</summary>
    public string SourceOf(string state) => states[state].Source.Name;

    /// <summary>The outcome less its mean, with z integrated out.</summary>
    private double[] Residuals(PredictRequest asked, ModelData data)
    {
        if (!Distribution.IsBinary && Distribution.Categories.Count > 0)
            throw Errors.Invalid("an ordered outcome has no mean, and so no residuals", "predict, score gives generalised ones");
        var (y, rows) = (data.Values(Outcome), Rows.All(data.Data.RowCount));
        var means = Predictors(asked with { Statistic = "mean" }, data)[0].Predict(data.AsObserved, rows, rows.Length);
        return Array.ConvertAll(rows, row => Missing.Is(y[row]) ? double.NaN : y[row] - means[row]);
    }

    /// <summary>
    /// The derivative of a unit's log likelihood in each row's index. A fit does not keep them, so it is made again.
    /// </summary>
    private double[] Scores(ModelData data)
    {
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
    private double[] PosteriorEffects(ModelData data)
    {
        var effects = Units.GroupOf.Select(
            (group, unit) =>
                Effects[group] is var (mean, deviation, _)
                    ? (mean.Constant is null ? 0 : Fit[mean.Constant].Value)
                        + mean.Slopes.Sum(slope => Fit[slope.Parameter].Value * slope.Term.Values[unit])
                        + (GammaEffect ? Math.Log(Fit.PosteriorMeans[unit]) : Fit[deviation].Value * Fit.PosteriorMeans[unit])
                    : default
        );

        // A unit whose outcomes a term decides has an infinite effect.
        var finite = effects.Select(
            (effect, unit) =>
                Effects[Units.GroupOf[unit]].Mean.Parameters.Any(p => Fit.StatusOf(p) == Status.NotIdentified)
                    ? double.NaN
                    : effect
        );
        return Rows.Take([.. finite], Units.UnitOfRow(data), double.NaN);
    }

    protected override bool AdoptsCovariance => true;

    protected override void Adopt(Square covariance) => Fit = ResampledFit.Of(Fit, Coefficients, covariance, IsCommon);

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
    private Quantity MeanEffect()
    {
        Quantity sum = 0;
        double WeightOf(int unit) => Units.Weights?[unit] ?? 1;
        foreach (var members in Rows.All(Units.GroupOf.Length).GroupBy(unit => Units.GroupOf[unit]))
        {
            var mean = Effects[members.Key].Mean;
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
