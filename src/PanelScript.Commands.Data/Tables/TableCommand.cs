namespace PanelScript.Commands.Data;

/// <summary>table in Stata 16's syntax and, where a line has parentheses or one of its options, in the later one.</summary>
internal sealed class TableCommand : ICommand
{
    private static readonly Option<List<TableStatistic>> Contents = Option.Of(
        "Contents",
        "freq | statistic varname ...",
        [],
        "older syntax: what each cell shows",
        TableStatistic.OfContents
    );
    private static readonly Option<Varlist> By = Option.Varlist("by", "older syntax: repeat the rows for these variables");
    private static readonly Option<bool> RowTotal = Option.Flag("row", "older syntax: add a row of totals");
    private static readonly Option<bool> ColumnTotal = Option.Flag("COLumn", "older syntax: add a column of totals");
    private static readonly Option<bool> OuterTotal = Option.Flag("SColumn", "older syntax: add totals over the third variable");
    private static readonly Option<bool> Casewise = Option.Flag("cw", "use only rows that have every summarised variable");
    private static readonly Option<string?> Format = Option.Text("Format", "older syntax: the statistics' format", "%fmt");
    private static readonly Option<bool> WithMissing = Option.Flag(
        "Missing",
        "older syntax: show a dot in empty cells; newer: treat missing values like others"
    );
    private static readonly Option<TableStatistic?> Statistic = Option.Of<TableStatistic?>(
        "STATistic",
        "name [varlist]",
        null,
        "newer syntax: add a statistic to each cell",
        TableStatistic.OfOption
    ) with
    {
        IsRepeatable = true,
    };
    private static readonly Option<bool> NoTotals = Option.Flag("NOTOTals", "newer syntax: leave out the totals");
    private static readonly Option<string?> Formats = Option.Raw("NFORmat", "%fmt [statistics]", "newer syntax: a format") with
    {
        IsRepeatable = true,
    };
    private static readonly Option[] Cosmetic =
    [
        .. "CENter Left CONcise CELLWidth CSEPwidth SCSEPwidth STUBWidth SFORmat".Split(' ').Select(spelling =>
            Option.Raw(spelling, "...", "cosmetic: accepted with a note") with
            {
                ArgumentIsOptional = true,
                IsRepeatable = true,
                IsListed = false,
            }
        ),
    ];

    public CommandSyntax Syntax { get; } =
        new("table", "A table of counts or statistics, by several variables")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "rowvar [colvar [outervar]] | (rowvars) (colvars) [(tablevars)]",
            Weights = WeightKinds.All,
            By = ByMode.Repeated,
            Options =
            [
                Contents,
                By,
                RowTotal,
                ColumnTotal,
                OuterTotal,
                Casewise,
                Format,
                WithMissing,
                Statistic,
                NoTotals,
                Formats,
                .. Cosmetic,
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "table year union, contents(mean lwage) row",
                "table (year) (union), statistic(mean lwage)",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        IsNewer(call);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var isNewer = IsNewer(call);
        var layout = isNewer ? NewerLayout(call, workspace) : OlderLayout(call, workspace);
        var keys = layout.Keys;
        List<TableStatistic> asked = isNewer ? [.. call.All(Statistic).OfType<TableStatistic>()] : call.Get(Contents);
        var statistics = asked
            .DefaultIfEmpty(new("frequency", null, Varlist.Empty))
            .SelectMany(
                one => one.Subject is null ? [one] : workspace.Variables(one.Subject).Select(v => one with { Subject = v.Name })
            )
            .ToList();
        var required = (isNewer && call.Has(WithMissing) ? [] : keys)
            .Concat(
                statistics.Where(one => call.Has(Casewise) && one.Subject is not null).Select(one => workspace.Data[one.Subject!])
            )
            .ToList();
        var selection = Selection.Of(call, workspace).Where(row => !required.Exists(variable => variable.IsMissing(row)));
        if (selection.Count == 0)
            throw Errors.NoObservations();

        var cells = new TableCells(keys, selection);
        var shown = statistics.ConvertAll(statistic => Shown(statistic, cells, call, workspace));
        var titles = statistics.ConvertAll(statistic => statistic.Title(call.WeightKind));
        var empty = !isNewer && call.Has(WithMissing) ? "." : "";
        workspace.Output.Write(layout.Render(cells, titles, shown, empty, workspace.Data));
        if (Array.FindAll(Cosmetic, call.Has) is [_, ..] skipped)
            workspace.Output.Line(
                $"(note: cosmetic options not carried out: {string.Join(", ", skipped.Select(option => option.Name))})"
            );
    }

    private static bool IsNewer(Invocation call)
    {
        var isNewer = call.Main.Contains('(') || call.Has(Statistic) || call.Has(NoTotals) || call.Has(Formats);
        return isNewer && Array.Find<Option>([Contents, By, RowTotal, ColumnTotal, OuterTotal, Format], call.Has) is { } older
            ? throw Errors.Invalid($"option {older.Name} belongs to table's older syntax", "help table shows both")
            : isNewer;
    }

    private static TableShape OlderLayout(Invocation call, Workspace workspace)
    {
        var keys = workspace.Variables(call.Main);
        Option[] totals = [RowTotal, ColumnTotal, OuterTotal];
        return keys.Count > totals.Length
            ? throw Errors.TooManyVariables()
            : new(
                [.. workspace.Variables(call.Get(By)), keys[0]],
                [.. keys.Skip(1).Reverse()],
                [.. keys.Where((_, k) => call.Has(totals[k]))]
            );
    }

    /// <summary>The variables of separate tables become the outermost of the rows. We place the statistics ourselves.</summary>
    private static TableShape NewerLayout(Invocation call, Workspace workspace)
    {
        var parts = Lexical
            .Words(call.Main.Replace("(", " (").Replace(")", ") "), bindBrackets: true)
            .Select(
                part =>
                    Lexical.Words(part.Trim('(', ')')).Where(
                        word => word is not ("result" or "var") || workspace.Data.Find(word) is not null
                    )
            )
            .Select(words => workspace.Variables(string.Join(' ', words)))
            .ToList();
        List<Variable> down = [.. parts.Skip(2).SelectMany(part => part), .. parts[0]];
        var across = parts.ElementAtOrDefault(1) ?? [];
        return new(down, across, call.Has(NoTotals) ? [] : [.. down, .. across]);
    }

    /// <summary>A cell's text; null if it has no rows.</summary>
    private static Func<int[], string?> Shown(TableStatistic statistic, TableCells cells, Invocation call, Workspace workspace)
    {
        var formula = statistic.Formula(workspace, call.WeightKind);
        var typed = call.All(Formats)
            .Select(text => Lexical.Words(text ?? ""))
            .LastOrDefault(words => words.Count == 1 || words.Skip(1).Any(word => TableStatistic.Named(word) == statistic.Name))
            ?[0];
        var isCount = statistic.Name is "frequency" or "count";
        var format = (typed ?? (isCount ? null : call.Get(Format)) ?? (statistic.Name == "percent" ? "%9.2f" : null)) is { } text
            ? DisplayFormat.Parse(text)
            : null;
        var summed = workspace.Variables(statistic.Across);
        if (summed.Except(cells.Levels.Select(levels => levels.Variable)).FirstOrDefault() is { } stranger)
            throw Errors.Invalid($"across(): {stranger.Name} is not in the table");
        var wholes = new Dictionary<string, double>();
        return cell =>
        {
            if (cells[cell] is not { Count: > 0 } rows)
                return null;
            var value = formula(rows);
            if (statistic.IsShare)
            {
                int[] whole =
                [
                    .. cell.Select(
                        (level, d) => summed.Count == 0 || summed.Contains(cells.Levels[d].Variable) ? TableCells.Total : level
                    ),
                ];
                if (!wholes.TryGetValue(TableCells.Key(whole), out var size))
                    wholes[TableCells.Key(whole)] = size = formula(cells[whole]);
                value *= (statistic.Name == "percent" ? 100 : 1) / size;
            }
            return format?.Text(Missing.Normalize(value)) ?? (isCount ? Numbers.Count(value) : Numbers.General(value));
        };
    }
}
