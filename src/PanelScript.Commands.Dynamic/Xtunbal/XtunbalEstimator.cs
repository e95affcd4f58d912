namespace PanelScript.Commands.Dynamic;

/// <summary>Carries out a request: states, sample, design, fit. It changes nothing in the workspace.</summary>
internal sealed class XtunbalEstimator(XtunbalRequest request, Workspace workspace)
{
    private readonly ModelData _data = new(workspace);

    public XtunbalModel Fit(Selection selection)
    {
        SampleRequest.PanelOf(workspace.Data);
        var y = _data.Values(new Series(request.Outcome));
        List<Variable> sources = [request.Outcome, .. request.StateVariables];
        List<Term> everyInput = [.. request.Regressors, .. request.Family.Explanatory(sources)];
        var states = new States(sources, everyInput, _data, selection.Rows);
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

        var sample = Draw(selection, states);
        var spells = sample.Spells;
        var counted = request.IsHeckman ? spells.Spells : spells.Modelled;
        var regressors = FactorExpansion.Expand(request.Regressors, _data, spells.Modelled.Rows);
        var initial = states.InitialValues(everyInput, spells, _data);
        var effect = request.IsHeckman ? request.Effect with { Initial = [] } : request.Effect;
        var design = new DynamicDesign(
            spells,
            request.Family.Create(_data, y, counted.Rows),
            new(request.Outcome.Name, y),
            _data.Columns(regressors)
        )
        {
            EffectTerms =
            [
                .. request.InitialCondition == InitialCondition.Wooldridge ? initial.Select(value => value.Term) : [],
                .. effect.Terms(regressors, states, spells, counted, _data, oneEffect: request.Sharing == Sharing.Everything),
                .. request.ComputedTerms,
            ],
            InitialEquations = request.IsHeckman ? InitialEquations(states, spells, initial) : null,
            Offset = request.Family.Offset?.Values(_data, counted.Rows),
            Sharing = request.Sharing,
            Weights = sample.Weights,
            FrequencyWeights = sample.FrequencyWeights,
        };

        var model = new DynamicModel(design, request.Integration, _data.Machine);
        var fit = model.Fit(
            new(_data.Machine)
            {
                Method = request.Method,
                Integration = request.Integration,
                Clusters = sample.Clusters,
                MostIterations = request.MostIterations,
                From = Starts(model, regressors),
            }
        );
        return new(request, model, fit, new(sample, counted, workspace.Data), states)
        {
            Command = "xtunbal",
            Outcome = request.Outcome.Name,
            Estimates = Estimates.Of(Report(model, regressors, fit), fit.Covariance),
            Regressors = [.. regressors, .. model.Outcome.Regressors],
            Weight = request.Sample.Weight,
            Vce = sample.VceOf(fit, workspace.Data),
            SampleRows = counted.Rows,
        };
    }

    private DrawnSample Draw(Selection selection, States states)
    {
        // A lag needs only its source in the period before; one built by hand must also be there in the row that uses it.
        var regressors = request
            .Regressors.SelectMany(term => term.Factors)
            .Select(factor => factor.Series)
            .Where(series => !states.Sources.Contains(series.Variable))
            .Select(_data.Values);
        List<double[]> likelihood = [.. _data.Inputs([.. request.Effect.EveryPeriod, .. request.Family.Inputs])];
        if (request.Family.Offset is { } offset)
            likelihood.Add(_data.Values(offset.Variable));

        // Heckman's default means run over the first period too, so it needs the regressors whatever initial() says.
        var firstPeriod =
            request.IsHeckman && (request.Effect.Initial.Count == 0 || request.Effect.Means is null)
                ? request.Regressors.Where(term => !states.Involve(term))
                : [];
        return request.Sample.Draw(
            selection,
            _data,
            states.InitialPeriods,
            always: states.Sources.Select(variable => _data.Values(new Series(variable))),
            modelled: [.. regressors, .. likelihood],
            initial: [.. _data.Inputs([.. request.Effect.Initial, .. firstPeriod]), .. request.IsHeckman ? likelihood : []]
        );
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

    private Func<Parameter, double?>? Starts(DynamicModel model, List<Regressor> regressors)
    {
        if (request.From is null)
            return null;
        var names = regressors
            .Select(regressor => new CoefficientName(request.Outcome.Name, regressor.Name))
            .Concat(model.Outcome.Parameters.Concat(model.EffectParameters).Select(parameter => parameter.Name));
        var starts = StartingValues.Read(request.From, [.. names], workspace);
        return parameter =>
            !starts.TryGetValue(parameter.Name, out var value) ? null
            : parameter.Role == Role.Deviation ? Math.Exp(value / 2)
            : value;
    }

    private List<Reported> Report(DynamicModel model, List<Regressor> regressors, PanelFit fit) =>
        [
            .. regressors.Report(request.Outcome.Name, model.Slopes, fit),
            .. model
                .Outcome.Parameters.Concat(model.EffectParameters)
                .Select(p => p.Role == Role.Deviation ? fit.ReportLogVariance(p) : fit.Report(p)),
        ];
}
