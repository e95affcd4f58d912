namespace PanelScript.Commands.Reports;

internal sealed class EstpostTabulateCommand : ICommand
{
    private static readonly Option<bool> NoTotal = Option.Flag("NOTotal", "leave out the totals");

    public CommandSyntax Syntax { get; } =
        new("estpost TAbulate", "Put counts and percentages in e(), for esttab")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "rowvar [colvar]",
            Weights = WeightKinds.Frequency,
            By = ByMode.Repeated,
            Options = [NoTotal, OverGroups.WithMissing, PostedStatistics.Quietly, PostedStatistics.Sample],
            Examples = ["sysuse wagepan, clear", "estpost tabulate union married", "esttab ., cells(b colpct(fmt(1))) unstack"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var keys = workspace.Variables(call.Varlist);
        if (keys.Count > 2)
            throw Errors.TooManyVariables();
        var selection = Selection
            .Of(call, workspace)
            .Where(row => call.Has(OverGroups.WithMissing) || !keys.Exists(key => key.IsMissing(row)));
        if (selection.Count == 0)
            throw Errors.NoObservations();
        double Count(IEnumerable<int> rows) => rows.Sum(selection.WeightOf);
        List<(string Label, int[] Rows)> Categories(Variable key) =>
            [
                .. ByPanels.Groups([key], selection.Rows, workspace.Data, withMissing: true),
                .. call.Has(NoTotal) ? [] : new[] { ("Total", selection.Rows) },
            ];

        var (values, total, cumulated) = (new List<(string, MatrixName, double)>(), Count(selection.Rows), 0.0);
        var categories = Categories(keys[0]);
        foreach (var column in keys.Count == 2 ? Categories(keys[1]) : [("", selection.Rows)])
        {
            foreach (var row in categories)
            {
                var (name, count) = (new MatrixName(column.Label, row.Label), Count(row.Rows.Intersect(column.Rows)));
                values.AddRange([("b", name, count), ("pct", name, 100 * count / total)]);
                if (keys.Count == 1)
                    values.Add(("cumpct", name, row.Rows == selection.Rows ? Missing.Value : 100 * (cumulated += count) / total));
                else
                    values.AddRange(
                        [("colpct", name, 100 * count / Count(column.Rows)), ("rowpct", name, 100 * count / Count(row.Rows))]
                    );
            }
        }
        PostedStatistics.Post(values, selection, call, workspace);
    }
}
