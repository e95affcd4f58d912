namespace PanelScript.Commands.Reports;

internal sealed class DtableCommand : ICommand
{
    private static readonly Option<bool> Tests = Option.Flag("TESTs", "test whether the groups differ");
    private static readonly Option<bool> NoTotal = Option.Flag("NOTOTals", "leave out the total over groups");
    private static readonly Option<bool> WithMissing = Option.Flag("MISSing", "make a group of missing values");
    private static readonly Option<bool> NoTestNotes = Option.Flag("NOTESTNotes", "do not name the tests below the table");
    private static readonly Option<LabelList?> By = LabelList.Declare(
        "by",
        "varname[, tests nototals missing]",
        "a column for each group",
        Tests,
        NoTotal,
        WithMissing,
        NoTestNotes,
        Option.Flag("TESTNotes", "name the tests, the default"),
        Option.Flag("TOTals", "show the total, the default")
    );

    private static readonly Option<bool> NoSample = Option.Flag("NOSAMPle", "leave out the row of counts");
    private static readonly Option<LabelList?> Continuous = Described("CONTinuous", "continuous variables");
    private static readonly Option<LabelList?> Factor = Described("FACTor", "factor variables");

    public CommandSyntax Syntax { get; } =
        new("dtable", "A table of descriptive statistics, by group and with tests")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Weights = WeightKinds.Frequency,
            Options = [By, Continuous, Factor, NoSample, DtableCells.Formats, .. TableExport.Options],
            Examples = ["sysuse wagepan, clear", "dtable lwage educ i.married if year == 1987, by(union, tests)"],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        TableExport.FormatOf(call);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, by, cells) = (TableExport.Labelled(call, workspace), call.Get(By), new DtableCells(call));
        var (key, manner) = (by is null ? null : data.Find(workspace.Variable(by.Text).Name), by?.Options ?? new([], ""));
        var all = Selection.Of(call, workspace);
        var selection = all.Where(row => manner.Has(WithMissing) || key?.IsMissing(row) != true);
        if (selection.Count == 0)
            throw Errors.NoObservations();
        var groups = key is null ? [] : ByPanels.Groups([key], selection.Rows, data, withMissing: true);
        if (key is null || !manner.Has(NoTotal))
            groups.Add((key is null ? "Summary" : "Total", selection.Rows));
        var samples = groups.ConvertAll(group => selection with { Rows = group.Rows });
        var (table, tested) = (new PublishedTable(), new List<(string Test, string Variable)>());
        if (key is not null)
            table.Head.Add([TableCell.Blank, new(Cells.Title(key)) { Span = groups.Count }]);
        table.Head.Add([TableCell.Blank, .. groups.Select(group => new TableCell(group.Label))]);
        if (manner.Has(Tests))
            table.Head[^1] = [.. table.Head[^1], new("p-value")];
        if (!call.Has(NoSample))
            table.Body.Add([new("N"), .. samples.Select(sample => cells.Size(sample, key is null ? null : selection))]);

        foreach (var (variable, isFactor, own) in Variables(call, workspace, data))
        {
            var known = selection.Where(row => !variable.IsMissing(row));
            var (statistics, test) = (
                own.Get(DtableCells.Statistics),
                own.Get(GroupTests.Option) ?? (isFactor ? "pearson" : "regress")
            );
            TableCell[] p =
                manner.Has(Tests) && test != "none" ? [GroupTests.P(test, isFactor, variable, key!, known, workspace)] : [];
            if (p.Length > 0)
                tested.Add((GroupTests.Title(test), Cells.Title(variable)));
            var summaries = samples.Select(sample =>
                isFactor ? TableCell.Blank : cells.Summary(variable, sample, statistics)
            );
            table.Body.Add([new(Cells.Title(variable)), .. summaries, .. p]);
            if (isFactor)
                table.Body.AddRange(cells.Levels(variable, known, samples, statistics, data));
        }
        table.Notes.AddRange(cells.Legend.Select(note => new TableCell(note)));
        foreach (var test in tested.GroupBy(one => one.Test, one => one.Variable).Where(_ => !manner.Has(NoTestNotes)))
            table.Notes.Add(new($"{test.Key}: {string.Join(", ", test)}."));
        if (all.Count > selection.Count)
            workspace.Output.Line($"(note: rows left out because {key!.Name} is missing: {all.Count - selection.Count})");
        TableExport.Send(table, call, workspace);
    }

    private static Option<LabelList?> Described(string spelling, string subject) =>
        LabelList.Declare(
            spelling,
            "[varlist][, statistics() test()]",
            $"{subject}, and what is shown of them",
            DtableCells.Statistics,
            GroupTests.Option
        ) with
        {
            IsRepeatable = true,
        };

    /// <summary>Each with its own options, or else with those that were given for its kind without a varlist.</summary>
    private static List<(Variable Variable, bool IsFactor, OptionValues Options)> Variables(
        Invocation call,
        Workspace workspace,
        Dataset data
    )
    {
        OptionValues Usual(bool isFactor) =>
            call.All(isFactor ? Factor : Continuous).FindLast(list => list!.Text == "")?.Options ?? new([], "");
        var chosen = new OrderedDictionary<(string Name, bool IsFactor), OptionValues>();
        foreach (var term in workspace.Terms(call.Varlist))
        {
            if (term.Factors is not [{ Operator.Levels: null } only] || only.Series.Name != only.Series.Variable.Name)
                throw Errors.Unsupported($"dtable cannot describe {term.Name}", "generate a variable that holds it");
            chosen[(only.Series.Name, only.IsCategorical)] = Usual(only.IsCategorical);
        }
        foreach (var option in new[] { Continuous, Factor })
        {
            foreach (var list in call.All(option).Where(list => list!.Text != ""))
                workspace
                    .Variables(list!.Text)
                    .ForEach(variable => chosen[(variable.Name, option == Factor)] = list.Options);
        }
        return [.. chosen.Select(entry => (data.Find(entry.Key.Name)!, entry.Key.IsFactor, entry.Value))];
    }
}
