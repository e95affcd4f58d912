using System.Runtime.CompilerServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>Rows of the data, listed unit by unit. Unit i has those from Starts[i] up to Starts[i + 1].</summary>
internal sealed class UnitRows(int[] rows, int[] starts)
{
    public int[] Rows { get; } = rows;

    public int[] Starts { get; } = starts;

    public int Units => Starts.Length - 1;

    public ReadOnlySpan<int> this[int unit] => Rows.AsSpan(Starts[unit], Count(unit));

    /// <summary>A cross-section: each row is a unit.</summary>
    public static UnitRows OneEach(int[] rows) => new(rows, Data.Rows.All(rows.Length + 1));

    public static UnitRows Of(IReadOnlyList<int[]> units)
    {
        var end = 0;
        return new([.. units.SelectMany(unit => unit)], [0, .. units.Select(unit => end += unit.Length)]);
    }

    /// <summary>Groups rows by a key, in ascending order of the key; rows of one unit keep their order.</summary>
    public static UnitRows By(double[] key, int[] rows)
    {
        var ordered = rows;
        for (var at = 1; at < rows.Length; at++)
        {
            if (key[rows[at]] < key[rows[at - 1]])
            {
                ordered = [.. rows.OrderBy(row => key[row])];
                break;
            }
        }
        var starts = new List<int>();
        for (var at = 0; at < ordered.Length; at++)
        {
            if (at == 0 || key[ordered[at]] != key[ordered[at - 1]])
            {
                starts.Add(at);
            }
        }
        starts.Add(ordered.Length);
        return new(ordered, [.. starts]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Count(int unit) => Starts[unit + 1] - Starts[unit];

    /// <summary>Up to <paramref name="take"/> rows of each unit, after its first <paramref name="skip"/>.</summary>
    public UnitRows Slice(int skip, int take = int.MaxValue)
    {
        var starts = new int[Starts.Length];
        for (var unit = 0; unit < Units; unit++)
        {
            starts[unit + 1] = starts[unit] + Math.Clamp(Count(unit) - skip, 0, take);
        }
        var rows = ColumnMemory.Allocate<int>(starts[^1]);
        for (var unit = 0; unit < Units; unit++)
        {
            if (starts[unit + 1] > starts[unit])
            {
                Array.Copy(Rows, Starts[unit] + skip, rows, starts[unit], starts[unit + 1] - starts[unit]);
            }
        }
        return new(rows, starts);
    }

    /// <summary>The same units, with only some of their rows.</summary>
    public UnitRows Where(Predicate<int> keep)
    {
        var (rows, starts) = (new List<int>(), new int[Starts.Length]);
        for (var unit = 0; unit < Units; starts[++unit] = rows.Count)
        {
            foreach (var row in this[unit])
            {
                if (keep(row))
                    rows.Add(row);
            }
        }
        return new([.. rows], starts);
    }

    /// <summary>The rows of some units.</summary>
    public int[] RowsOf(int[] units)
    {
        if (units.Length == Units)
        {
            return Rows;
        }
        var rows = new List<int>();
        foreach (var unit in units)
        {
            rows.AddRange(this[unit]);
        }
        return [.. rows];
    }
}
