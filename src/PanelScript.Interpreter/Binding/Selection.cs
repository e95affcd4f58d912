namespace PanelScript.Interpreter;

/// <summary>The rows that a command works on, after if, in, by and weights.</summary>
/// <param name="Rows">In ascending order. Rows whose weight is zero or missing are left out, as in Stata.</param>
/// <param name="Weights">Indexed by the row of the data, not by the place in
/// <paramref name="Rows"/>; null without weights.</param>
internal sealed record Selection(int[] Rows, double[]? Weights = null, WeightKinds WeightKind = WeightKinds.None)
{
    /// <summary>How many rows met if and in, but had a zero or missing weight.</summary>
    public int Unweighted { get; init; }

    public int Count => Rows.Length;

    public static Selection Of(Invocation call, Workspace workspace)
    {
        var rows = InRange(call.In, call.Line, workspace.Data);
        if (call.If is not null)
            rows = new Binder(workspace, call.By).Number(call.If).Where(rows);
        return call.Weight is null
            ? new(rows)
            : Weighted(rows, new Binder(workspace, call.By).Number(call.Weight), call.WeightKind, workspace.Data);
    }

    /// <summary>The rows of an <c>in</c> range or of the line's by-group; all rows if there is neither.</summary>
    public static int[] InRange(RowRange? range, CommandLine? line, Dataset data)
    {
        var (first, end) = (0L, (long)data.RowCount);
        if (line?.By is { } by)
        {
            if (range is not null)
                throw new ScriptError(190, "in may not be combined with by");
            if (line.Group is { } group)
                (first, end) = (by.Starts[group], by.Starts[group + 1]);
        }
        else if (range is not null)
        {
            (first, end) = (
                range.First < 0 ? end + range.First : range.First - 1,
                range.Last < 0 ? end + range.Last + 1 : range.Last
            );
            if (first < 0 || end > data.RowCount || first >= end)
                throw Errors.Invalid("observation numbers out of range", $"there are {data.RowCount:N0} observations");
        }

        return Data.Rows.From((int)first, (int)(end - first));
    }

    public double WeightOf(int row) => Weights?[row] ?? 1;

    /// <summary>Marks come first, since a list that grows would take several times the memory of the rows.</summary>
    public Selection Where(Predicate<int> keep)
    {
        var marks = Array.ConvertAll(Rows, keep.Invoke);
        if (!marks.Contains(false))
            return this;
        var kept = Data.Rows.Where(marks);
        for (var at = 0; at < kept.Length; at++)
            kept[at] = Rows[kept[at]];
        return this with { Rows = kept };
    }

    /// <summary>The rows in which none of the columns is missing.</summary>
    public Selection Complete(params IEnumerable<double[]> columns) =>
        columns.Aggregate(this, (selection, column) => selection.Where(row => !Missing.Is(column[row])));

    /// <summary>True in each selected row of the data.</summary>
    public bool[] Marks(int rowCount)
    {
        var marks = new bool[rowCount];
        foreach (var row in Rows)
            marks[row] = true;
        return marks;
    }

    private static Selection Weighted(int[] rows, NumberNode weight, WeightKinds kind, Dataset data)
    {
        var (values, weights) = (weight.Evaluate(rows), new double[data.RowCount]);
        for (var i = 0; i < rows.Length; i++)
        {
            if (Missing.Is(values[i]))
                continue;
            if (values[i] < 0 && kind != WeightKinds.Importance)
                throw new ScriptError(
                    402,
                    "negative weights encountered",
                    $"observation {rows[i] + 1} has the weight {values[i]}"
                );
            if (kind == WeightKinds.Frequency && values[i] != Math.Floor(values[i]))
                throw new ScriptError(
                    401,
                    "may not use noninteger frequency weights",
                    $"observation {rows[i] + 1} has the weight {values[i]}"
                );
            weights[rows[i]] = values[i];
        }
        var kept = Array.FindAll(rows, row => weights[row] != 0);
        return new(kept, weights, kind) { Unweighted = rows.Length - kept.Length };
    }
}
