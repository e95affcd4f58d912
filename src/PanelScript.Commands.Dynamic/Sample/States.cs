namespace PanelScript.Commands.Dynamic;

/// <summary>A state's value in one of the initial periods, as a term of the unit effect.</summary>
internal sealed record InitialValue(EffectTerm Term, int Period);

/// <summary>Which of a model's regressors are lags of its outcomes, or of variables declared to be functions of them.</summary>
internal sealed class States
{
    private readonly Dictionary<string, Lag> _lags = [];

    public States(IReadOnlyList<Variable> sources, IEnumerable<Term> terms, ModelData data, int[] rows)
    {
        Sources = sources;
        var series = terms.SelectMany(term => term.Factors).Select(factor => factor.Series).DistinctBy(one => one.Name).ToList();
        foreach (var lag in series.Where(one => sources.Contains(one.Variable)))
        {
            _lags[lag.Name] =
                lag.Time.Lag >= 1
                    ? new(lag.Variable, lag.Time.Lag + lag.Time.Differences + lag.Time.Season)
                    : throw Errors.Invalid(
                        $"{lag.Name} depends on this period's outcome, so it cannot be a regressor",
                        $"its lag is written L.{lag.Variable.Name}"
                    );
        }

        // People often build the lag by hand. A second lag is looked for only beside a first, and so on.
        for (var depth = 1; depth <= InitialPeriods + 1; depth++)
        {
            foreach (var source in sources)
            {
                var lag = new Series(source, new(depth));
                foreach (
                    var copy in series.Where(one =>
                        !_lags.ContainsKey(one.Name)
                        && Equal(data.Values(one), source.NumberArray, data.Data.PanelIndex().Lag(depth), rows)
                    )
                )
                {
                    _lags[copy.Name] = new(source, depth);
                    Notes.Add($"note: {copy.Name} equals {lag.Name} throughout, and is treated as that lag.");
                }
            }
        }
    }

    public IReadOnlyList<Variable> Sources { get; }

    public List<string> Notes { get; } = [];

    /// <summary>How many periods at the start of a spell cannot be modelled; 0 in a static model.</summary>
    public int InitialPeriods => _lags.Count == 0 ? 0 : _lags.Values.Max(lag => lag.Depth);

    /// <summary>The series that are states, nearest lag first.</summary>
    public IReadOnlyList<string> Series => [.. _lags.Keys.OrderBy(name => _lags[name].Depth)];

    public bool Involve(Term term) => term.Factors.Any(factor => _lags.ContainsKey(factor.Series.Name));

    public bool Involve(Regressor regressor) => regressor.Factors.Any(factor => _lags.ContainsKey(factor.Series));

    /// <summary>The states that are plain lags of one variable.</summary>
    public IEnumerable<string> LagsOf(Variable source) =>
        Series.Where(name => _lags[name].Source == source && !name.AsSpan(0, name.IndexOf('.') + 1).ContainsAny('D', 'S'));

    /// <summary>
    /// Each lagged variable's values in the initial periods, as y_0, y_1 and so on; one dummy for each level if it is a factor.
    /// </summary>
    public List<InitialValue> InitialValues(IEnumerable<Term> terms, SpellSample sample, ModelData data)
    {
        var initial = new List<InitialValue>();
        foreach (
            var uses in terms
                .SelectMany(term => term.Factors)
                .Where(f => _lags.ContainsKey(f.Series.Name))
                .GroupBy(f => _lags[f.Series.Name].Source)
        )
        {
            for (var period = 0; period < sample.InitialPeriods; period++)
            {
                var (name, values) = ($"{uses.Key.Name}_{period}", sample.InPeriod(data.Values(uses.Key.Name), period));
                var columns = uses.Any(use => use.IsCategorical) ? Dummies(name, values) : [new NamedColumn(name, values)];
                foreach (var column in columns)
                    initial.Add(new(new(column.Name, column.Values, EffectTermKind.InitialState), period));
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

    private static bool Equal(double[] copy, double[] source, int[] lagRows, int[] rows)
    {
        var (first, varies) = (double.NaN, false);
        foreach (var row in rows)
        {
            if (lagRows[row] == Rows.None || Missing.Is(copy[row]) || Missing.Is(source[lagRows[row]]))
                continue;

            // A copy made by generate is a float.
            var lag = source[lagRows[row]];
            if (copy[row] != lag && copy[row] != (float)lag)
                return false;
            if (double.IsNaN(first))
                first = lag;
            varies |= lag != first;
        }
        return varies;
    }

    /// <summary>The variable that a state lags, and how far back it reaches.</summary>
    private sealed record Lag(Variable Source, int Depth);
}
