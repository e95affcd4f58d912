namespace PanelScript.Data;

/// <summary>The rows that share each combination of key values. Groups are numbered in ascending order of their keys.</summary>
internal sealed class Groups
{
    private Groups(int[] order, int[] starts) => (Order, Starts) = (order, starts);

    /// <summary>All rows, group after group; within a group, in the order of the data.</summary>
    public int[] Order { get; }

    /// <summary>Where each group starts in <see cref="Order"/>, and at the end the number of rows.</summary>
    public int[] Starts { get; }

    public int Count => Starts.Length - 1;

    public ReadOnlySpan<int> this[int group] => Order.AsSpan(Starts[group], Starts[group + 1] - Starts[group]);

    /// <summary>Groups rows in any order without moving them. With no keys, all rows form one group.</summary>
    public static Groups Of(IReadOnlyList<Variable> keys, int rowCount)
    {
        if (RowOrder.IsAscending(keys, rowCount))
        {
            var rows = Rows.All(rowCount);
            return new(rows, Boundaries(keys, rows));
        }
        if (keys is [{ IsString: false } key] && Counted(key.NumberArray) is { } counted)
        {
            return counted;
        }
        var (order, codes) = RowOrder.Sort(keys, rowCount);
        if (codes is null)
        {
            return new(order, Boundaries(keys, order));
        }
        var starts = new bool[rowCount + 1];
        starts[0] = starts[^1] = true;
        for (var i = 1; i < rowCount; i++)
        {
            starts[i] = codes[i] != codes[i - 1];
        }
        return new(order, Rows.Where(starts));
    }

    /// <summary>Groups only some rows, given in ascending order.</summary>
    public static Groups Of(IReadOnlyList<Variable> keys, int[] rows)
    {
        if (keys.Count > 0 && rows.Length == keys[0].Length)
        {
            return Of(keys, rows.Length);
        }
        var groups = Of([.. keys.Select(key => key.Take(rows))], rows.Length);
        return new(Rows.Take(rows, groups.Order, Rows.None), groups.Starts);
    }

    /// <summary>For <c>by</c>: the first row of each run of equal keys, and at the end the number of rows.</summary>
    public static int[] Boundaries(IReadOnlyList<Variable> keys, int rowCount) => Boundaries(keys, Rows.All(rowCount));

    /// <summary>The first row of each group.</summary>
    public int[] FirstRows() => Rows.Take(Order, Starts.AsSpan(0, Count), Rows.None);

    /// <summary>A row whose group has others, or <see cref="Rows.None"/>.</summary>
    public int RepeatedRow()
    {
        for (var group = 0; group < Count; group++)
        {
            if (this[group].Length > 1)
            {
                return this[group][0];
            }
        }
        return Rows.None;
    }

    /// <summary>A column that has its group's value in each row, and is missing in rows of no group.</summary>
    public double[] Spread(int rowCount, Func<int, double> valueOfGroup)
    {
        var column = Order.Length == rowCount ? ColumnMemory.Allocate<double>(rowCount) : Missing.Column(rowCount);
        for (var group = 0; group < Count; group++)
        {
            var value = valueOfGroup(group);
            foreach (var row in this[group])
            {
                column[row] = value;
            }
        }
        return column;
    }

    /// <summary>The group of each row, where all rows were grouped.</summary>
    public int[] Membership()
    {
        var membership = new int[Order.Length];
        for (var group = 0; group < Count; group++)
        {
            foreach (var row in this[group])
            {
                membership[row] = group;
            }
        }
        return membership;
    }

    /// <summary>
    /// Identifiers are mostly whole numbers that span no more than the rows, and one count sorts those. Otherwise null.
    /// </summary>
    private static Groups? Counted(double[] key)
    {
        var (min, max) = (int.MaxValue, int.MinValue);
        foreach (var value in key)
        {
            var whole = (int)value;
            if (whole != value)
                return null;
            (min, max) = (Math.Min(min, whole), Math.Max(max, whole));
        }
        if ((long)max - min > key.Length)
            return null;

        var (next, starts) = (new int[max - min + 1], new List<int> { 0 });
        foreach (var value in key)
            next[(int)value - min]++;
        foreach (ref var count in next.AsSpan())
        {
            var start = starts[^1];
            if (count > 0)
                starts.Add(start + count);
            count = start;
        }
        var order = ColumnMemory.Allocate<int>(key.Length);
        for (var row = 0; row < key.Length; row++)
            order[next[(int)key[row] - min]++] = row;
        return new(order, [.. starts]);
    }

    private static int[] Boundaries(IReadOnlyList<Variable> keys, int[] order)
    {
        var starts = new bool[order.Length + 1];
        starts[0] = starts[^1] = true;
        foreach (var key in keys)
        {
            if (key.IsString)
            {
                MarkChanges(key.Strings, order, starts);
            }
            else
            {
                MarkChanges(key.Numbers, order, starts);
            }
        }
        return Rows.Where(starts);
    }

    private static void MarkChanges<T>(ReadOnlySpan<T> values, int[] order, bool[] starts)
        where T : IEquatable<T>
    {
        for (var i = 1; i < order.Length; i++)
        {
            starts[i] |= !values[order[i]].Equals(values[order[i - 1]]);
        }
    }
}
