namespace PanelScript.Commands.Reports;

/// <summary>The table of sutex and outreg2, sum(): a row for each numeric variable.</summary>
internal static class SummaryRows
{
    /// <param name="statistics">Any of N, mean, sd, min and max.</param>
    public static PublishedTable Of(
        IEnumerable<Variable> variables,
        Selection selection,
        IReadOnlyList<string> statistics,
        CellNumberFormat style,
        bool labels
    )
    {
        var table = new PublishedTable();
        table.Head.Add(
            [
                new("Variable"),
                .. statistics.Select(name => new TableCell(
                    name == "sd" ? "Std. Dev." : char.ToUpperInvariant(name[0]) + name[1..]
                )),
            ]
        );
        foreach (var variable in variables.Where(variable => !variable.IsString))
        {
            var sample = new WeightedSample(variable.NumberArray, selection);
            TableCell Cell(string name) =>
                new(
                    name == "N"
                        ? CellNumberFormat.Fixed(0, commas: true).Text(sample.N)
                        : style.Text(TabstatCommand.Named(name).Of(sample)),
                    CellKind.Number
                );
            table.Body.Add([new(labels ? Cells.Title(variable) : variable.Name), .. statistics.Select(Cell)]);
        }
        return table;
    }
}
