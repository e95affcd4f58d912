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
    private readonly double[] _outcome = source.NumberArray;

    /// <summary>A column made by generate is a float.</summary>
    public static bool Agree(double a, double b) => Math.Abs(a - b) <= 1e-6 * Math.Max(Math.Abs(a), Math.Abs(b));

    public bool IsCopy(double[] copy)
    {
        var (first, varies) = (double.NaN, false);
        foreach (var row in rows)
        {
            if (!Has(copy, row))
                continue;
            if (copy[row] != Lag(row) && copy[row] != (float)Lag(row))
                return false;
            first = double.IsNaN(first) ? Lag(row) : first;
            varies |= Lag(row) != first;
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
        return later.Count(row => _before[row] == Rows.None && Missing.Is(Lag(row)) && !Missing.Is(values[row]));
    }

    /// <summary>
    /// Whether units with the same outcomes so far always share its value, while others of the same age do not. That holds for
    /// any function of a discrete outcome's past.
    /// </summary>
    public bool FollowsFromHistory(double[] values)
    {
        var (panel, y) = (SampleRequest.PanelOf(data.Data), source.NumberArray);
        var cells = new Tally();
        for (var unit = 0; unit < panel.Units.Units && cells.Count < 50 * MostCells; unit++)
        {
            var (past, entry) = (0UL, Mixed(0, panel.Time[panel.Units[unit][0]]));
            foreach (var row in panel.Units[unit])
            {
                if (!Missing.Is(values[row]) && !cells.Admits(values[row], past, Mixed(entry, panel.Time[row])))
                    return false;
                past = Mixed(Mixed(past, y[row]), panel.Time[row]);
            }
        }
        return cells.Departures() >= LeastEvidence;
    }

    /// <summary>Whether it is the lag less the one before it.</summary>
    public bool IsLaggedChange(double[] values)
    {
        var matches = 0;
        foreach (var row in rows)
        {
            if (!Has(values, row) || Missing.Is(Lag(_before[row])))
                continue;
            var change = Lag(row) - Lag(_before[row]);
            if (Math.Abs(values[row] - change) > 1e-6 * (Math.Abs(Lag(row)) + Math.Abs(change)))
                return false;
            matches += change != 0 ? 1 : 0;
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

    /// <summary>A hash of 53 bits, which a double holds exactly.</summary>
    private static ulong Mixed(ulong hash, double value)
    {
        var mixed = ((hash + 1) * 0xD1B54A32D192ED03) ^ BitConverter.DoubleToUInt64Bits(value);
        return ((mixed ^ (mixed >> 32)) * 0x9E3779B97F4A7C15) >> 11;
    }

    private static bool IsSmooth(Tally seen)
    {
        var (turns, direction, last) = (0, 0, double.NaN);
        List<Tally.Cell> cells = [.. seen.Cells];
        cells.Sort((a, b) => a.Past.CompareTo(b.Past));
        foreach (var value in cells.Select(cell => cell.Value))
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
        int WithoutLag(double[] column) => rows.Count(row => Missing.Is(Lag(row)) && !Missing.Is(column[row]));
        var (own, other) = (WithoutLag(values), WithoutLag(times));
        return own == other ? ratios.All(pair => Agree(pair.Key * pair.Value, 1)) : other == 0;
    }

    /// <summary>Read through the rows before, since a column of its own would cost every fit memory.</summary>
    private double Lag(int row)
    {
        if (argument is not null)
            return argument[row];
        for (var step = 0; step < depth && row != Rows.None; step++)
            row = _before[row];
        return row == Rows.None ? Missing.Value : _outcome[row];
    }

    private bool Has(double[] values, int row) => !Missing.Is(values[row]) && !Missing.Is(Lag(row));

    /// <summary>The value at each lag, if the lag decides it. Rows in which it is NaN say nothing.</summary>
    private Dictionary<double, double>? FunctionOfLag(double[] values, Func<int, double> valueIn)
    {
        var seen = new Tally();
        foreach (var row in rows)
        {
            if (!Has(values, row) || valueIn(row) is var value && double.IsNaN(value))
                continue;
            var before = seen.Count;
            if (double.IsInfinity(value) || !seen.Admits(value, Lag(row)))
                return null;
            if (seen.Count == ManyValues && before < ManyValues && !IsSmooth(seen))
                return null;
        }
        var counts = seen.Cells.GroupBy(cell => Math.Round(cell.Value / (Math.Abs(cell.Value) + 1), 5)).ToList();
        var total = (double)seen.Cells.Sum(cell => cell.Rows);
        double Share(IEnumerable<Tally.Cell> cells) => cells.Sum(cell => cell.Rows) / total;
        var isEvident =
            seen.Count >= ManyValues
                ? IsSmooth(seen) && total * (1 - counts.Max(Share)) >= LeastEvidence
                : counts.Sum(same => same.Sum(cell => cell.Rows - 1) * (1 - Share(same))) >= LeastEvidence;
        return isEvident ? seen.Cells.ToDictionary(cell => cell.Past, cell => cell.Value) : null;
    }

    /// <summary>Its last value and the lag decide it, as they do a spell's length; its last value alone does not.</summary>
    private bool IsRecursive(double[] values)
    {
        var cells = new Tally();
        foreach (var row in rows)
        {
            if (!Has(values, row) || _before[row] == Rows.None || Missing.Is(values[_before[row]]))
                continue;
            if (!cells.Admits(values[row], Lag(row), values[_before[row]]) || cells.Count > Math.Min(MostCells, rows.Length / 4))
                return false;
        }
        return cells.Departures() >= LeastEvidence;
    }

    /// <summary>
    /// It is 0 at some value of the lag, even in units in which it is often not: a product with an unlisted factor.
    /// </summary>
    private bool VanishesInSomeState(double[] values)
    {
        var (broken, zeros) = (new Tally(), new Tally());
        var first = rows.AsSpan(0, Math.Min(rows.Length, MostCells));
        foreach (var row in first)
        {
            if (values[row] == 0 && Has(values, row))
                zeros.Admits(0, Lag(row));
        }
        for (var at = 0; at < first.Length && broken.Count < zeros.Count; at++)
        {
            if (values[first[at]] != 0 && Has(values, first[at]) && zeros.Has(Lag(first[at])))
                broken.Admits(0, Lag(first[at]));
        }
        Tally.Cell? commonest = null;
        foreach (var cell in zeros.Cells)
            commonest = !broken.Has(cell.Past) && !(commonest?.Rows >= cell.Rows) ? cell : commonest;
        if (commonest is not { Past: var state })
            return false;
        var known = Array.FindAll(rows, row => Has(values, row));
        var (units, evidence) = (UnitRows.By(SampleRequest.PanelOf(data.Data).Ids, known), 0.0);
        for (var unit = 0; unit < units.Units; unit++)
        {
            var (inState, nonzero) = (0.0, 0.0);
            foreach (var row in units[unit])
            {
                if (Lag(row) == state && values[row] != 0)
                    return false;
                (inState, nonzero) = (inState + (Lag(row) == state ? 1 : 0), nonzero + (values[row] != 0 ? 1 : 0));
            }
            evidence += inState * nonzero / units.Count(unit);
        }
        return evidence >= LeastEvidence;
    }
}
