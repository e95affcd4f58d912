namespace PanelScript.Commands.Reports;

/// <summary>The table of sutex, asdoc and outreg2, sum(): a row for each numeric variable.</summary>
internal static class SummaryRows
{
    /// <param name="statistics">Any that tabstat knows.</param>
    public static PublishedTable Of(
        IEnumerable<Variable> variables,
        Selection selection,
        IReadOnlyList<string> statistics,
        CellNumberFormat style,
        bool labels
    )
    {
        var table = new PublishedTable();
        table.Head.Add([new("Variable"), .. statistics.Select(name => new TableCell(Heading(name)))]);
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

    private static string Heading(string statistic) =>
        statistic switch
        {
            "sd" => "Std. Dev.",
            "semean" => "Std. Err.",
            "iqr" or "cv" => statistic.ToUpperInvariant(),
            _ => char.ToUpperInvariant(statistic[0]) + statistic[1..],
        };
}
