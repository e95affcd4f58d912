namespace PanelScript.Commands.Dynamic;

/// <summary>
/// Carries out a request for a selection model: checks, sample, design, fit. It changes nothing in the workspace.
/// </summary>
internal sealed class XtselectEstimator
{
    private readonly XtselectRequest _request;
    private readonly Workspace _scratch;
    private readonly ModelData _data;
    private readonly List<Term> _outcomeTerms,
        _selectionTerms;
    private readonly EffectRequest _effect;
    private readonly List<string> _notes;
    private readonly Selection _chosen;

    public XtselectEstimator(XtselectRequest request, Selection chosen, Workspace workspace)
    {
        (_request, _chosen) = (request, chosen);
        _notes = SelectedData.Check(request, new(workspace), chosen.Rows);
        _scratch = SelectedData.Of(workspace, request.Outcome.Variable, request.Selection.Variable);
        (_data, _effect) = (new(_scratch), request.Effect(_scratch));
        (_outcomeTerms, _selectionTerms) = (
            _scratch.Terms(request.Outcome.Regressors),
            _scratch.Terms(request.Selection.Regressors)
        );
    }

    private double[] Selected => _data.Values(_request.Selection.Variable);

    public XtselectFit Fit()
    {
        Variable[] sources = _request.IsStatic
            ? []
            : [_scratch.Data[_request.Outcome.Variable], _scratch.Data[_request.Selection.Variable]];
        if (!_request.IsStatic)
            SampleRequest.PanelOf(_scratch.Data);
        var states = new States(sources, [.. _outcomeTerms, .. _selectionTerms], _data, _chosen.Rows, outcomes: 2);
        _effect.RefuseStates(states);
        var sample = Draw(states);
        var (spells, selected) = (sample.Spells, Selected);
        var outcomeRegressors = FactorExpansion.Expand(
            _outcomeTerms,
            _data,
            Array.FindAll(spells.Modelled.Rows, row => selected[row] > 0)
        );
        var selectionRegressors = FactorExpansion.Expand(_selectionTerms, _data, spells.Modelled.Rows);
        var design = new SelectionDesign(
            spells,
            Equation(_request.Outcome, _outcomeTerms, _selectionTerms, outcomeRegressors, states, spells),
            Equation(_request.Selection, _selectionTerms, _outcomeTerms, selectionRegressors, states, spells)
        )
        {
            Censored = _request.Censored,
            CorrelatedEffects = _request.CorrelatedEffects,
            CorrelatedErrors = _request.CorrelatedErrors,
            Weights = sample.Weights,
            FrequencyWeights = sample.FrequencyWeights,
        };

        sample.Pool(design.OwnTerms, _effect);
        var model = new SelectionModel(design, _request.Integration);
        var fit = model.Fit(
            new(_data.Machine)
            {
                Method = _request.Method,
                Integration = _request.Integration,
                Clusters = sample.Clusters,
                MostIterations = _request.MostIterations,
            }
        );
        var counted = Rows.All(spells.Units)
            .Sum(unit => sample.Copies(unit) * spells.Modelled[unit].ToArray().Count(row => selected[row] > 0));
        return new(
            _request,
            model,
            fit,
            new(sample, spells.Modelled, design.OwnTerms, _scratch.Data),
            outcomeRegressors,
            selectionRegressors
        )
        {
            States = states.Series,
            BinaryStates = _request.Censored || _request.IsStatic ? [] : [.. states.LagsOf(sources[1])],
            Notes = [.. _notes, .. states.Notes, .. Warnings(states)],
            Caveats = states.Caveats,
            OwnCautions = [.. Origin(states, sources)],
            Vce = sample.VceOf(fit, _scratch.Data),
            SampleRows = spells.Modelled.Rows,
            SelectedObservations = counted,
        };
    }

    private DrawnSample Draw(States states)
    {
        // The outcome's regressors, and the effect's terms that only it has, are needed only where it is seen.
        var selected = Selected;
        double[] WhereSeen(double[] values) => [.. values.Select((value, row) => selected[row] > 0 ? value : 0)];
        IEnumerable<double[]> Inputs(EquationRequest equation, List<Term> own, List<Term> other) =>
            _data
                .Inputs([.. own, .. _effect.For(own, other).EveryPeriod])
                .Concat(equation.Offset is { } offset ? [offset.Values(_data)] : []);
        List<double[]> always = [selected, _data.Values(_request.Outcome.Variable)];
        List<double[]> modelled =
        [
            .. Inputs(_request.Selection, _selectionTerms, _outcomeTerms),
            .. Inputs(_request.Outcome, _outcomeTerms, _selectionTerms).Select(WhereSeen),
        ];
        if (_request.IsStatic)
            NumberCompleteRows([.. always, .. modelled]);
        var obstacle =
            states.InitialPeriods == 0 ? null : "sums over the values of a binary or ordered outcome, and this one has too many";
        return _request.Sample.Draw(
            _chosen,
            _data,
            new(states.InitialPeriods, always, modelled, [.. _data.Inputs(_effect.Initial)], Lags: [], () => obstacle)
        );
    }

    /// <summary>
    /// Makes each unit's complete rows its consecutive periods. Lags have been computed by now, on the real ones.
    /// </summary>
    private void NumberCompleteRows(List<double[]> columns)
    {
        var unit = _scratch.Data.Panel?.Unit ?? throw new ScriptError(459, "no panel is declared", "run xtset unitvar first");
        var ids = _data.Values(unit);
        if (_request.Sample.Vce.Keys(_scratch.Data) is { } clusters)
            columns.Add(clusters);
        var complete = RowMarks.Where(_chosen.Marks(ids.Length), [ids, .. columns]);
        var (units, periods, name) = (UnitRows.By(ids, Rows.Where(complete)), new double[ids.Length], _scratch.TemporaryName());
        Array.Fill(periods, Missing.Value);
        for (var at = 0; at < units.Units; at++)
        {
            for (var t = 0; t < units.Count(at); t++)
                periods[units[at][t]] = t + 1;
        }
        _scratch.Data.Add(Variable.Compact(name, periods));
        _scratch.Data.Panel = new(unit, name);
    }

    private EquationDesign Equation(
        EquationRequest equation,
        List<Term> own,
        List<Term> other,
        List<Regressor> regressors,
        States states,
        SpellSample spells
    )
    {
        List<EffectTerm> terms = !equation.HasEffect
            ? []
            :
            [
                .. _request.ExogenousStart ? [] : states.InitialValues(own, spells, _data).Select(value => value.Term),
                .. _effect.For(own, other).Terms(regressors, states, spells, spells.Modelled, _data, oneEffect: false),
            ];
        return new(new(equation.Variable, _data.Values(equation.Variable)), _data.Columns(regressors), terms)
        {
            HasEffect = equation.HasEffect,
            HasConstant = equation.HasConstant,
            Offset = equation.Offset?.Values(_data),
        };
    }

    /// <summary>An unseen outcome counts as 0 in its lag. Only the lag of selection beside it makes that 0 harmless.</summary>
    private IEnumerable<Caution> Origin(States states, Variable[] sources)
    {
        var lags = _outcomeTerms.SelectMany(term => term.Factors).Where(factor => states.Has(factor.Series)).ToList();
        var (y, d) = (_request.Outcome.Variable, _request.Selection.Variable);
        bool MarksSelection(TermFactor lag) =>
            states[lag.Series.Name] is var state
            && ((state.Source == sources[1] && !_request.Censored) || state.ByLag?.Values.All(value => value is 0 or 1) == true);
        if (lags.Exists(lag => states[lag.Series.Name].Source == sources[0]) && !lags.Exists(MarksSelection))
            yield return new(
                "origin",
                $"an unseen {y} counts as 0 in its lag, so the results depend on where the zero of {y} lies. That is "
                    + "right only if "
                    + "0 is what an unseen outcome really is.",
                _request.Censored
                    ? $"Add a dummy for L.{d} > 0 to the outcome's regressors."
                    : $"Add L.{d} to the outcome's regressors."
            );
    }

    /// <summary>Type 3 sees the selection error itself, but the user should still know.</summary>
    private IEnumerable<string> Warnings(States states)
    {
        var shared = _outcomeTerms.SelectMany(term => term.Factors).Select(factor => factor.Series.Name).ToHashSet();
        var hasOwn = _selectionTerms.Exists(term =>
            !states.Involve(term) && term.Factors.Any(factor => !shared.Contains(factor.Series.Name))
        );
        if (!hasOwn && (_request.CorrelatedErrors || _request.CorrelatedEffects))
            yield return "Warning: the selection equation has no regressor of its own, "
                + "lags aside, so the correction for selection leans on normality.";
    }
}
