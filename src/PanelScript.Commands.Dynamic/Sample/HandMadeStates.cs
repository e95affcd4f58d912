namespace PanelScript.Commands.Dynamic;

/// <summary>
/// Recognises regressors that a user built from one lag of an outcome. Each pattern must hold in every row, and in so many that
/// chance cannot explain it. A column that is no state breaks each within a few rows, so the search costs little.
/// </summary>
/// <param name="argument">What they may be functions of, if that is not the lag.</param>
internal sealed class HandMadeStates(Variable source, int depth, ModelData data, int[] rows, double[]? argument = null)
{
    // A pattern counts once an unrelated column would be expected to break it this often.
    private const int LeastEvidence = 20;

    // With this many values, a lag seldom repeats, and a function of it shows by being smooth instead.
    private const int ManyValues = 64,
        MostTurns = 2,
        MostCells = 2000;

    private readonly int[] _before = data.Data.PanelIndex().Lag(1);
    private readonly double[] _lag = argument ?? data.Values(new Series(source, new(depth)));

    /// <summary>A column made by generate is a float.</summary>
    public static bool Agree(double a, double b) => Math.Abs(a - b) <= 1e-6 * Math.Max(Math.Abs(a), Math.Abs(b));

    public bool IsCopy(double[] copy)
    {
        var (first, varies) = (double.NaN, false);
        foreach (var row in rows)
        {
            if (!Has(copy, row))
                continue;
            if (copy[row] != _lag[row] && copy[row] != (float)_lag[row])
                return false;
            first = double.IsNaN(first) ? _lag[row] : first;
            varies |= _lag[row] != first;
        }
        return varies;
    }

    /// <summary>Whether the lag, or the argument in its place, decides some values.</summary>
    public bool Decides(double[] values) => FunctionOfLag(values, row => values[row]) is not null;

    /// <summary>
    /// The rows in which a column has a value although an earlier row exists and the lag does not, as y[_n-1] has after a gap.
    /// </summary>
    public int AcrossGaps(double[] values)
    {
        var later = SampleRequest.PanelOf(data.Data).Units.Slice(1).Rows;
        return later.Count(row => _before[row] == Rows.None && Missing.Is(_lag[row]) && !Missing.Is(values[row]));
    }

    /// <summary>
    /// Whether units with the same outcomes so far always share its value, while others of the same age do not. That holds for
    /// any function of a discrete outcome's past.
    /// </summary>
    public bool FollowsFromHistory(double[] values)
    {
        var (panel, y) = (SampleRequest.PanelOf(data.Data), source.NumberArray);
        var cells = new Dictionary<(double Entry, double Time, ulong Past), (double Value, int Count)>();
        for (var unit = 0; unit < panel.Units.Units && cells.Count < 50 * MostCells; unit++)
        {
            var past = 0UL;
            foreach (var row in panel.Units[unit])
            {
                var key = (panel.Time[panel.Units[unit][0]], panel.Time[row], past);
                past = Mixed(Mixed(past, y[row]), panel.Time[row]);
                if (Missing.Is(values[row]))
                    continue;
                if (cells.TryGetValue(key, out var known) && !Agree(known.Value, values[row]))
                    return false;
                cells[key] = (values[row], known.Count + 1);
            }
        }
        return cells.GroupBy(cell => (cell.Key.Entry, cell.Key.Time), cell => cell.Value).Sum(Departures) >= LeastEvidence;
    }

    /// <summary>Whether it is the lag less the one before it.</summary>
    public bool IsLaggedChange(double[] values)
    {
        var (change, matches) = (data.Values(new Series(source, new(depth, Differences: 1))), 0);
        foreach (var row in rows)
        {
            if (!Has(values, row) || Missing.Is(change[row]))
                continue;
            if (Math.Abs(values[row] - change[row]) > 1e-6 * (Math.Abs(_lag[row]) + Math.Abs(change[row])))
                return false;
            matches += change[row] != 0 ? 1 : 0;
        }
        return matches >= LeastEvidence;
    }

    /// <param name="others">The model's other series, which may be the second factor of a product.</param>
    public State? Recognise(double[] values, IEnumerable<Series> others)
    {
        foreach (var other in others)
        {
            var times = data.Values(other);
            double Ratio(int row) =>
                Missing.Is(times[row]) || (times[row] == 0 && values[row] == 0) ? double.NaN : values[row] / times[row];
            if (
                FunctionOfLag(values, Ratio) is { } ratios
                && FunctionOfLag(times, row => times[row]) is null
                && !IsDivisor(values, times, ratios)
            )
                return new(source, depth, StateKind.Product) { ByLag = ratios, Times = other.Name };
        }
        if (FunctionOfLag(values, row => values[row]) is { } function)
            return new(source, depth, StateKind.Function) { ByLag = function };
        double Increment(int row) =>
            _before[row] == Rows.None || Missing.Is(values[_before[row]]) ? double.NaN : values[row] - values[_before[row]];
        return FunctionOfLag(values, Increment) is not null || IsRecursive(values) ? new(source, depth, StateKind.Running)
            : VanishesInSomeState(values) ? new(source, depth, StateKind.Product)
            : null;
    }

    private static ulong Mixed(ulong hash, double value) =>
        ulong.RotateLeft((hash ^ BitConverter.DoubleToUInt64Bits(value)) * 0x9E3779B97F4A7C15, 31) + 1;

    /// <summary>Among cells that would be alike if the past played no part: the repeats of any value but the commonest.</summary>
    private static int Departures(IEnumerable<(double Value, int Count)> alike) =>
        alike.Sum(cell => cell.Count - 1) - alike.GroupBy(cell => cell.Value).Max(same => same.Sum(cell => cell.Count - 1));

    private static bool IsSmooth(Dictionary<double, (double Value, int Count)> seen)
    {
        var (turns, direction, last) = (0, 0, double.NaN);
        foreach (var (_, (value, _)) in seen.OrderBy(pair => pair.Key))
        {
            if (Agree(value, last))
                continue;
            var step = double.IsNaN(last) ? 0 : Math.Sign(value - last);
            (turns, direction, last) = (turns + (step * direction < 0 ? 1 : 0), step, value);
        }
        return turns <= MostTurns;
    }

    /// <summary>
    /// If a is x times the lag, then x is also a over the lag. The one that was made is missing where the lag is.
    /// </summary>
    private bool IsDivisor(double[] values, double[] times, Dictionary<double, double> ratios)
    {
        int WithoutLag(double[] column) => rows.Count(row => Missing.Is(_lag[row]) && !Missing.Is(column[row]));
        var (own, other) = (WithoutLag(values), WithoutLag(times));
        return own == other ? ratios.All(pair => Agree(pair.Key * pair.Value, 1)) : other == 0;
    }

    private bool Has(double[] values, int row) => !Missing.Is(values[row]) && !Missing.Is(_lag[row]);

    /// <summary>The value at each lag, if the lag decides it. Rows in which it is NaN say nothing.</summary>
    private Dictionary<double, double>? FunctionOfLag(double[] values, Func<int, double> valueIn)
    {
        var seen = new Dictionary<double, (double Value, int Count)>();
        foreach (var row in rows)
        {
            if (!Has(values, row) || valueIn(row) is var value && double.IsNaN(value))
                continue;
            var isKnown = seen.TryGetValue(_lag[row], out var known);
            if (double.IsInfinity(value) || (isKnown && !Agree(known.Value, value)))
                return null;
            seen[_lag[row]] = (value, known.Count + 1);
            if (!isKnown && seen.Count == ManyValues && !IsSmooth(seen))
                return null;
        }
        var counts = seen.Values.GroupBy(cell => Math.Round(cell.Value / (Math.Abs(cell.Value) + 1), 5)).ToList();
        var total = (double)seen.Values.Sum(cell => cell.Count);
        double Share(IEnumerable<(double Value, int Count)> cells) => cells.Sum(cell => cell.Count) / total;
        var isEvident =
            seen.Count >= ManyValues
                ? IsSmooth(seen) && total * (1 - counts.Max(Share)) >= LeastEvidence
                : counts.Sum(same => same.Sum(cell => cell.Count - 1) * (1 - Share(same))) >= LeastEvidence;
        return isEvident ? seen.ToDictionary(pair => pair.Key, pair => pair.Value.Value) : null;
    }

    /// <summary>Its last value and the lag decide it, as they do a spell's length; its last value alone does not.</summary>
    private bool IsRecursive(double[] values)
    {
        var cells = new Dictionary<(double Own, double Lag), (double Value, int Count)>();
        foreach (var row in rows)
        {
            if (!Has(values, row) || _before[row] == Rows.None || Missing.Is(values[_before[row]]))
                continue;
            var key = (values[_before[row]], _lag[row]);
            if (
                (cells.TryGetValue(key, out var known) && known.Value != values[row])
                || cells.Count > Math.Min(MostCells, rows.Length / 4)
            )
                return false;
            cells[key] = (values[row], known.Count + 1);
        }
        return cells.GroupBy(cell => cell.Key.Own, cell => cell.Value).Sum(Departures) >= LeastEvidence;
    }

    /// <summary>
    /// It is 0 at some value of the lag, even in units in which it is often not: a product with an unlisted factor.
    /// </summary>
    private bool VanishesInSomeState(double[] values)
    {
        var vanishes = new Dictionary<double, bool>();
        for (var at = 0; at < rows.Length && vanishes.Count < MostCells; at++)
        {
            if (Has(values, rows[at]))
                vanishes[_lag[rows[at]]] = values[rows[at]] == 0 && vanishes.GetValueOrDefault(_lag[rows[at]], true);
            if (at == MostCells && !vanishes.ContainsValue(true))
                return false;
        }
        var known = Array.FindAll(rows, row => Has(values, row));
        var commonest = known.Where(row => vanishes.GetValueOrDefault(_lag[row])).CountBy(row => _lag[row]).ToList();
        if (commonest.Count == 0)
            return false;
        var state = commonest.MaxBy(count => count.Value).Key;
        var (units, evidence) = (UnitRows.By(SampleRequest.PanelOf(data.Data).Ids, known), 0.0);
        for (var unit = 0; unit < units.Units; unit++)
        {
            var (inState, nonzero) = (0.0, 0.0);
            foreach (var row in units[unit])
            {
                if (_lag[row] == state && values[row] != 0)
                    return false;
                (inState, nonzero) = (inState + (_lag[row] == state ? 1 : 0), nonzero + (values[row] != 0 ? 1 : 0));
            }
            evidence += inState * nonzero / units.Count(unit);
        }
        return evidence >= LeastEvidence;
    }
}
