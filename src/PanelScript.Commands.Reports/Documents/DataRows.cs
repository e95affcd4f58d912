namespace PanelScript.Commands.Reports;

/// <summary>Rows of the data, or of a matrix, as a table with one heading row.</summary>
internal static class DataRows
{
    /// <param name="style">Null for each variable's own format. Value labels come first.</param>
    public static PublishedTable Of(List<Variable> variables, int[] rows, Dataset data, CellNumberFormat? style)
    {
        TableCell Cell(Variable variable, int row) =>
            variable.IsString
            || DisplayFormat.Of(variable).Time is not null
            || data.LabelOf(variable, variable.Numbers[row]) is not null
                ? new(Cells.Show(data, variable, row))
                : (style ?? new(DisplayFormat.Of(variable).Text)).Cell(variable.Numbers[row]);
        var table = new PublishedTable();
        table.Head.Add([.. variables.Select(variable => new TableCell(variable.Name))]);
        table.Body.AddRange(rows.Select(row => variables.Select(variable => Cell(variable, row)).ToArray()));
        return table;
    }

    public static PublishedTable Of(LabeledMatrix matrix, CellNumberFormat style, Func<string, string> label)
    {
        var table = new PublishedTable();
        table.Head.Add([TableCell.Blank, .. matrix.ColumnNames.Select(name => new TableCell(label($"{name}")))]);
        foreach (var (i, name) in matrix.RowNames.Index())
            table.Body.Add([new(label($"{name}")), .. matrix.ColumnNames.Select((_, j) => style.Cell(matrix[i, j]))]);
        return table;
    }
}
