using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>
/// The transitions across a sample's gaps, as further rows after those of the data, and the values that columns take in them.
/// </summary>
internal sealed class Bridge
{
    // Past this, the time variable most likely counts something finer than the waves.
    private const int MostUnseenPerSeenRow = 25;

    private readonly SpellSample sample;
    private readonly double[] outcome;
    private readonly List<Period> periods;
    private readonly List<Transition> transitions;

    // The values that a gap's periods may take, and then any that only a first outcome has.
    private readonly List<double> states;

    // Where each row of the data lies in the panel's order.
    private readonly int[] positions;

    public Bridge(SpellSample sample, double[] outcome)
    {
        (this.sample, this.outcome) = (sample, outcome);
        states = [.. Observed.Levels(outcome, sample.Modelled.Rows)];
        var (levels, unseen) = (states.Count, CountUnseen(states.Count));
        (periods, transitions) = (new(2 * unseen), new(unseen * levels * Math.Max(levels, 2)));
        var (rows, lengths) = (new List<int>(sample.Modelled.Rows.Length + transitions.Capacity), new List<int>());
        var (rowStarts, lengthStarts) = (new int[sample.Units + 1], new int[sample.Units + 1]);
        var gaps = new List<Gap>();
        for (var unit = 0; unit < sample.Units; unit++)
        {
            var seen = sample.Spells[unit];
            gaps.Clear();
            for (var at = 1; at < seen.Length; at++)
            {
                if (Unseen(seen[at - 1], seen[at]) is > 0 and var length)
                    gaps.Add(new(length, at));
                else
                    rows.Add(seen[at]);
            }
            gaps.Sort((a, b) => a.Length != b.Length ? b.Length - a.Length : b.At - a.At);
            foreach (var (length, at) in gaps)
            {
                var first = transitions.Count;
                AddGap(seen[at - 1], seen[at], length, levels);
                for (var added = first; added < transitions.Count; added++)
                    rows.Add(outcome.Length + added);
                lengths.Add(length);
            }
            (rowStarts[unit + 1], lengthStarts[unit + 1]) = (rows.Count, lengths.Count);
        }
        Rows = new([.. rows], rowStarts);
        Gaps = new(levels, new([.. lengths], lengthStarts), Rows);
        positions = ColumnMemory.Allocate<int>(outcome.Length);
        var order = sample.Panel.Units.Rows;
        for (var position = 0; position < order.Length; position++)
            positions[order[position]] = position;
    }

    /// <summary>The rows of the dynamic equation, laid out as <see cref="UnitGaps"/> says.</summary>
    public UnitRows Rows { get; }

    public UnitGaps Gaps { get; }

    /// <summary>The rows that lead from one seen state to each unseen one. Their probabilities must add up to 1.</summary>
    public int[] FirstTransitions => [.. Enumerable.Range(outcome.Length, Gaps.States)];

    /// <summary>The outcome in every row: a transition's is the state that it leads to.</summary>
    public double[] Outcomes() => Extended(outcome, transition => states[transition.To]);

    /// <summary>A column that is a function of the lagged state times a part that does not depend on it.</summary>
    /// <param name="values">The whole column, by row of the data.</param>
    /// <param name="exogenous">By row of the data; null for 1.</param>
    public double[] Column(double[] values, double[]? exogenous, Func<double, double> ofState)
    {
        var filled = exogenous is null ? null : InPeriods(exogenous);
        double[] byState = [.. states.Select(ofState)];
        return Extended(values, transition => byState[transition.From] * (filled?[transition.Period] ?? 1));
    }

    /// <summary>By row of the data: a row's own value, plus those of the transitions that lead into it from a gap.</summary>
    public double[] Folded(double[] values)
    {
        var folded = values[..outcome.Length];
        for (var at = 0; at < transitions.Count; at++)
        {
            if (periods[transitions[at].Period].Row is >= 0 and var row)
                folded[row] += values[outcome.Length + at];
        }
        return folded;
    }

    /// <summary>A column that is 0 in every unseen period.</summary>
    public double[] SeenOnly(double[] values) =>
        Extended(values, transition => periods[transition.Period].Row is >= 0 and var row ? values[row] : 0);

    private double[] Extended(double[] values, Func<Transition, double> value)
    {
        var extended = ColumnMemory.Allocate<double>(values.Length + transitions.Count);
        values.CopyTo(extended, 0);
        for (var at = 0; at < transitions.Count; at++)
            extended[values.Length + at] = value(transitions[at]);
        return extended;
    }

    private int Unseen(int before, int after) =>
        (int)Math.Round((sample.Panel.Time[after] - sample.Panel.Time[before]) / sample.Panel.Delta) - 1;

    /// <summary>Refuses more unseen periods than can be summed out.</summary>
    private int CountUnseen(int levels)
    {
        double unseen = sample.Units - sample.Spells.Rows.Length;
        for (var unit = 0; unit < sample.Units; unit++)
            unseen += (sample.Last[unit] - sample.First[unit]) / sample.Panel.Delta;
        if (unseen > MostUnseenPerSeenRow * (double)sample.Spells.Rows.Length)
            throw new EstimationException(
                EstimationException.BadData,
                FormattableString.Invariant(
                    $"gaps(bridge) would sum out {unseen:N0} unseen periods between {sample.Spells.Rows.Length:N0} rows"
                ),
                "set the distance between waves with xtset's delta(), or number them with egen's group()"
            );
        if (unseen * levels * levels > int.MaxValue / 4)
            throw new EstimationException(
                EstimationException.BadData,
                $"gaps(bridge) cannot sum out {levels} categories in so many periods",
                "merge some categories, or use gaps(split)"
            );
        return (int)unseen;
    }

    private void AddGap(int before, int after, int length, int levels)
    {
        var (start, end) = (StateOf(outcome[before]), StateOf(outcome[after]));
        for (var step = 1; step <= length + 1; step++)
        {
            var (opens, closes) = (step == 1, step > length);
            periods.Add(new(before, sample.Panel.Time[before] + (step * sample.Panel.Delta), closes ? after : Data.Rows.None));
            for (var from = 0; from < (opens ? 1 : levels); from++)
            {
                for (var to = 0; to < (closes ? 1 : levels); to++)
                    transitions.Add(new(periods.Count - 1, opens ? start : from, closes ? end : to));
            }
        }
    }

    private int StateOf(double value)
    {
        for (var place = 0; place < states.Count; place++)
        {
            if (states[place] == value)
                return place;
        }
        states.Add(value);
        return states.Count - 1;
    }

    /// <summary>
    /// A column in each period of a gap: its value in the data; else, for a function of the period alone, that period's; else a
    /// line between the unit's nearest values, or the nearest one at an end.
    /// </summary>
    private double[] InPeriods(double[] values)
    {
        var (order, time) = (sample.Panel.Units.Rows, sample.Panel.Time);
        var ofPeriod = OfPeriodAlone(values);
        var (filled, known) = (ColumnMemory.Allocate<double>(periods.Count), new List<Known>());
        for (var k = 0; k < filled.Length; k++)
        {
            var (before, when, _) = periods[k];
            // Between seen rows, a gap's own ends are the farthest that the nearest values can be.
            if (k == 0 || periods[k - 1].Before != before)
            {
                var last = k;
                while (last + 1 < periods.Count && periods[last + 1].Before == before)
                    last++;
                known.Clear();
                var at = positions[before];
                for (var step = k - 1; step <= last; step++)
                {
                    var period = step < k ? time[before] : periods[step].Time;
                    var hasRow = Math.Abs(time[order[at]] - period) < sample.Panel.Delta / 2;
                    if (hasRow && Observed.Is(values[order[at]]))
                        known.Add(new(period, values[order[at]]));
                    else if (ofPeriod?.TryGetValue(Math.Round(period), out var shared) == true)
                        known.Add(new(period, shared));
                    at += hasRow ? 1 : 0;
                }
            }
            var next = 0;
            while (next < known.Count - 1 && known[next].Time < when)
                next++;
            var (left, right) = (known[Math.Max(0, next - 1)], known[next]);
            filled[k] =
                right.Time == when || next == 0
                    ? right.Value
                    : left.Value + ((right.Value - left.Value) * (when - left.Time) / (right.Time - left.Time));
        }
        return filled;
    }

    /// <summary>The column's value in each period, if all units share it there; otherwise null.</summary>
    private Dictionary<double, double>? OfPeriodAlone(double[] values)
    {
        var byPeriod = new Dictionary<double, double>();
        foreach (var row in sample.Spells.Rows)
        {
            var period = Math.Round(sample.Panel.Time[row]);
            if (Observed.Is(values[row]) && !byPeriod.TryAdd(period, values[row]) && byPeriod[period] != values[row])
                return null;
        }
        return byPeriod;
    }

    /// <summary>
    /// An unseen period, or the seen one that ends a gap and so has a row, with the last row seen before the gap.
    /// </summary>
    private readonly record struct Period(int Before, double Time, int Row);

    /// <summary>Between two of the states, by their places.</summary>
    private readonly record struct Transition(int Period, int From, int To);

    private readonly record struct Gap(int Length, int At);

    private readonly record struct Known(double Time, double Value);
}
