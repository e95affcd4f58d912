namespace PanelScript.Commands.Models;

internal sealed class StatsbyCommand : ICommand
{
    private static readonly Option<bool> MissingToo = Option.Flag("MISsing", "a missing value makes a group too");
    private static readonly Option<(Varlist Keys, bool WithMissing)> By = Option.Of(
        "by",
        "varlist[, missing]",
        (Varlist.Empty, false),
        "the variables that make the groups",
        text =>
            (
                VarlistParser.Parse(Clauses.Split(text).Main),
                new OptionValues([MissingToo], Clauses.Split(text).Options).Has(MissingToo)
            )
    );
    private static readonly Option<Saving?> SavingOption = Option.Of<Saving?>(
        "SAving",
        "filename[, replace double]",
        null,
        "save the results, and keep the data in memory",
        Saving.Read
    );
    private static readonly Option<bool> Total = Option.Flag("Total", "add a row for all the groups together");

    public CommandSyntax Syntax { get; } =
        new("statsby", "Run a command for each group, and make its results the data")
        {
            Takes = Parts.Anything,
            Needs = Parts.Prefix,
            Usage = "[exp_list]",
            Options =
            [
                By,
                DataFiles.Clear,
                SavingOption,
                Total,
                ReplicationOptions.Noisily,
                ReplicationOptions.NoDots,
                ReplicationOptions.NoLegend,
                ReplicationOptions.Verbose,
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "statsby _b _se n=e(N), by(year) clear: regress lwage educ union",
                "list year _b_union _se_union",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call) => new StatisticList(call.Main).Expressions;

    public void Run(Invocation call, Workspace workspace)
    {
        var (list, data, saving) = (new StatisticList(call.Main), workspace.Data, call.Get(SavingOption));
        if (saving is null)
            DataFiles.RequireNothingUnsaved(workspace, call.Has(DataFiles.Clear));
        else
            AtomicFile.RequireWritable(workspace.PathToWrite(saving.Name, ".dta"), saving.Replace);
        var (keys, command) = (workspace.Variables(call.Get(By).Keys), new CommandText(call.Inner ?? ""));
        var chosen = Selection.InRange(command.Clauses.In is { } range ? RowRange.Parse(range) : null, null, data);
        if (command.Clauses.If is { } condition)
            chosen = new Binder(workspace).Number(ExpressionParser.Parse(condition)).Where(chosen);
        var rows = Array.FindAll(chosen, row => call.Get(By).WithMissing || !keys.Exists(key => key.IsMissing(row)));
        if (rows.Length == 0)
            throw Errors.NoObservations();
        if (rows.Length < chosen.Length)
            workspace.Output.Line(
                $"note: {Numbers.Counted(chosen.Length - rows.Length, "observation")} left out for a missing by() variable"
            );

        var (groups, runs) = (Groups.Of(keys, rows), new GroupRuns(call, workspace, keys));
        List<CollectedStatistic> statistics;
        List<double[]> values;
        try
        {
            runs.Run(rows, isOneGroup: false);
            statistics = InEquations(list.Expand(workspace, hasEstimated: workspace.E.B is not null, "_stat_"));
            var overall = runs.Values(statistics);
            values = [.. Rows.All(groups.Count).Select(group => runs.Collect(groups[group].ToArray(), statistics))];
            if (call.Has(Total))
                values.Add(overall);
        }
        finally
        {
            (workspace.Data, workspace.E, workspace.R) = (data, runs.EstimatesBefore, new());
        }
        Report(call, statistics, groups.Count, runs.Failures, workspace.Output);

        var results = data.CopyWithoutVariables(values.Count);
        (results.Label, results.Panel) = ($"statsby: {Lexical.Words(call.Inner!)[0]}", null);
        foreach (var key in keys)
            results.Add(key.Take([.. groups.FirstRows(), .. call.Has(Total) ? [Rows.None] : Array.Empty<int>()]));
        var type = saving?.KeepsDoubles == true ? StorageType.Double : workspace.Settings.DefaultType;
        foreach (var (k, statistic) in statistics.Index())
            results.Add(Variable.Numeric(statistic.Variable, type, [.. values.Select(row => row[k])])).Label =
                statistic.Expression;
        if (saving is not null)
            DataFiles.Write(workspace, saving.Name, ".dta", saving.Replace, stream => DtaWriter.Write(results, stream));
        if (saving is null || call.Has(DataFiles.Clear))
            (workspace.Data, results.Changed) = (results, saving is null);
    }

    /// <summary>As in Stata, other statistics beside _b or _se make an equation of their own, so that n becomes _eq2_n.</summary>
    private static List<CollectedStatistic> InEquations(List<CollectedStatistic> statistics) =>
        statistics.FindIndex(statistic => statistic.IsExpanded) is >= 0 and var first
            ?
            [
                .. statistics.Select(
                    (one, k) =>
                        one.IsExpanded || one.Column.Equation != ""
                            ? one
                            : one with
                            {
                                Variable = $"_eq{(k < first ? 1 : 2)}_{one.Variable.TrimStart('_')}",
                            }
                ),
            ]
            : statistics;

    private static void Report(
        Invocation call,
        List<CollectedStatistic> statistics,
        int groups,
        List<string> failures,
        OutputSink output
    )
    {
        if (!call.Has(ReplicationOptions.NoLegend))
        {
            output.Line($"{"command",13}:  {call.Inner}");
            foreach (
                var statistic in statistics.Where(statistic => !statistic.IsExpanded || call.Has(ReplicationOptions.Verbose))
            )
                output.Line($"{statistic.Variable,13}:  {statistic.Expression}");
        }
        if (!call.Has(ReplicationOptions.NoDots))
            output.Line($"({Numbers.Counted(groups, "group")})");
        foreach (var (message, count) in failures.CountBy(message => message))
            output.Line($"note: the results of {Numbers.Counted(count, "group")} are missing: {message}");
    }
}
