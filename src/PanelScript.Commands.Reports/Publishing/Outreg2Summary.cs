namespace PanelScript.Commands.Reports;

/// <summary>outreg2, sum(log): summary statistics in place of estimates.</summary>
internal static class Outreg2Summary
{
    public static readonly Option<string> Kind = Option.Choice("SUM", "write summary statistics of the data", "log");
    public static readonly Option<List<string>> Keep = LabelList.WordsOption(
        "EQKeep",
        "names",
        "with sum(): only these statistics"
    );
    public static readonly Option<List<string>> Drop = LabelList.WordsOption(
        "EQDrop",
        "names",
        "with sum(): not these statistics"
    );

    private static readonly string[] Statistics = ["N", "mean", "sd", "min", "max"];

    public static void Check(OptionValues options)
    {
        if (!options.Has(Kind) && (options.Has(Keep) || options.Has(Drop)))
            throw Errors.Unsupported("eqkeep() and eqdrop() work only with sum()", "keep(eq:) chooses an equation");
        if (options.Get(Keep).Concat(options.Get(Drop)).Except(Statistics).FirstOrDefault() is { } unknown)
            throw Errors.Invalid($"{unknown} is not one of {string.Join(", ", Statistics)}");
    }

    /// <summary>One small table for each statistic, to be joined as columns.</summary>
    public static IEnumerable<PublishedTable> Columns(OptionValues options, Selection selection, Workspace workspace)
    {
        var variables = workspace
            .Variables(options.Get(CoefficientRows.Keep) ?? "_all")
            .Except(workspace.Variables(options.Get(CoefficientRows.Drop) ?? ""))
            .ToList();
        foreach (var name in (options.Has(Keep) ? Statistics.Intersect(options.Get(Keep)) : Statistics).Except(options.Get(Drop)))
        {
            var column = SummaryRows.Of(
                variables,
                selection,
                [name],
                Outreg2Cells.UsualStyle(options),
                options.Has(TableOptions.Label)
            );
            column.Head[0][0] = new(Outreg2File.Corner);
            column.Head.Insert(0, []);
            column.Title = options.Get(TableOptions.Title);
            foreach (var (row, variable) in column.Body.Zip(variables.Where(variable => !variable.IsString)))
                row[0] = row[0] with { Name = variable.Name };
            yield return column;
        }
    }
}
