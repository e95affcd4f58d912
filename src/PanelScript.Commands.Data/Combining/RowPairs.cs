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

    /// <summary>The using rows alongside the master's.</summary>
    public static RowPairs SideBySide(int masterRows, int usingRows)
    {
        var count = Math.Max(masterRows, usingRows);
        var (master, other) = (Rows.All(count), Rows.All(count));
        master.AsSpan(masterRows).Fill(Rows.None);
        other.AsSpan(usingRows).Fill(Rows.None);
        return new(master, other);
    }
}
