namespace PanelScript.Data;

/// <summary>Lists of row numbers, counted from 0.</summary>
internal static class Rows
{
    /// <summary>Stands for a row that does not exist, such as the lag across a gap.</summary>
    public const int None = -1;

    public static int[] All(int count) => From(0, count);

    public static int[] From(int first, int count)
    {
        var rows = ColumnMemory.Allocate<int>(count);
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i] = first + i;
        }
        return rows;
    }

    public static int[] Where(ReadOnlySpan<bool> chosen)
    {
        var rows = new int[chosen.Length - chosen.Count(false)];
        for (int row = 0, next = 0; row < chosen.Length; row++)
        {
            if (chosen[row])
            {
                rows[next++] = row;
            }
        }
        return rows;
    }

    /// <summary>cells[rows[i]] for each i, and <paramref name="absent"/> where the row is <see cref="None"/>.</summary>
    public static T[] Take<T>(T[] cells, ReadOnlySpan<int> rows, T absent)
    {
        var taken = ColumnMemory.Allocate<T>(rows.Length);
        for (var i = 0; i < rows.Length; i++)
        {
            taken[i] = rows[i] < 0 ? absent : cells[rows[i]];
        }
        return taken;
    }
}
