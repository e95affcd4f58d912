namespace PanelScript.Commands.Dynamic;

/// <summary>How a model's states follow from the lagged outcome, which is what lets its gaps be bridged.</summary>
internal sealed class Bridging
{
    private readonly States _states;
    private readonly string _outcome;

    // For each state, its value at each value of the lagged outcome; null for the lag itself.
    private readonly Dictionary<string, IReadOnlyDictionary<double, double>?> _byLag = [];

    public Bridging(XtunbalRequest request, States states, ModelData data, int[] rows)
    {
        (_states, _outcome) = (states, request.Outcome.Name);
        Obstacle =
            request.Richer.Autocorrelated ? "needs errors that are independent over time, and errors(ar1) ties them"
            : states.InitialPeriods == 0 ? null
            : FindObstacle(request, data, rows);
    }

    /// <summary>Why the model cannot be bridged, in words that follow "gaps(bridge)"; null if it can.</summary>
    public string? Obstacle { get; }

    /// <summary>The data with each state taken from the last outcome seen, in the rows that follow a gap.</summary>
    /// <param name="spells">The rows that are seen, by unit and period.</param>
    public ModelData WithStandIns(ModelData data, UnitRows spells)
    {
        var (filled, y) = (new ModelData(data.Workspace), data.Values(_outcome));
        foreach (var series in _byLag.Keys)
        {
            var (values, times) = ((double[])data.Values(series).Clone(), TimesOf(series, data));
            for (var unit = 0; unit < spells.Units; unit++)
            {
                var seen = spells[unit];
                for (var at = 1; at < seen.Length; at++)
                    values[seen[at]] = At(series, y[seen[at - 1]]) * (times?[seen[at]] ?? 1);
            }
            filled.Replace(series, values);
        }
        return filled;
    }

    /// <summary>A regressor in the data's rows and the bridge's. Its part that is no state is filled in first.</summary>
    /// <param name="levels">The levels that each factor has among the modelled rows. Any other counts as unknown.</param>
    public double[] Column(Regressor regressor, Bridge bridge, ModelData data, ILookup<string, double> levels)
    {
        var lags = regressor.Factors.Where(_states.Involve).ToList();
        if (lags.Find(lag => lag.Level is not null && _states[lag.Series].Times is not null) is { } product)
            throw Errors.Invalid($"gaps(bridge) cannot follow {product.Series} as a factor", $"write c.{product.Series}");
        var rest = regressor.Factors.Except(lags).ToList();
        var exogenous =
            regressor.Factors.Count == lags.Count
                ? null
                : new Regressor([.. regressor.Factors.Where(rest.Contains)]).Values(Known);
        foreach (var times in lags.Select(lag => TimesOf(lag.Series, data)).OfType<double[]>())
            exogenous = [.. times.Select((value, row) => Missing.Is(value) ? double.NaN : value * (exogenous?[row] ?? 1))];
        double OfState(double state) => lags.Aggregate(1.0, (all, lag) => all
                * (
                    lag.Level is null ? At(lag.Series, state)
                    : At(lag.Series, state) == lag.Level ? 1
                    : 0
                ));
        return bridge.Column(data.Values(regressor), exogenous, OfState);

        double[] Known(string series) =>
            levels[series].ToHashSet() is { Count: > 1 } known
                ? Array.ConvertAll(data.Values(series), value => known.Contains(value) ? value : Missing.Value)
                : data.Values(series);
    }

    /// <summary>The data as if every row's lagged outcome had this value.</summary>
    public Scenario After(double lag, ModelData data) =>
        _byLag.Keys.Aggregate(data.AsObserved, (scenario, series) =>
            scenario.With(
                series,
                TimesOf(series, data) is { } times
                    ? new(ByRow: Array.ConvertAll(times, x => x * At(series, lag)))
                    : new(At(series, lag))
            )
        );

    private double At(string series, double lag) => _byLag[series] is { } table ? table.GetValueOrDefault(lag, double.NaN) : lag;

    private double[]? TimesOf(string series, ModelData data) => _states[series].Times is { } times ? data.Values(times) : null;

    private string? FindObstacle(XtunbalRequest request, ModelData data, int[] rows)
    {
        var y = data.Values(_outcome);
        rows = Array.FindAll(rows, row => !Missing.Is(y[row]));
        var isDiscrete = FamilyChoice.BuiltIn.Contains(request.Family.Name)
            ? request.Family.IsDiscrete
            : Array.TrueForAll(rows, row => y[row] is 0 or 1);
        if (!isDiscrete)
            return $"sums over the values of a binary or ordered outcome, and family({request.Family.Name}) has too many";
        if (_states.InitialPeriods > 1)
            return $"allows one lag of the outcome, and this model reaches back {_states.InitialPeriods} periods";
        if (request.Family.Inputs.Count > 0)
            return "cannot fill index() or data() in the unseen periods";

        var categories = Observed.Levels(y, rows);
        foreach (var series in _states.Series)
        {
            var state = _states[series];
            var isLag = state.Kind == StateKind.Lag;
            if (isLag && state.Source == request.Outcome)
            {
                _byLag[series] = null;
                continue;
            }
            var table =
                isLag ? BySameRow(y, data.Values(state.Source.Name), rows)
                : state.Source == request.Outcome ? state.ByLag
                : null;
            if (table is null || !categories.All(table.ContainsKey))
                return $"needs each state to follow from the last outcome, and {series} does not";
            _byLag[series] = table;
        }
        return null;
    }

    /// <summary>A variable's value at each outcome; null if the outcome does not decide it.</summary>
    private static Dictionary<double, double>? BySameRow(double[] y, double[] values, int[] rows)
    {
        var table = new Dictionary<double, double>();
        return Array.TrueForAll(rows, row =>
            Missing.Is(values[row]) || table.TryAdd(y[row], values[row]) || table[y[row]] == values[row]
        )
            ? table
            : null;
    }
}
