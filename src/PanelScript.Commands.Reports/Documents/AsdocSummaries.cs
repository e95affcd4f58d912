namespace PanelScript.Commands.Reports;

/// <summary>asdoc's tables for the commands that describe the data.</summary>
internal sealed class AsdocSummaries(Invocation call, OptionValues options, Workspace workspace)
{
    /// <summary>With the options that the table follows. Any other is refused, since it might change the numbers.</summary>
    private static readonly (string Name, string Options, Func<AsdocSummaries, PublishedTable> Table)[] Known =
    [
        ("summarize", "detail separator", own => own.Summary()),
        ("tabstat", "statistics by nototal columns save", own => own.Tabstat()),
        ("correlate", "covariance wrap", own => own.Correlations()),
        ("pwcorr", "sig star listwise", own => own.Correlations()),
        ("tabulate", "missing nolabel row column chi2", own => own.Frequencies()),
        ("ttest", "by unpaired unequal welch", own => own.MeansTest()),
        ("list", "noobs clean separator", own => own.Listed()),
    ];

    public static string Commands => string.Join(", ", Known.Select(known => known.Name));

    private Selection Sample => Selection.Of(call, workspace);

    private CellNumberFormat Style => CellNumberFormat.Fixed(options.Get(AsdocCommand.Decimals));

    private bool Labels => options.Has(AsdocCommand.Label);

    /// <summary>What makes the table once the command has run; null for a command that is not one of these.</summary>
    public static Func<PublishedTable>? For(CommandLine line, OptionValues options, Workspace workspace)
    {
        var (word, arguments) = Lexical.SplitName(line.Text);
        if (workspace.Commands.StartingWith(word) is not [_, ..] candidates)
            return null;
        var syntax = CommandRegistry.Choose(candidates, ref arguments).Syntax;
        if (Array.Find(Known, known => known.Name == syntax.Name) is not (not null, var followed, var table))
            return null;
        var call = Invocation.Parse(syntax, line, arguments);
        if (
            syntax.Options.FirstOrDefault(option => call.Has(option) && !followed.Split(' ').Contains(option.Name)) is
            { } other
        )
            throw Errors.Unsupported($"asdoc {syntax.Name} does not take {other.Name}", $"it takes {followed}");
        if (options.Has(AsdocCommand.Statistics) && syntax.Name != "summarize")
            throw Errors.Invalid("stat() is for summarize and for fits");
        return () => table(new(call, options, workspace));
    }

    private Option Declared(string name) => call.Syntax.Options.First(option => option.Name == name);

    private bool Has(string name) => call.Syntax.Options.Any(option => option.Name == name && call.Has(option));

    private string Label(string name) => Labels ? TermLabels.Of(name, workspace.Data) : name;

    private PublishedTable Statistics(Selection rows, IEnumerable<string> names)
    {
        var table = SummaryRows.Of(workspace.VariablesOrAll(call.Varlist), rows, [.. names], Style, Labels);
        table.Title = "Descriptive statistics";
        return table;
    }

    private PublishedTable Summary() =>
        Statistics(
            Sample,
            options.Get(AsdocCommand.Statistics) is [_, ..] asked ? asked
                : Has("detail") ? ["N", "mean", "sd", "min", "p25", "median", "p75", "max", "skewness", "kurtosis"]
                : ["N", "mean", "sd", "min", "max"]
        );

    private PublishedTable Tabstat()
    {
        var names = call.Get(TabstatCommand.Statistics).ConvertAll(one => one.Name == "se(mean)" ? "semean" : one.Name);
        if (!call.Has(TabstatCommand.By))
            return Statistics(Sample, names);
        var key = workspace.Variable(call.Get(TabstatCommand.By));
        var sample = Sample.Where(row => !key.IsMissing(row));
        var groups = ByPanels
            .Groups([key], sample.Rows, workspace.Data)
            .ConvertAll(one => ($"{Label(key.Name)}: {one.Label}", one.Rows));
        var table = Statistics(sample, names);
        table.Body.Clear();
        foreach (var (label, rows) in call.Has(TabstatCommand.NoTotal) ? groups : groups.Append(("Total", sample.Rows)))
        {
            table.Body.Add([new(label)]);
            foreach (var row in Statistics(sample with { Rows = rows }, names).Body)
                table.Body.Add([row[0] with { Indented = true }, .. row[1..]]);
        }
        return table;
    }

    private PublishedTable Correlations()
    {
        var (matrix, p) = (workspace.R.Matrices["C"], workspace.R.Matrices.GetValueOrDefault("sig"));
        var level = Has("star") ? call.Get((Option<double>)Declared("star")) : 0;
        level /= level >= 1 ? 100 : 1;
        var table = new PublishedTable { Title = Has("covariance") ? "Covariances" : "Correlations" };
        table.Head.Add([TableCell.Blank, .. matrix.ColumnNames.Select((_, j) => new TableCell($"({j + 1})"))]);
        foreach (var (i, name) in matrix.RowNames.Index())
        {
            string Stars(int j) => j < i && p?[i, j] <= level && Has("star") ? "*" : "";
            var row = Enumerable.Range(0, i + 1).Select(j => Style.Cell(matrix[i, j]) with { Stars = Stars(j) });
            table.Body.Add([new($"({i + 1}) {Label(name.Name)}"), .. row]);
            var tests = Enumerable.Range(0, i).Select(j => new TableCell($"({Style.Text(p![i, j])})", CellKind.Number));
            if (Has("sig") && i > 0)
                table.Body.Add([TableCell.Blank, .. tests]);
        }
        if (Has("sig"))
            table.Notes.Add(new("p-values in parentheses"));
        if (Has("star"))
            table.Notes.Add(new(new StarLevels([("*", level)]).Legend.Single()));
        return table;
    }

    private PublishedTable Frequencies()
    {
        var keys = workspace.Variables(call.Varlist);
        var rows = Sample.Where(row => Has("missing") || !keys.Exists(key => key.IsMissing(row)));
        var (cross, table) = (new CrossTable(keys[0], keys.ElementAtOrDefault(1), rows), new PublishedTable());
        var whole = CellNumberFormat.Fixed(
            rows.WeightKind is WeightKinds.None or WeightKinds.Frequency ? 0 : 2,
            commas: true
        );
        TableCell Level(Levels levels, int k) =>
            new(k < levels.Count ? levels.Show(k, workspace.Data, !Has("nolabel")) : "Total");
        TableCell Percent(double part, double total) => CellNumberFormat.Fixed(2).Cell(100 * part / total);
        double[] down = [.. cross.RowTotals, cross.Total],
            across = [.. cross.ColumnTotals, cross.Total];
        if (cross.ColumnLevels is not { } columns)
        {
            table.Head.Add([new(Label(keys[0].Name)), new("Frequency"), new("Percent"), new("Cumulative")]);
            table.Body.AddRange(
                down.Select(
                    (count, i) =>
                        (TableCell[])
                            [
                                Level(cross.RowLevels, i),
                                whole.Cell(count),
                                Percent(count, cross.Total),
                                i < down.Length - 1 ? Percent(down[..(i + 1)].Sum(), cross.Total) : TableCell.Blank,
                            ]
                )
            );
            return table;
        }
        table.Head.Add([TableCell.Blank, new(Label(keys[1].Name)) { Span = across.Length }]);
        table.Head.Add([new(Label(keys[0].Name)), .. across.Select((_, j) => Level(columns, j))]);
        for (var i = 0; i < down.Length; i++)
        {
            double[] counts =
                i == down.Length - 1 ? across : [.. cross.ColumnTotals.Select((_, j) => cross.Counts[i, j]), down[i]];
            table.Body.Add([Level(cross.RowLevels, i), .. counts.Select(whole.Cell)]);
            if (Has("row"))
                table.Body.Add([
                    new("% of row") { Indented = true },
                    .. counts.Select(count => Percent(count, counts[^1])),
                ]);
            if (Has("column"))
                table.Body.Add([new("% of column") { Indented = true }, .. counts.Zip(across, Percent)]);
        }
        if (Has("chi2"))
            table.Notes.Add(
                new($"Pearson's chi-squared = {Style.Text(workspace.R["chi2"])}, p = {Style.Text(workspace.R["p"])}")
            );
        return table;
    }

    private PublishedTable MeansTest()
    {
        var (results, table) = (workspace.R, new PublishedTable { Title = "t test" });
        var two = !Missing.Is(results["mu_2"]);
        (string Heading, double Value)[] counts = two
            ? [("N 1", results["N_1"]), ("N 2", results["N_2"])]
            : [("N", results["N_1"])];
        (string Heading, double Value)[] values =
        [
            (two ? "Mean 1" : "Mean", results["mu_1"]),
            .. two ? new[] { ("Mean 2", results["mu_2"]), ("Difference", results["mu_1"] - results["mu_2"]) } : [],
            ("Std. err.", results["se"]),
            ("t", results["t"]),
            ("p-value", results["p"]),
        ];
        table.Head.Add([TableCell.Blank, .. counts.Concat(values).Select(column => new TableCell(column.Heading))]);
        table.Body.Add([
            new(Label(call.Arguments.Split(',')[0].Trim())),
            .. counts.Select(column => CellNumberFormat.Fixed(0, commas: true).Cell(column.Value)),
            .. values.Select(column => Style.Cell(column.Value)),
        ]);
        if (Has("by"))
        {
            var key = workspace.Variable(call.Get((Option<Varlist>)Declared("by")));
            var groups = ByPanels
                .Groups([key], Sample.Rows, workspace.Data)
                .Select((group, k) => $"{k + 1} is {group.Label}");
            table.Notes.Add(new($"By {Label(key.Name)}: {string.Join(", and ", groups)}."));
        }
        return table;
    }

    private PublishedTable Listed() =>
        DataRows.Of(
            workspace.VariablesOrAll(call.Varlist),
            Sample.Rows,
            workspace.Data,
            options.Has(AsdocCommand.Decimals) ? Style : null
        );
}
