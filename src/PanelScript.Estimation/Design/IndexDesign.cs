namespace PanelScript.Estimation;

/// <summary>A regressor with its values by row of the data, and whether it is estimated.</summary>
internal sealed record DesignColumn(Regressor Regressor, ModelColumn Column, Status Status)
{
    public double[] Values => Column.Values;

    public string Name => Regressor.NameWhen(omitted: Status != Status.Estimated);
}

/// <summary>One linear index as a command states it: every column that e(b) lists, estimated or not.</summary>
internal sealed record IndexDesign(
    string Equation,
    IReadOnlyList<DesignColumn> Columns,
    bool HasConstant = true,
    double[]? Offset = null
)
{
    /// <summary>The values of the columns that are estimated.</summary>
    public double[][] Kept => Array.ConvertAll(KeptColumns, column => column.Values);

    /// <summary>The same, with none made whole.</summary>
    public ModelColumn[] KeptColumns =>
        [.. Columns.Where(column => column.Status == Status.Estimated).Select(column => column.Column)];

    public IndexDesign ConstantOnly => this with { Columns = [] };

    /// <summary>Omits each column that the constant and those before it explain in these rows.</summary>
    public IndexDesign WithoutCollinear(int[] rows, bool besideConstant)
    {
        var kept = KeptColumns;
        return kept.Length == 0 ? this : Omitting(Collinear(ModelColumn.AsArrays(kept), rows, besideConstant));
    }

    /// <summary>Takes a mark for each column of <see cref="Kept"/>.</summary>
    public IndexDesign Omitting(bool[] omitted)
    {
        var next = 0;
        DesignColumn Marked(DesignColumn column) =>
            column.Status == Status.Estimated && omitted[next++] ? column with { Status = Status.Omitted } : column;
        return this with { Columns = [.. Columns.Select(Marked)] };
    }

    /// <summary>Every column's coefficient, given those of <see cref="Kept"/> and then the constant.</summary>
    public List<Reported> Report(IReadOnlyList<(Quantity Quantity, Status Status)> estimated)
    {
        var (reported, next) = (new List<Reported>(), 0);
        foreach (var column in Columns)
        {
            var (quantity, status) = column.Status == Status.Estimated ? estimated[next++] : (0, column.Status);
            reported.Add(
                new(new(Equation, column.Regressor.NameWhen(status is Status.Base or Status.Omitted)), quantity, status)
            );
        }
        if (HasConstant)
            reported.Add(new(new(Equation, CoefficientName.Constant), estimated[next].Quantity, estimated[next].Status));
        return reported;
    }

    public static bool[] Collinear(IReadOnlyList<double[]> columns, int[] rows, bool besideConstant)
    {
        var reduced = new ReducedColumns(
            columns,
            rows,
            null,
            besideConstant ? LinearModel.Ones(ModelColumn.Of(columns)[0].Length) : null
        );
        return Array.ConvertAll(ReducedColumns.Basis(reduced.Columns), direction => direction is null);
    }
}
