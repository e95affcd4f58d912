namespace PanelScript.Commands.Dynamic;

/// <summary>A state's value in one of the initial periods, as a term of the unit effect.</summary>
internal sealed record InitialValue(EffectTerm Term, int Period);

/// <summary>
/// Which of a model's regressors depend on past values of its outcomes, or of variables declared to be functions of them.
/// </summary>
internal sealed class States
{
    private readonly Dictionary<string, State> _states = [];
    private readonly List<Series> _varying;

    /// <param name="sources">The outcomes, then the variables that were declared to be functions of them.</param>
    public States(IReadOnlyList<Variable> sources, IEnumerable<Term> terms, ModelData data, int[] rows, int outcomes = 1)
    {
        var series = terms.SelectMany(term => term.Factors).Select(factor => factor.Series).DistinctBy(one => one.Name).ToList();
        Sources = sources = SettleSources(sources, outcomes, series, data, rows);
        foreach (var lag in series.Where(one => sources.Contains(one.Variable)))
        {
            _states[lag.Name] =
                lag.Time.Lag >= 1
                    ? new(lag.Variable, lag.Time.Lag + lag.Time.Differences + lag.Time.Season)
                    : throw Errors.Invalid(
                        $"{lag.Name} depends on this period's outcome, so it cannot be a regressor",
                        $"its lag is written L.{lag.Variable.Name}"
                    );
        }

        // What never changes within a unit, or changes alike in all, gets no unit mean and can do no harm.
        var panel = sources.Count == 0 ? null : SampleRequest.PanelOf(data.Data);
        _varying = series.FindAll(one =>
            panel is not null && !Has(one) && EffectRequest.HasMean(data.Values(one), panel.Units, panel)
        );

        // People often build the lag by hand. A third lag is looked for only beside a second, and so on.
        for (var depth = 1; depth <= Math.Max(2, InitialPeriods + 1) && (depth == 1 || !_varying.TrueForAll(Has)); depth++)
        {
            foreach (var source in sources)
                FindHandMade(series, source, depth, data, rows);
        }
        for (var known = -1; known < _states.Count && sources.Count > 0;)
        {
            known = _states.Count;
            FindFunctionsOfThePast(series, data, rows);
        }
    }

    public IReadOnlyList<Variable> Sources { get; }

    public List<string> Notes { get; } = [];

    /// <summary>How many periods at the start of a spell cannot be modelled; 0 in a static model.</summary>
    public int InitialPeriods => _states.Count == 0 ? 0 : _states.Values.Max(state => state.Depth);

    /// <summary>The series that are states: the lags themselves first, and the nearest first.</summary>
    public IReadOnlyList<string> Series => [.. _states.Keys.OrderBy(name => (1000 * (int)_states[name].Kind) + _states[name].Depth)];

    public State this[string series] => _states[series];

    public bool Has(Series series) => _states.ContainsKey(series.Name);

    public bool Involve(Term term) => term.Factors.Any(factor => Has(factor.Series));

    public bool Involve(Regressor regressor) => regressor.Factors.Any(Involve);

    public bool Involve(Factor factor) => _states.ContainsKey(factor.Series);

    /// <summary>The states that are plain lags of one variable.</summary>
    public IEnumerable<string> LagsOf(Variable source) =>
        Series.Where(name =>
            _states[name].Kind == StateKind.Lag
            && _states[name].Source == source
            && !name.AsSpan(0, name.IndexOf('.') + 1).ContainsAny('D', 'S')
        );

    /// <summary>
    /// What to say when an average effect moves some series, while a regressor that was made from them stays still.
    /// </summary>
    public IEnumerable<string> Caveats(IReadOnlyCollection<string> moved) =>
        from pair in _states
        where pair.Value.Kind != StateKind.Lag
        let tied = _states.Keys.Where(other => _states[other].Source == pair.Value.Source).Append(pair.Value.Times)
        where moved.Any(series => tied.Contains(series) && (series != pair.Key || _states.Count > 1))
        select $"Warning: {pair.Key} {pair.Value.Description}, but it does not move with the other variables here, so "
            + "these are not "
            + "their whole "
            + $"effects.{(pair.Value.Spelling is { } spelling ? $" Fit the model with {spelling} in its place." : "")}";

    /// <summary>
    /// Each lagged variable's values in the initial periods, as y_0, y_1 and so on; one dummy for each level if it is a factor.
    /// What was made by hand from the lag brings its own first value, where the outcome's cannot stand for that.
    /// </summary>
    public List<InitialValue> InitialValues(IEnumerable<Term> terms, SpellSample sample, ModelData data)
    {
        var initial = new List<InitialValue>();
        void Add(string name, double[] values, bool isCategorical, int period) =>
            initial.AddRange(
                (isCategorical ? Dummies(name, values) : [new NamedColumn(name, values)]).Select(column => new InitialValue(
                    new(column.Name, column.Values, EffectTermKind.InitialState),
                    period
                ))
            );
        foreach (
            var uses in terms.SelectMany(term => term.Factors).Where(f => Has(f.Series)).GroupBy(f => this[f.Series.Name].Source)
        )
        {
            var own = uses.Where(use =>
                    this[use.Series.Name] is { Kind: >= StateKind.Running } or { Kind: StateKind.Function, ByLag.Count: > 2 }
                )
                .DistinctBy(use => use.Series.Name)
                .ToList();
            var plain = uses.Where(use => this[use.Series.Name] is not { Kind: StateKind.Function, ByLag.Count: > 2 }).ToList();
            for (var period = 0; period < sample.InitialPeriods && (plain.Count > 0 || sample.InitialPeriods > 1); period++)
            {
                var isCategorical = plain.Exists(use => use.IsCategorical && this[use.Series.Name].Kind == StateKind.Lag);
                Add($"{uses.Key.Name}_{period}", sample.InPeriod(data.Values(uses.Key.Name), period), isCategorical, period);
            }
            foreach (var use in own)
            {
                var first = sample.InPeriod(data.Values(use.Series), sample.InitialPeriods);
                Add($"{use.Series.Name}_0", first, use.IsCategorical, sample.InitialPeriods - 1);
            }
        }
        return initial;
    }

    private static NamedColumn[] Dummies(string name, double[] values) =>
        [
            .. Observed
                .Levels(values, Rows.All(values.Length))
                .Skip(1)
                .Select(level => new NamedColumn(
                    $"{Numbers.ForMacro(level)}.{name}",
                    Array.ConvertAll(values, value => value == level ? 1.0 : 0)
                )),
        ];

    private void FindHandMade(List<Series> series, Variable source, int depth, ModelData data, int[] rows)
    {
        var finder = new HandMadeStates(source, depth, data, rows);
        foreach (var copy in series.Where(one => !Has(one) && finder.IsCopy(data.Values(one))))
        {
            _states[copy.Name] = new(source, depth);
            Notes.Add(
                finder.AcrossGaps(data.Values(copy)) is > 0 and var others
                    ? $"note: {copy.Name} equals {this[copy.Name].LagName} wherever that exists, and is treated as that lag. Its "
                        + $"{Numbers.Counted(others, "value")} after a gap go unused; to lag by interview, xtset on "
                        + "the interview's number."
                    : $"note: {copy.Name} equals {this[copy.Name].LagName} throughout, and is treated as that lag."
            );
        }
        foreach (var one in _varying.Where(one => !Has(one)))
        {
            if (finder.Recognise(data.Values(one), series.Where(other => other != one && !Has(other))) is { } state)
                Add(one, state);
        }
    }

    /// <summary>What no single lag explains: functions of the whole past, and squares or products of a running state.</summary>
    private void FindFunctionsOfThePast(List<Series> series, ModelData data, int[] rows)
    {
        foreach (var one in _varying.Where(one => !Has(one)))
        {
            var (values, others) = (data.Values(one), series.FindAll(other => other != one && !Has(other)));
            bool IsMadeFrom(string state) =>
                this[state].Kind >= StateKind.Running
                && new HandMadeStates(this[state].Source, 1, data, rows, data.Values(state)).Recognise(values, others)
                    is { ByLag: not null };
            bool Follows(Variable source) =>
                new HandMadeStates(source, 1, data, rows) is var finder
                && (finder.FollowsFromHistory(values) || finder.IsLaggedChange(values));
            if (
                (
                    _states.Keys.Where(IsMadeFrom).Select(state => this[state].Source).FirstOrDefault()
                    ?? Sources.FirstOrDefault(Follows)
                ) is
                { } found
            )
                Add(one, new(found, 1, StateKind.History));
        }
    }

    private void Add(Series series, State state)
    {
        _states[series.Name] = state;
        Notes.Add($"note: {series.Name} {state.Description}. It is treated as a state, and gets no unit mean.");
    }

    /// <summary>
    /// A declared variable that is used with no lag is a state itself, unless this period's outcome decides it. A lagged variable
    /// that decides the outcome, as a status with several categories does, is a source without being declared.
    /// </summary>
    private List<Variable> SettleSources(
        IReadOnlyList<Variable> declared,
        int outcomes,
        List<Series> series,
        ModelData data,
        int[] rows
    )
    {
        if (declared is not [var outcome, ..])
            return [];
        var y = data.Values(new Series(outcome));
        bool Decides(double[] argument, double[] values) => new HandMadeStates(outcome, 1, data, rows, argument).Decides(values);
        List<Variable> sources = [.. declared];
        foreach (var uses in series.GroupBy(one => one.Variable).Where(uses => !declared.Take(outcomes).Contains(uses.Key)))
        {
            var values = data.Values(new Series(uses.Key));
            if (sources.Contains(uses.Key) && uses.All(use => use.Time.IsIdentity) && !Decides(y, values) && !Decides(values, y))
            {
                sources.Remove(uses.Key);
                _states[uses.Key.Name] = new(outcome, 1, StateKind.History);
            }
            else if (!sources.Contains(uses.Key) && uses.All(use => use.Time.Lag >= 1) && Decides(values, y))
            {
                sources.Add(uses.Key);
                Notes.Add($"note: {uses.Key.Name} decides {outcome.Name}, so its lag is treated as a state.");
            }
        }
        return sources;
    }
}
