namespace PanelScript.Commands.Dynamic;

/// <summary>Carries out an xtjoint line: states, sample, design, fit. It changes nothing in the workspace.</summary>
internal sealed class XtjointEstimator
{
    private const int LeastRowsToTell = 20;

    private readonly Invocation _call;
    private readonly Workspace _workspace;
    private readonly ModelData _data;
    private readonly Variable[] _outcomes;
    private readonly List<Term>[] _terms;
    private readonly EffectRequest _effect;
    private readonly bool _hasEffects;

    public XtjointEstimator(List<EquationText> equations, Invocation call, Workspace workspace)
    {
        (_call, _workspace, _data) = (call, workspace, new(workspace));
        (_hasEffects, _effect) = (PairOptions.HasEffects(call), PairOptions.EffectOf(call, workspace));
        var sides = equations.ConvertAll(equation =>
            workspace.Terms(equation.Outcomes ?? Varlist.Empty).Concat(workspace.Terms(equation.Variables)).ToList()
        );
        _outcomes =
        [
            .. sides.Select(
                (side, k) =>
                    side is [{ Plain: { Time.IsIdentity: true } first }, ..]
                    && (equations[k].Outcomes is not { } listed || workspace.Terms(listed).Count == 1)
                        ? first.Variable
                        : throw Errors.Invalid("each equation needs one outcome, which is a plain variable")
            ),
        ];
        _terms = [.. sides.Select(side => side[1..])];
        if (_outcomes[0] == _outcomes[1])
            throw Errors.Invalid($"both equations are for {_outcomes[0].Name}", "for one outcome, use xtunbal");
    }

    public XtjointModel Fit()
    {
        SampleRequest.PanelOf(_workspace.Data);
        var chosen = Selection.Of(_call, _workspace);
        var states = new States(_outcomes, [.. _terms[0], .. _terms[1]], _data, chosen.Rows, outcomes: 2);
        _effect.RefuseStates(states);
        var sample = Draw(states, chosen);
        var spells = sample.Spells;
        RequireEveryPair(spells);
        var regressors = Array.ConvertAll(_terms, terms => FactorExpansion.Expand(terms, _data, spells.Modelled.Rows));
        RefuseCurrentOutcomes(states, spells.Modelled);
        var isConditional = _hasEffects && _call.Get(PairOptions.Conditions) != "exogenous";
        var first = isConditional ? FirstOutcomes(states, spells) : [];
        EquationDesign Equation(int k) =>
            new(
                new(_outcomes[k].Name, _data.Values(_outcomes[k].Name)),
                _data.Columns(regressors[k]),
                _hasEffects
                    ?
                    [
                        .. first,
                        .. _effect
                            .For(_terms[k], _terms[1 - k])
                            .Terms(regressors[k], states, spells, spells.Modelled, _data, oneEffect: false),
                    ]
                    : []
            )
            {
                HasEffect = _hasEffects,
            };
        var design = new JointDesign(spells, [Equation(0), Equation(1)])
        {
            CorrelatedEffects = _hasEffects && !_call.Has(PairOptions.NoEffectLink),
            CorrelatedErrors = !_call.Has(PairOptions.NoErrorLink),
            Weights = sample.Weights,
            FrequencyWeights = sample.FrequencyWeights,
        };
        sample.Pool(design.OwnTerms, _effect);
        var (model, integration) = (new JointModel(design), new Integration(Placement.Mode, PairOptions.Points(_call, least: 3)));
        var fit = model.Fit(
            new(_data.Machine)
            {
                Method = PanelOptions.MethodOf(_call),
                Integration = integration,
                Clusters = sample.Clusters,
                MostIterations = _call.Get(PanelOptions.Iterate),
            }
        );
        var coefficients = XtjointModel.Coefficients(model, regressors, fit);
        return new(model, fit, regressors, states, coefficients)
        {
            Command = _call.Syntax.Name,
            Outcome = _outcomes[0].Name,
            Estimates = Estimates.Of(coefficients, fit.Covariance),
            Regressors = [.. regressors[0], .. regressors[1]],
            Weight = sample.Request.Weight,
            Vce = sample.VceOf(fit, _workspace.Data),
            Units = new(sample, spells.Modelled, design.OwnTerms, _workspace.Data),
            SampleRows = spells.Modelled.Rows,
            Integration = integration,
            InitialCondition = isConditional ? InitialCondition.Wooldridge : InitialCondition.Exogenous,
        };
    }

    private DrawnSample Draw(States states, Selection chosen) =>
        SampleOptions
            .RequestOf(_call, _workspace, defaultGroups: "none")
            .Draw(
                chosen,
                _data,
                new(
                    states.InitialPeriods,
                    Always: [.. states.Sources.Select(source => _data.Values(source.Name))],
                    Modelled: [.. _data.Inputs([.. _terms[0], .. _terms[1], .. _effect.EveryPeriod])],
                    Initial: [.. _data.Inputs(_effect.Initial)],
                    Lags: [],
                    () => states.InitialPeriods == 0 ? null : "sums over the values of one outcome, and xtjoint has two"
                )
            );

    /// <summary>Both enter both effects, whichever lags an equation has, since the effects are correlated.</summary>
    private List<EffectTerm> FirstOutcomes(States states, SpellSample spells)
    {
        IEnumerable<EffectTerm> plain =
            from outcome in _outcomes
            from period in Enumerable.Range(0, spells.InitialPeriods)
            select new EffectTerm(
                $"{outcome.Name}_{period}",
                spells.InPeriod(_data.Values(outcome.Name), period),
                EffectTermKind.InitialState
            );
        var others = states
            .InitialValues([.. _terms[0], .. _terms[1]], spells, _data)
            .Select(value => value.Term)
            .Where(term => !plain.Any(known => known.Values.SequenceEqual(term.Values)));
        return [.. plain, .. others];
    }

    /// <summary>
    /// Outcomes that exclude or imply each other are one outcome with three states, and no correlation can fit them.
    /// </summary>
    /// <summary>A regressor made from this period's outcome has one value wherever that is 0, or wherever it is 1.</summary>
    private void RefuseCurrentOutcomes(States states, UnitRows units)
    {
        var rows = units.Rows;
        foreach (var (terms, other) in _terms.Zip(_outcomes.Reverse()))
        {
            var y = _data.Values(other.Name);
            foreach (var series in terms.SelectMany(term => term.Factors).Select(f => f.Series).Where(one => !states.Has(one)))
            {
                var x = _data.Values(series);
                bool IsFixedAmong(IGrouping<double, int> part) =>
                    x[part.First()] is var value
                    && part.All(row => x[row] == value)
                    && rows.Count(row => y[row] != part.Key && x[row] != value) is var others
                    && others >= Math.Max(LeastRowsToTell, (rows.Length - part.Count()) / 2)
                    && part.Count() >= LeastRowsToTell;
                if (
                    EffectTerm.VariesWithinUnits(x, units) && rows.GroupBy(row => y[row]).FirstOrDefault(IsFixedAmong) is { } part
                )
                    throw Errors.Invalid(
                        $"{series.Name} follows from this period's {other.Name}: it has one value wherever that is {part.Key}",
                        $"leave it out, or use L.{other.Name}"
                    );
            }
        }
    }

    private void RequireEveryPair(SpellSample spells)
    {
        var (p, q) = (_data.Values(_outcomes[0].Name), _data.Values(_outcomes[1].Name));
        foreach (var (outcome, values) in _outcomes.Zip([p, q]))
        {
            BinaryFamily.Probit.RequireSupport(outcome.Name, values, spells.Spells.Rows, y => y is 0 or 1, "0 or 1", "recode it");
            Family.RequireVariation(outcome.Name, values, spells.Modelled.Rows);
        }
        foreach (var cell in Rows.All(4).Except(spells.Modelled.Rows.Select(row => (int)((2 * p[row]) + q[row]))))
        {
            throw new ScriptError(
                2000,
                $"no row has {_outcomes[0].Name} = {cell / 2} with {_outcomes[1].Name} = {cell % 2}, so the two are "
                    + "not separate outcomes",
                "code their combinations as one variable, and use xtunbal with family(mlogit) or family(oprobit)"
            );
        }
    }
}
