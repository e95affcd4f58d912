namespace PanelScript.Commands.Dynamic;

/// <summary>Carries out a request: states, sample, design, fit. It changes nothing in the workspace.</summary>
internal sealed class XtunbalEstimator(XtunbalRequest request, Workspace workspace)
{
    private ModelData _data = new(workspace);

    public XtunbalModel Fit(Selection selection)
    {
        SampleRequest.PanelOf(workspace.Data);
        var y = _data.Values(new Series(request.Outcome));
        List<Variable> sources = [request.Outcome, .. request.StateVariables];
        List<Term> everyInput = [.. request.Regressors, .. request.Family.Explanatory(sources)];
        var states = new States(sources, everyInput, _data, selection.Rows);
        if (request is { HeckmanIsImplied: true, IsHeckman: true } && states.InitialPeriods == 0)
            return new XtunbalEstimator(request with { InitialCondition = InitialCondition.Wooldridge }, workspace).Fit(
                selection
            );
        RefuseWhatTheStatesForbid(states);

        var lazyBridging = new Lazy<Bridging>(() => new(request, states, _data, selection.Rows));
        var sample = request.Sample.Draw(selection, _data, Needs(states, selection, () => lazyBridging.Value.Obstacle));
        var spells = sample.Spells;
        var bridging = sample.Request.Rules.Gaps == GapRule.Bridge && states.InitialPeriods > 0 ? lazyBridging.Value : null;
        _data = bridging?.WithStandIns(_data, spells.Spells) ?? _data;
        var hasGaps = bridging is not null && spells.IsBridged;
        var counted = request.IsHeckman ? spells.Spells : spells.Modelled;
        var regressors = FactorExpansion.Expand(request.Regressors, _data, spells.Modelled.Rows);
        var initial = states.InitialValues(everyInput, spells, _data);
        var effect = request.IsHeckman ? request.Effect with { Initial = [] } : request.Effect;
        effect = effect with { AvoidsTrends = request.Attrition is not null };
        var exits = request.Attrition is null
            ? null
            : FactorExpansion.Expand(request.Attrition, _data, ExitEquation.AtRisk(spells).Rows);
        var design = new DynamicDesign(
            spells,
            request.Family.Create(_data, new(request.Outcome.Name, y), counted.Rows),
            new(request.Outcome.Name, y),
            hasGaps ? [] : _data.Columns(regressors)
        )
        {
            ExitRegressors = exits is null ? null : _data.Columns(exits),
            EffectTerms =
            [
                .. request.InitialCondition == InitialCondition.Wooldridge ? initial.Select(value => value.Term) : [],
                .. effect.Terms(regressors, states, spells, counted, _data, oneEffect: request.Sharing == Sharing.Everything),
                .. request.ComputedTerms,
            ],
            InitialEquations = request.IsHeckman ? InitialEquations(states, spells, initial) : null,
            Offset = request.Family.Offset?.Values(_data, counted.Rows),
            Sharing = request.Sharing,
            RandomSlopes = request.Richer.PlacesOfSlopes(regressors, spells.Modelled, _data),
            IndependentEffects = request.Richer.Independent,
            Autocorrelated = request.Richer.Autocorrelated,
            Weights = sample.Weights,
            FrequencyWeights = sample.FrequencyWeights,
        };

        sample.Pool(design.OwnTerms, effect);
        design = hasGaps ? Bridged(design, bridging!, regressors) : design;
        var probes = request.Probes.Select(probe =>
            probe with
            {
                Column = design.Bridge?.SeenOnly(probe.Values) ?? probe.Values,
            }
        );
        design = design with { Regressors = [.. design.Regressors, .. probes] };
        var options = new FitOptions(_data.Machine)
        {
            Method = request.Method,
            Integration = request.Integration,
            Clusters = sample.Clusters,
            MostIterations = request.MostIterations,
            WantsRowScores = request.WantsRowScores,
        };
        var fitted = request.Richer.IsDiscrete
            ? MassPointSearch.Fit(design, request.Richer.Points, options)
            : DynamicFit.Of(design, options, request.From is null ? null : unfitted => Starts(unfitted, regressors));
        var (model, fit) = fitted;
        counted = model.Unmodelled.Count == 0 ? counted : counted.Where(row => !model.Unmodelled.Contains(row));
        var coefficients = Report(model, regressors, exits, fit);
        return new(request, fitted, new(sample, counted, design.OwnTerms, workspace.Data), states)
        {
            Bridging = bridging,
            RowScores = fit.RowScores is { } scores ? design.Bridge?.Folded(scores) ?? scores : null,
            Command = "xtunbal",
            Outcome = request.Outcome.Name,
            Coefficients = coefficients,
            Estimates = Estimates.Of(coefficients, fit.Covariance),
            Regressors = [.. regressors, .. model.Outcome.Regressors],
            Weight = request.Sample.Weight,
            Vce = sample.VceOf(fit, workspace.Data),
            SampleRows = counted.Rows,
        };
    }

    private void RefuseWhatTheStatesForbid(States states)
    {
        request.Effect.RefuseStates(states);
        if (request.IsHeckman && request.Family.Inputs.FirstOrDefault(states.Involve) is { } lag)
            throw Errors.Invalid(
                $"ic(heckman) models the first period, which has no {lag.Name} for index() or data()",
                "use ic(wooldridge)"
            );
        if (request.IsHeckman && states.InitialPeriods == 0)
            throw Errors.Invalid(
                "ic(heckman) needs a lag of the outcome among the regressors",
                $"add L.{request.Outcome.Name}, or leave out ic() for the static model"
            );
        if (request.Richer.Autocorrelated && !request.IsHeckman && states.InitialPeriods > 0)
            throw Errors.Invalid(
                "with errors(ar1) the first outcome carries news of the next error, so it must be modelled and "
                    + "cannot be conditioned on",
                "use ic(heckman)"
            );
        var lags = states.LagsOf(request.Outcome).ToList();
        if (
            request.Family.Name == "mlogit"
            && request
                .Regressors.SelectMany(term => term.Factors)
                .FirstOrDefault(f => !f.IsCategorical && lags.Contains(f.Series.Name))
                is { } numeric
        )
            throw Errors.Invalid(
                $"the outcomes of {request.Outcome.Name} have no order, so {numeric.Series.Name} cannot enter as a number",
                $"write i{(numeric.Series.Time.IsIdentity ? "." : "")}{numeric.Series.Name}"
            );
    }

    private DynamicDesign Bridged(DynamicDesign design, Bridging bridging, List<Regressor> regressors)
    {
        design.Family.CheckSupport(design.Outcome.Name, design.Outcome.Values, design.Sample.Modelled.Rows);
        var bridge = new Bridge(design.Sample, design.Outcome.Values);
        var levels = regressors
            .SelectMany(regressor => regressor.Factors)
            .Where(factor => factor.Level is not null)
            .Select(factor => factor.Series)
            .Distinct()
            .SelectMany(
                series => Observed.Levels(_data.Values(series), design.Sample.Modelled.Rows),
                (series, level) => (series, level)
            )
            .ToLookup(pair => pair.series, pair => pair.level);
        var offset = request.Family.Offset?.Values(_data);
        return design with
        {
            Bridge = bridge,
            Outcome = design.Outcome with { Column = bridge.Outcomes() },
            Regressors = _data.Machine.Map(regressors.FindAll(x => !x.IsBase), bridge.Rows.Rows.Length, x =>
                new NamedColumn(x.Name, bridging.Column(x, bridge, _data, levels))
            ),
            Offset = offset is null ? null : bridge.Column(offset, offset, _ => 1),
        };
    }

    private RowNeeds Needs(States states, Selection selection, Func<string?> obstacle)
    {
        // A lag needs only its source in the period before; one built by hand must also be there in the row that uses it.
        var series = request
            .Regressors.SelectMany(term => term.Factors)
            .Select(factor => factor.Series)
            .Where(one => !states.Sources.Contains(one.Variable))
            .ToList();
        List<double[]> likelihood = [.. _data.Inputs([.. request.Effect.EveryPeriod, .. request.Family.Inputs])];
        if (request.Family.Offset is { } offset)
            likelihood.Add(_data.Values(offset.Variable));

        // Heckman's default means run over the first period too, so it needs the regressors whatever initial() says.
        var firstPeriod =
            request.IsHeckman && (request.Effect.Initial.Count == 0 || request.Effect.Means is null)
                ? request.Regressors.Where(term => !states.Involve(term))
                : [];
        return new(
            states.InitialPeriods,
            Always: [.. states.Sources.Select(variable => _data.Values(new Series(variable)))],
            Modelled:
            [
                .. series.Where(one => !states.Has(one)).Select(_data.Values),
                .. likelihood,
                .. ExitInputs(states, selection),
            ],
            Initial: [.. _data.Inputs([.. request.Effect.Initial, .. firstPeriod]), .. request.IsHeckman ? likelihood : []],
            Lags: [.. series.Where(states.Has).Select(_data.Values)],
            obstacle
        );
    }

    /// <summary>Nobody can leave after the panel's last period, so nothing is needed there.</summary>
    private IEnumerable<double[]> ExitInputs(States states, Selection selection)
    {
        var (time, y) = (SampleRequest.PanelOf(workspace.Data).Time, _data.Values(request.Outcome.Name));
        foreach (var factor in (request.Attrition ?? []).SelectMany(term => term.Factors).Where(f => !states.Has(f.Series)))
        {
            var end = selection
                .Rows.Where(row => !Missing.Is(y[row]) && !Missing.Is(time[row]))
                .Select(row => time[row])
                .DefaultIfEmpty()
                .Max();
            yield return [.. _data.Values(factor.Series).Select((value, row) => time[row] == end ? 0 : value)];
        }
    }

    /// <summary>
    /// For each initial period: the regressors that are neither states nor functions of the period, and the states before it.
    /// </summary>
    private List<IReadOnlyList<NamedColumn>> InitialEquations(States states, SpellSample spells, List<InitialValue> initial)
    {
        bool OfPeriod(Term term) =>
            _data.Inputs([term]).All(values => EffectTerm.DependsOnPeriodAlone(values, spells.Spells.Rows, spells.Panel.Time));
        var terms =
            request.Effect.Initial.Count > 0
                ? request.Effect.Initial
                : [.. request.Regressors.Where(term => !states.Involve(term) && !OfPeriod(term))];
        var equations = new List<IReadOnlyList<NamedColumn>>();
        for (var period = 0; period < spells.InitialPeriods; period++)
        {
            var rows = spells.Spells.Slice(period, 1).Rows;
            var columns = _data.Columns(FactorExpansion.Expand(terms, _data, rows));
            foreach (var (earlier, _) in initial.Where(value => value.Period < period))
            {
                columns.Add(new(earlier.Name, new double[workspace.Data.RowCount]));
                for (var unit = 0; unit < rows.Length; unit++)
                    columns[^1].Values[rows[unit]] = earlier.Values[unit];
            }
            equations.Add(columns);
        }
        return equations;
    }

    private Func<Parameter, double?> Starts(DynamicModel model, List<Regressor> regressors)
    {
        Parameter?[] others =
        [
            .. model.Outcome.Parameters,
            model.Autocorrelation,
            .. model.Exit?.Parameters ?? [],
            .. model.EffectParameters,
        ];
        var names = regressors
            .Select(regressor => new CoefficientName(request.Outcome.Name, regressor.Name))
            .Concat(others.OfType<Parameter>().Select(p => p.Name));
        var starts = StartingValues.Read(request.From!, [.. names], workspace);
        return parameter =>
            !starts.TryGetValue(parameter.Name, out var value) ? null
            : parameter.Role == Role.Deviation ? Math.Exp(value / 2)
            : value;
    }

    private static List<Reported> Report(DynamicModel model, List<Regressor> regressors, List<Regressor>? exits, PanelFit fit) =>
        [
            .. model.Indexes.SelectMany(index => regressors.Report(index.Equation, index.Slopes, fit)),
            .. model.Outcome.Parameters.Select(fit.Report),
            .. RicherCoefficients.Common(model, fit),
            .. exits?.Report(ExitEquation.Name, model.Exit!.Slopes, fit) ?? [],
            .. model.Exit is { } exit ? new[] { fit.Report(exit.Constant), fit.Report(exit.Loading) } : [],
            .. RicherCoefficients.OfEffects(model, fit),
        ];
}
