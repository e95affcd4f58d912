namespace PanelScript.Commands.Dynamic;

/// <summary>One estimator's answer on state dependence, or why the data allow none.</summary>
/// <param name="Key">Its column in r().</param>
/// <param name="InBrief">Its main assumption in a few words, for a plot.</param>
/// <param name="Command">The line that fits it; null for the last model.</param>
internal sealed record Rival(string Name, string Key, string InBrief, string Assumes, string? Command)
{
    public Inference? Effect { get; init; }

    public double Observations { get; init; } = double.NaN;

    public double Units { get; init; } = double.NaN;

    /// <summary>A test of its assumptions rejects them at 5%.</summary>
    public bool IsRejected { get; init; }

    /// <summary>The tests of its assumptions, or the cause of its failure.</summary>
    public string Remark { get; init; } = "";
}

/// <summary>
/// The lag's average effect on a binary outcome under four views of the unit effect. Each rival is an ordinary command, run on
/// the last model's rows and regressors in a copy of the workspace, so that users can type the same line.
/// </summary>
internal sealed class RivalEstimates
{
    private const int InstrumentLags = 3;

    private readonly XtunbalModel _model;
    private readonly StateEffect _state;
    private readonly CommandLine _line;
    private readonly Workspace _workspace;
    private readonly double _critical;

    public RivalEstimates(XtunbalModel model, CommandLine line, Workspace workspace)
    {
        if (!model.Distribution.IsBinary)
            throw new ScriptError(
                321,
                "option all needs a binary outcome",
                "leave it out to compare the random-effects estimators"
            );
        (_model, _state, _line, _workspace) = (model, new(model, workspace), line, workspace);
        if (_state.Change is null)
            throw new ScriptError(
                321,
                $"{_state.Series} is not a lag of the outcome that goes from 0 to 1",
                "leave out the option all"
            );
        model.Units.Again(new(workspace), model.Weight, workspace);
        _critical = Inference.Critical(workspace.Settings.Level, null);

        var request = model.Request.On(workspace.Data);
        var link = request.Family.Name == "logit" ? "logit" : "probit";
        var weight = model.Weight is { } given ? $" [{WeightClause.NameOf(given.Kind)} = {given.Expression}]" : "";
        var equation = $"{model.Outcome} {Names(request.Regressors)} if e(sample){weight},";
        if (request.Family.Offset is { } offset)
            equation += $" {(offset.IsExposure ? "exposure" : "offset")}({offset.Variable})";
        var cluster = model.Vce.ClusterVariable ?? model.Units.UnitVariable;
        var random = _state.Over(_state.Modelled);
        Rivals =
        [
            Fit(
                new(
                    $"Pooled {link}",
                    "pooled",
                    "no unit effect",
                    "No unit effect. If there is one, its persistence passes for state dependence.",
                    $"{link} {equation} vce(cluster {cluster})"
                )
            ),
            new(
                "Random effects",
                "re",
                model.Search is null ? "a normal effect" : "mass points",
                RandomEffectsAssume(request),
                null
            )
            {
                Effect = Inference.Of(random.Value, random.StandardError(model.Fit.Covariance), _critical),
                Observations = model.Units.Observations,
                Units = model.Units.Units,
            },
            Fit(
                new(
                    "Fixed effects",
                    "fe",
                    "many periods",
                    "Any unit effect, but many periods: only the leading term of the bias is removed, and a unit "
                        + "that never changes counts as 0. In a short panel the effect tends to be too small.",
                    $"{link}fe {equation} teffects(no) analytical lags(1)"
                )
            ),
            Fit(
                new(
                    "Linear GMM",
                    "gmm",
                    "a linear probability",
                    "Any unit effect and few periods, but a probability that is linear, "
                        + "and errors that are not serially correlated.",
                    $"xtabond2 {equation} {Instruments(request)} noleveleq twostep cluster({cluster})"
                )
            ),
        ];
    }

    public IReadOnlyList<Rival> Rivals { get; }

    public string Lag => _state.Series;

    public string Description => _state.Description;

    private static string Names(IEnumerable<Term> terms) => string.Join(' ', terms.Select(term => term.Name));

    private static string RandomEffectsAssume(XtunbalRequest request) =>
        $"A {(request.Richer.IsDiscrete ? "discrete" : "normal")} unit "
            + $"effect{(request.Richer.Slopes.Count > 0 ? " with random slopes" : "")}"
        + $"{(request.Richer.Autocorrelated ? " beside AR(1) errors" : "")}, "
        + request.InitialCondition switch
        {
            InitialCondition.Exogenous => "unrelated to the first outcome.",
            InitialCondition.Heckman => "and a model of its own for the first outcome.",
            _ => "whose mean is linear in the first outcome and the terms that you chose.",
        };

    /// <summary>The states' lags are collapsed if they would number over a quarter of the units.</summary>
    private string Instruments(XtunbalRequest request)
    {
        var hasState = request.Regressors.ToLookup(term =>
            term.Factors.Any(factor => _model.States.Contains(factor.Series.Name))
        );
        var periods = Observed.Levels(_workspace.Data[_model.Units.TimeVariable].NumberArray, _state.Modelled).Length;
        var collapse = 4 * InstrumentLags * periods * hasState[true].Count() > _model.Units.Units ? " collapse" : "";
        return $"gmm({Names(hasState[true])}, lag(1 {InstrumentLags}){collapse})"
            + (hasState[false].Any() ? $" iv({Names(hasState[false])})" : "");
    }

    private Rival Fit(Rival rival)
    {
        using var copy = _workspace.Clone(TextWriter.Null);
        copy.Programs.Clear();

        // GMM would take its instruments from outcomes outside the spells.
        var (y, kept) = (copy.Data[_model.Outcome].NumberArray, new double[copy.Data.RowCount]);
        Array.Fill(kept, Missing.Value);
        foreach (var row in _model.Units.InSpells(Rows.All(y.Length), new(copy), withInitial: true))
            kept[row] = y[row];
        copy.Data.Put(Variable.Compact(_model.Outcome, kept));
        copy.Post(copy.E, _state.Modelled);
        try
        {
            copy.Runner.Run(new CommandLine(rival.Command!, new(rival.Command!, _line.Statement.Position)));
            var (e, rows) = (copy.E, EstimationResults.SampleRows(copy.Data));
            var (effect, error) = e.Matrices.TryGetValue("b2", out var averages)
                ? Corrected(averages, e.Matrices["V2"])
                : Average(copy, rows);
            if (!(error > 0))
                return rival with { Remark = $"Not available: {Lag} is omitted from it." };
            if (e.Scalars.GetValueOrDefault("displacement") > BinaryFeModel.LargestDisplacement)
                return rival with { Remark = "Not available: the correction is too large to be trusted." };
            var units = Partition.Of(copy.Data[_model.Units.UnitVariable].NumberArray, rows);
            var copies = _model.Weight?.Kind == WeightKinds.Frequency ? _model.Weight.Values(copy) : null;
            var members = units.Members();
            return rival with
            {
                Effect = Inference.Of(effect, error, _critical),
                Observations = e["N"],
                Units = Rows.All(units.Count).Sum(unit => copies?[rows[members[unit][0]]] ?? 1),
                IsRejected = Math.Min(e["hansenp"], e["ar2p"]) < 0.05,
                Remark = e.Scalars.ContainsKey("hansenp")
                    ? $"Hansen's test has p = {Numbers.Fixed(e["hansenp"], 3)}, "
                        + $"and the AR(2) test p = {Numbers.Fixed(e["ar2p"], 3)}."
                    : "",
            };
        }
        catch (Exception exception) when (exception is EstimationException or ScriptError { Code: not 1 })
        {
            return rival with { Remark = $"Not available: {exception.Message}." };
        }
    }

    /// <summary>The stored effect of the lag, or of its highest level.</summary>
    private (double Effect, double Error) Corrected(LabeledMatrix averages, LabeledMatrix covariance) =>
        averages.ColumnNames.ToList().FindLastIndex(name => RegressorNames.Parse(name.Name)?.Factors[0].Series == Lag)
            is >= 0
                and var k
            ? (averages[0, k], Math.Sqrt(covariance[k, k]))
            : (double.NaN, double.NaN);

    private (double Effect, double Error) Average(Workspace fitted, int[] rows)
    {
        var (data, (from, to)) = (new ModelData(fitted), _state.Change!.Value);
        var predictor = FittedModel.Last(fitted).Predictors(new() { ForMargins = true }, data)[0];
        var margins = new Margins(predictor, rows, data.Weights(_model.Weight), data.Machine);
        var change = margins.Average(data.AsObserved.With(Lag, new(to))) - margins.Average(data.AsObserved.With(Lag, new(from)));
        return (change.Value, change.StandardError(predictor.Covariance));
    }
}
