namespace PanelScript.Estimation;

/// <summary>A formula evaluated on a run of rows: its columns, its indexes, and the response with its slopes.</summary>
internal sealed class PredictionStrip(Formula formula, Scenario scenario)
{
    // Central differences of analytic slopes: the error is about the square of this.
    private const double RelativeStep = 2e-5;

    private readonly double[][] indexes = Response.Strips(formula.Response.Indexes);
    private readonly double[][]?[] curvatures = new double[formula.Response.Indexes][][];
    private readonly bool[] curved = new bool[formula.Response.Indexes];
    private readonly double[][] below = Response.Strips(formula.Response.Indexes);
    private readonly double[] unused = new double[Response.StripLength],
        moved = new double[Response.StripLength];

    private List<CodedFactor> coded = [];

    // For each term; null for those of a coded factor.
    private double[]?[]? columns;

    public int Count { get; private set; }

    public double[] Values { get; } = new double[Response.StripLength];

    /// <summary>For each index.</summary>
    public double[][] Slopes { get; } = Response.Strips(formula.Response.Indexes);

    public void Load(ReadOnlySpan<int> rows)
    {
        Count = rows.Length;
        Array.Clear(curved);
        Array.ForEach(indexes, Array.Clear);
        columns ??= NewColumns();
        for (var k = 0; k < columns.Length; k++)
        {
            if (columns[k] is not { } column)
                continue;
            var term = formula.Terms[k];
            Array.Fill(column, 1);
            foreach (var factor in term.Regressor?.Factors ?? [])
                scenario.Multiply(factor, rows, column);
            if (term.Fixed is { } values)
            {
                var units = term.UnitOfRow;
                for (var row = 0; row < rows.Length; row++)
                {
                    var value = values[units?[rows[row]] ?? rows[row]];
                    column[row] *= Observed.Is(value) ? value : double.NaN;
                }
            }
            Linear.AddScaled(indexes[term.Index], term.Coefficient.Value, column.AsSpan(0, Count));
        }
        foreach (var factor in coded)
            factor.AddTo(indexes[factor.Index], rows, formula.Terms);
        formula.Response.Evaluate(indexes, Count, Values, Slopes);
    }

    /// <summary>Adds to each term's sum its column times some values, which are given by index and row.</summary>
    public void AddProducts(double[] sums, double[][] byIndex)
    {
        for (var k = 0; k < columns!.Length; k++)
        {
            if (columns[k] is { } column)
                sums[k] += Linear.Dot(byIndex[formula.Terms[k].Index].AsSpan(0, Count), column);
        }
        foreach (var factor in coded)
        {
            for (var row = 0; row < Count; row++)
            {
                if (factor.TermOfRow[row] is >= 0 and var term)
                    sums[term] += byIndex[factor.Index][row];
            }
        }
    }

    public bool IsComplete(int row)
    {
        foreach (var index in indexes)
        {
            if (double.IsNaN(index[row]))
                return false;
        }
        return true;
    }

    /// <summary>One row's prediction with its gradient.</summary>
    public Quantity Prediction(int row, int parameters)
    {
        var gradient = new double[parameters];
        void Add(PredictorTerm term, double value) => term.Coefficient.AddGradientTo(gradient, Slopes[term.Index][row] * value);
        for (var k = 0; k < columns!.Length; k++)
        {
            if (columns[k] is { } column)
                Add(formula.Terms[k], column[row]);
        }
        foreach (var factor in coded)
        {
            if (factor.TermOfRow[row] is >= 0 and var term)
                Add(formula.Terms[term], 1);
        }
        return Quantity.WithGradient(Values[row], gradient);
    }

    /// <summary>The derivative of each slope in one index.</summary>
    public double[][] Curvatures(int index)
    {
        var above = curvatures[index] ??= Response.Strips(indexes.Length);
        if (curved[index])
            return above;
        var (step, original) = (RelativeStep * formula.Response.Scale, indexes[index]);
        indexes[index] = moved;
        for (var side = 1; side >= -1; side -= 2)
        {
            for (var row = 0; row < Count; row++)
                moved[row] = original[row] + (side * step);
            formula.Response.Evaluate(indexes, Count, unused, side > 0 ? above : below);
        }
        (indexes[index], curved[index]) = (original, true);
        for (var m = 0; m < above.Length; m++)
        {
            for (var row = 0; row < Count; row++)
                above[m][row] = (above[m][row] - below[m][row]) * (0.5 / step);
        }
        return above;
    }

    private double[]?[] NewColumns()
    {
        coded = CodedFactor.In(formula, scenario);
        var isCoded = new bool[formula.Terms.Count];
        foreach (var factor in coded)
        {
            foreach (var term in factor.Terms)
                isCoded[term] = true;
        }
        return Array.ConvertAll(isCoded, lacks => lacks ? null : new double[Response.StripLength]);
    }
}
