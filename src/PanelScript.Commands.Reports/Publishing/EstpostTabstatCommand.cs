namespace PanelScript.Commands.Reports;

internal sealed class EstpostTabstatCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("estpost tabstat", "Put chosen statistics in e(), by group, for esttab")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options =
            [
                TabstatCommand.Statistics,
                TabstatCommand.By,
                TabstatCommand.Columns,
                TabstatCommand.NoTotal,
                TabstatCommand.WithMissing,
                .. PostedStatistics.Options,
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "estpost tabstat lwage educ, by(union) statistics(mean sd) columns(statistics)",
                "esttab ., main(mean) aux(sd) unstack nostar",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (variables, statistics) = (workspace.Variables(call.Varlist), call.Get(TabstatCommand.Statistics));
        var key = call.Has(TabstatCommand.By) ? workspace.Variable(call.Get(TabstatCommand.By)) : null;
        var selection = PostedStatistics
            .Rows(variables, call, workspace)
            .Where(row => call.Has(TabstatCommand.WithMissing) || key?.IsMissing(row) != true);
        var levels = key is null ? null : new Levels(key, selection.Rows);
        var groups = Enumerable
            .Range(0, levels?.Count ?? 0)
            .Select(level => (Name: levels!.Show(level, workspace.Data), Rows: levels.RowsOf(level)))
            .ToList();
        if (key is null || !call.Has(TabstatCommand.NoTotal))
            groups.Add((key is null ? "" : "Total", selection.Rows));
        var byStatistic = call.Has(TabstatCommand.Columns)
            ? call.Get(TabstatCommand.Columns) != "variables"
            : variables.Count == 1;
        var single = key is not null && (byStatistic ? variables.Count : statistics.Count) == 1;
        var values =
            from members in groups
            from variable in variables
            let sample = new WeightedSample(variable.NumberArray, selection with { Rows = members.Rows })
            from statistic in statistics
            let name = statistic.Name switch
            {
                "N" => "count",
                "se(mean)" => "semean",
                var other => other,
            }
            select (
                byStatistic ? name : variable.Name,
                single ? new MatrixName(members.Name) : new(members.Name, byStatistic ? variable.Name : name),
                statistic.Of(sample)
            );
        PostedStatistics.Post(values, selection, call, workspace);
    }
}
