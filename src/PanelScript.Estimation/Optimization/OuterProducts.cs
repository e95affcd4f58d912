namespace PanelScript.Estimation;

/// <summary>Adds the outer products of vectors to a symmetric matrix. Long ones wait, and are then added many at once.</summary>
internal sealed class OuterProducts(Square sum)
{
    private const int Together = 128,
        LeastLength = 48;

    // One row for each of the vectors' places.
    private double[]? waiting;
    private int count;

    /// <param name="used">The vector is 0 in all other places.</param>
    /// <param name="times">Is not negative.</param>
    public void Add(double[] vector, List<int> used, double times)
    {
        if (used.Count < Math.Max(LeastLength, sum.Order / 4))
        {
            foreach (var a in used)
            {
                var row = sum.Row(a);
                foreach (var b in used)
                    row[b] += times * vector[a] * vector[b];
            }
            return;
        }
        waiting ??= new double[Together * sum.Order];
        var root = Math.Sqrt(times);
        for (var a = 0; a < vector.Length; a++)
            waiting[(a * Together) + count] = root * vector[a];
        if (++count == Together)
            AddWaiting();
    }

    /// <summary>The sum is not complete until this is called.</summary>
    public void Finish()
    {
        if (waiting is null)
            return;
        AddWaiting();
        sum.MirrorLower();
    }

    private void AddWaiting()
    {
        var rows = new MatrixRows(waiting!, 0, sum.Order, Together);
        RowProducts.Add(sum.AllRows, 1, rows, rows, count, isLower: true);
        count = 0;
    }
}
