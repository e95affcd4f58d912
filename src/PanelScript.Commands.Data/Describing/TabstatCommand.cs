namespace PanelScript.Commands.Data;

internal sealed class TabstatCommand : ICommand
{
    public static readonly Option<List<Statistic>> Statistics = Option.Of<List<Statistic>>(
        "Statistics",
        "names",
        [Named("mean")],
        "mean, n, sum, min, max, range, sd, variance, cv, semean, skewness, kurtosis, median, p#, iqr, q",
        text =>
            [
                .. Lexical
                    .Words(text.Replace(',', ' '))
                    .SelectMany(word => word == "q" ? ["p25", "p50", "p75"] : new[] { word })
                    .Select(Named),
            ]
    ) with
    {
        Aliases = ["STATS"],
    };

    public static readonly Option<Varlist> By = Option.Varlist(
        "by",
        "give the statistics for each value of this variable",
        "varname"
    );
    public static readonly Option<string> Columns = Option.Choice(
        "Columns",
        "what goes across",
        "Variables",
        "Statistics",
        "stats"
    ) with
    {
        Default = "variables, or statistics for a single variable",
    };
    private static readonly Option<string?> Format = Option.Text(
        "Format",
        "the numbers' format; alone, each variable's own",
        "%fmt"
    ) with
    {
        ArgumentIsOptional = true,
    };
    public static readonly Option<bool> NoTotal = Option.Flag("NOTotal", "leave out the total over groups");
    public static readonly Option<bool> WithMissing = Option.Flag("Missing", "make a group of by()'s missing values");
    private static readonly Option<bool> Casewise = Option.Flag("CASEwise", "use only rows that have every variable");
    private static readonly Option<bool> Save = Option.Flag(
        "SAVE",
        "store r(StatTotal), and r(Stat#) and r(name#) for each group"
    );

    public CommandSyntax Syntax { get; } =
        new("tabstat", "A table of summary statistics")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options =
            [
                .. Option.Cosmetic("VARWidth LABELWidth"),
                Statistics,
                By,
                Columns,
                Format,
                NoTotal,
                WithMissing,
                Casewise,
                Save,
                Option.Flag("Longstub", "accepted"),
                Option.Flag("NOSEParator", "accepted"),
            ],
            Examples = ["sysuse wagepan, clear", "tabstat lwage educ, by(union) statistics(mean sd n)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (variables, statistics) = (workspace.Variables(call.Varlist), call.Get(Statistics));
        var key = call.Has(By) ? workspace.Variable(call.Get(By)) : null;
        var selection = Selection
            .Of(call, workspace)
            .Where(row => call.Has(WithMissing) || key?.IsMissing(row) != true)
            .Complete(call.Has(Casewise) ? variables.Select(variable => variable.NumberArray) : []);
        if (selection.Count == 0)
            throw Errors.NoObservations();

        var levels = key is null ? null : new Levels(key, selection.Rows);
        var groups = Enumerable
            .Range(0, levels?.Count ?? 0)
            .Select(level => (Name: levels!.Show(level, workspace.Data), Values: Compute(levels.RowsOf(level))))
            .ToList();
        workspace.R = new();
        foreach (var (index, group) in call.Has(Save) ? groups.Index() : [])
            (workspace.R.Macros[$"name{index + 1}"], workspace.R.Matrices[$"Stat{index + 1}"]) = group;
        if (key is null || !call.Has(NoTotal))
        {
            groups.Add(("Total", Compute(selection.Rows)));
            if (call.Has(Save))
                workspace.R.Matrices["StatTotal"] = groups[^1].Values;
        }

        var formats = variables.ConvertAll(variable =>
            call.Get(Format) is { } given ? DisplayFormat.Parse(given)
            : call.Has(Format) ? DisplayFormat.Of(variable)
            : DisplayFormat.General(9)
        );
        workspace.Output.Write(
            Layout(
                groups,
                key,
                formats,
                statisticsAcross: call.Has(Columns) ? call.Get(Columns) != "variables" : variables.Count == 1
            )
        );

        LabeledMatrix Compute(int[] rows)
        {
            var samples = variables.ConvertAll(variable => new WeightedSample(
                variable.NumberArray,
                selection with
                {
                    Rows = rows,
                }
            ));
            return LabeledMatrix.Build(
                statistics.Count,
                variables.Count,
                (i, j) => statistics[i].Of(samples[j]),
                statistics.Select(statistic => new MatrixName(statistic.Name)),
                variables.Select(variable => new MatrixName(variable.Name))
            );
        }
    }

    private static TextTable Layout(
        List<(string Name, LabeledMatrix Values)> groups,
        Variable? key,
        List<DisplayFormat> formats,
        bool statisticsAcross
    )
    {
        var shown = groups.ConvertAll(group => statisticsAcross ? group.Values.Transposed() : group.Values);
        var (down, across) = (shown[0].RowNames, shown[0].ColumnNames);
        var stubs = key is null
            ? down.Select(name => TextTable.Abbreviate(name.Name, 12)).ToList()
            : groups.ConvertAll(group => TextTable.Cut(group.Name, 16));
        var corner = key?.Name ?? (statisticsAcross ? "variable" : "stats");
        var table = new TextTable([
            Column.Right(stubs.Append(corner).Max(stub => Math.Max(stub.Length, key is null && statisticsAcross ? 12 : 8))),
            Column.Bar,
            .. across.Select(_ => Column.Right(10)),
        ]).Text();
        if (key is not null)
        {
            var (subject, separator, indent) = statisticsAcross ? ("for variables", " ", "     ") : ("statistics", ", ", "  ");
            table.Text($"Summary {subject}: {string.Join(separator, down)}");
            table.Text($"{indent}by categories of: {key.Name}{(key.Label == "" ? "" : $" ({key.Label})")}").Text();
        }
        table.Row([corner, .. across.Select(name => TextTable.Abbreviate(name.Name, 8))]);
        foreach (var (g, values) in shown.Index())
        {
            if (g == 0 || down.Count > 1 || groups[g].Name == "Total")
                table.Rule();
            foreach (var i in Enumerable.Range(0, down.Count))
                table.Row([
                    key is null ? stubs[i]
                    : i == 0 ? stubs[g]
                    : "",
                    .. across.Select((_, j) => formats[statisticsAcross ? i : j].Text(values[i, j])),
                ]);
        }
        return table.Border();
    }

    public static Statistic Named(string word)
    {
        if (word is ['p', .. var digits] && int.TryParse(digits, out var percent) && percent is > 0 and < 100)
            return new(word, s => s.Percentile(percent));
        (string Spelling, Statistic Statistic)[] known =
        [
            ("MEan", new("mean", s => s.Mean)),
            ("n", new("N", s => s.N)),
            ("COunt", new("N", s => s.N)),
            ("SUm", new("sum", s => s.Sum)),
            ("MAx", new("max", s => s.Max)),
            ("MIn", new("min", s => s.Min)),
            ("Range", new("range", s => s.N > 0 ? s.Max - s.Min : Missing.Value)),
            ("sd", new("sd", s => s.StandardDeviation)),
            ("Variance", new("variance", s => s.Variance)),
            ("cv", new("cv", s => s.N > 1 ? s.StandardDeviation / s.Mean : Missing.Value)),
            ("SEMean", new("se(mean)", s => s.StandardErrorOfMean)),
            ("SKewness", new("skewness", s => s.Skewness)),
            ("Kurtosis", new("kurtosis", s => s.Kurtosis)),
            ("MEDian", new("p50", s => s.Percentile(50))),
            ("iqr", new("iqr", s => s.N > 0 ? s.Percentile(75) - s.Percentile(25) : Missing.Value)),
        ];
        return Array.Find(known, entry => new Keyword(entry.Spelling).Matches(word.ToLowerInvariant())).Statistic
            ?? throw Errors.Invalid($"unknown statistic {word}");
    }

    internal sealed record Statistic(string Name, Func<WeightedSample, double> Of);
}
