namespace PanelScript.Estimation;

/// <summary>
/// The gaps in an equation's units, across which a discrete outcome is summed out. Each row of a gap is one transition between
/// two states. A unit lists its plain rows, then each gap, the longest first: from the last seen state to each unseen one, from
/// each to each for every further unseen period, and from each to the state that is seen next.
/// </summary>
/// <param name="lengths">For each unit, the number of unseen periods in each of its gaps.</param>
internal sealed class UnitGaps(int states, UnitRows lengths, UnitRows rows)
{
    public int States { get; } = states;

    public static int RowsOfGap(int states, int length) => length == 0 ? 0 : states * (2 + ((length - 1) * states));

    public int PlainRows(int unit)
    {
        var count = rows.Count(unit);
        foreach (var length in lengths[unit])
            count -= RowsOfGap(States, length);
        return count;
    }

    /// <summary>The length of a unit's gap of some rank; 0 if it has fewer.</summary>
    public int Length(int unit, int rank) => rank < lengths.Count(unit) ? lengths[unit][rank] : 0;

    /// <summary>
    /// Units with near keys have similar gaps, so that their lanes need little padding. It holds the four longest, then the rows.
    /// </summary>
    public uint SortKey(int unit)
    {
        var key = 0;
        for (var rank = 0; rank < 4; rank++)
            key = (key << 5) + Math.Min(Length(unit, rank), 31);
        return ((uint)key << 12) + (uint)Math.Min(rows.Count(unit), 4095);
    }

    /// <summary>Null if none of the units has a gap.</summary>
    public GapShape? ShapeOf(ReadOnlySpan<int> units, int lanes)
    {
        var (ranks, most, fewest) = (0, 0, units.Length == lanes ? int.MaxValue : 0);
        foreach (var unit in units)
        {
            var plain = PlainRows(unit);
            (ranks, most, fewest) = (Math.Max(ranks, lengths.Count(unit)), Math.Max(most, plain), Math.Min(fewest, plain));
        }
        var (longest, shortest) = (new int[ranks], new int[ranks]);
        for (var rank = 0; rank < ranks; rank++)
        {
            shortest[rank] = units.Length == lanes ? int.MaxValue : 0;
            foreach (var unit in units)
            {
                longest[rank] = Math.Max(longest[rank], Length(unit, rank));
                shortest[rank] = Math.Min(shortest[rank], Length(unit, rank));
            }
        }
        return ranks == 0 ? null : new(States, most, fewest, longest, shortest);
    }

    /// <summary>The rows of some units, lane by lane, each part padded to the shape with a row that is only a filler.</summary>
    public UnitRows Aligned(ReadOnlySpan<int> units, GapShape shape)
    {
        var aligned = new int[units.Length * shape.Rows];
        for (var lane = 0; lane < units.Length; lane++)
        {
            var unit = units[lane];
            var own = rows[unit];
            var target = aligned.AsSpan(lane * shape.Rows, shape.Rows);
            target.Fill(own[0]);
            own[..PlainRows(unit)].CopyTo(target);
            own = own[PlainRows(unit)..];
            target = target[shape.PlainRows..];
            for (var rank = 0; rank < lengths.Count(unit); rank++)
            {
                var (count, room) = (RowsOfGap(States, Length(unit, rank)), RowsOfGap(States, shape.Longest[rank]));
                own[..(count - States)].CopyTo(target);
                own[(count - States)..count].CopyTo(target[(room - States)..]);
                own = own[count..];
                target = target[room..];
            }
        }
        return new(aligned, Array.ConvertAll(Data.Rows.All(units.Length + 1), lane => lane * shape.Rows));
    }
}

/// <summary>
/// The room that a batch of units needs: the most and fewest plain rows, and the same for the gap of each rank.
/// </summary>
internal sealed record GapShape(int States, int PlainRows, int FullPlainRows, int[] Longest, int[] Shortest)
{
    public int Rows { get; } = PlainRows + Longest.Sum(length => UnitGaps.RowsOfGap(States, length));
}
