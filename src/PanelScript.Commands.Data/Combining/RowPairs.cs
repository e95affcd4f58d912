namespace PanelScript.Commands.Data;

/// <summary>
/// For each combined row, its row in the master and in the using data; <see cref="Rows.None"/> where it has none.
/// </summary>
internal sealed record RowPairs(int[] Master, int[] Using)
{
    public static RowPairs From(List<(int Master, int Using)> pairs)
    {
        var (master, other) = (new int[pairs.Count], new int[pairs.Count]);
        for (var i = 0; i < master.Length; i++)
            (master[i], other[i]) = pairs[i];
        return new(master, other);
    }

    /// <summary>The using rows alongside the master's, or below them.</summary>
    public static RowPairs Offset(int masterRows, int usingRows, int firstUsingRow)
    {
        var count = Dataset.RequireRoomFor(Math.Max(masterRows, (double)firstUsingRow + usingRows));
        var (master, other) = (Rows.All(count), new int[count]);
        master.AsSpan(masterRows).Fill(Rows.None);
        for (var row = 0; row < count; row++)
            other[row] = row >= firstUsingRow && row - firstUsingRow < usingRows ? row - firstUsingRow : Rows.None;
        return new(master, other);
    }
}
