namespace PanelScript.Estimation;

/// <summary>Solves linear constraints for some of the working parameters, which then follow from the free ones.</summary>
internal sealed class FreeParameters
{
    private const double Rounding = 1e-11;

    // For each parameter that was solved for: the weights of the others, and then the target.
    private readonly Dictionary<int, double[]> solved = [];
    private readonly int count;

    /// <param name="terms">They must not be centred if there are constraints.</param>
    public FreeParameters(IReadOnlyList<IndexColumns.Term> terms, IReadOnlyList<LinearConstraint> constraints)
    {
        count = terms.Count;
        foreach (var constraint in constraints)
            Add([.. terms.Select(term => constraint.Weights.GetValueOrDefault(term.Name) / term.Spread), constraint.Target]);
        Positions = Array.FindAll(Data.Rows.All(count), k => !solved.ContainsKey(k));
    }

    /// <summary>The places of the free parameters among all.</summary>
    public int[] Positions { get; }

    /// <summary>Whether the constraints leave a parameter only one value.</summary>
    public bool IsFixed(int position) => solved.TryGetValue(position, out var row) && Array.TrueForAll(Positions, k => row[k] == 0);

    /// <summary>All the parameters, written in the free ones.</summary>
    public Quantity[] All(double[] free)
    {
        var all = new Quantity[count];
        foreach (var (j, k) in Positions.Index())
            all[k] = Quantity.Parameter(j, free[j]);
        foreach (var (k, row) in solved)
        {
            var slopes = Array.ConvertAll(Positions, other => -row[other]);
            all[k] = Quantity.WithGradient(row[^1] + Linear.Dot(slopes, free), slopes);
        }
        return all;
    }

    /// <summary>A gradient in all the parameters, as one in the free ones.</summary>
    public double[] Reduced(ReadOnlySpan<double> gradient)
    {
        var reduced = new double[Positions.Length];
        for (var j = 0; j < reduced.Length; j++)
        {
            reduced[j] = gradient[Positions[j]];
            foreach (var (k, row) in solved)
                reduced[j] -= row[Positions[j]] * gradient[k];
        }
        return reduced;
    }

    public Square Reduced(Square information)
    {
        if (solved.Count == 0)
            return information;
        var half = Array.ConvertAll(Data.Rows.All(count), k => Reduced(information.Row(k)));
        var whole = Array.ConvertAll(Data.Rows.All(Positions.Length), j => Reduced(Array.ConvertAll(half, row => row[j])));
        return Square.From(Positions.Length, (a, b) => whole[a][b]);
    }

    /// <summary>Takes a multiple of one row from another, and clears what is left of a cancellation.</summary>
    private static void Eliminate(double[] row, int position, double[] by)
    {
        var factor = row[position];
        for (var k = 0; k < row.Length; k++)
            row[k] = row[k] - (factor * by[k]) is var rest && Math.Abs(rest) > Rounding * Math.Abs(row[k]) ? rest : 0;
    }

    private void Add(double[] row)
    {
        foreach (var (position, earlier) in solved)
            Eliminate(row, position, earlier);
        var pivot = Enumerable.Range(0, count).DefaultIfEmpty(-1).MaxBy(k => k < 0 ? 0 : Math.Abs(row[k]));
        if (pivot < 0 || row[pivot] == 0)
        {
            if (row[^1] != 0)
                throw new EstimationException(412, "the constraints contradict each other", "an omitted coefficient counts as 0");
            return;
        }
        var unit = Array.ConvertAll(row, weight => weight / row[pivot]);
        foreach (var earlier in solved.Values)
            Eliminate(earlier, pivot, unit);
        solved[pivot] = unit;
    }
}
