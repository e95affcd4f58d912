namespace PanelScript.Commands.Data;

/// <summary>The ranks of a column within some rows. Tied values share the mean of their ranks.</summary>
internal sealed class Ranks
{
    public Ranks(double[] column, int[] rows)
    {
        var (values, order) = (Rows.Take(column, rows, Missing.Value), (int[])rows.Clone());
        Array.Sort(values, order);
        ByRow = Missing.Column(column.Length);
        for (int start = 0, end = 1; start < values.Length; start = end++)
        {
            while (end < values.Length && values[end] == values[start])
                end++;
            double tied = end - start;
            Ties += (tied * tied * tied) - tied;
            foreach (var row in order.AsSpan(start..end))
                ByRow[row] = start + ((tied + 1) / 2);
        }
    }

    /// <summary>Missing outside the rows.</summary>
    public double[] ByRow { get; }

    /// <summary>The sum of t³ − t over the runs of t tied values, by which ties lower a rank sum's variance.</summary>
    public double Ties { get; }

    public double Sum(IEnumerable<int> rows) => rows.Sum(row => ByRow[row]);
}
