namespace PanelScript.Commands.Reports;

/// <summary>Estimates as their own command showed them, for the commands that copy what was shown.</summary>
internal static class ReportedEstimates
{
    private static readonly Keyword[] Ratios = [new("or"), new("IRr"), new("RRr"), new("hr"), new("EForm")];

    private static readonly Dictionary<string, string> ScalarLabels = new()
    {
        ["N"] = "Number of observations",
        ["N_g"] = "Number of groups",
        ["N_clust"] = "Number of clusters",
        ["r2"] = "R-squared",
        ["r2_a"] = "Adjusted R-squared",
        ["r2_p"] = "Pseudo R-squared",
        ["ll"] = "Log likelihood",
        ["aic"] = "AIC",
        ["bic"] = "BIC",
        ["F"] = "F statistic",
        ["chi2"] = "Chi-squared",
    };

    public static ScalarRow Scalar(string name, int decimals) =>
        new(
            name,
            new(ScalarLabels.GetValueOrDefault(name, name)),
            CellNumberFormat.Fixed(name is "N" or ['N', '_', ..] ? 0 : decimals)
        );

    public static List<TabulatedModel> Models(List<NamedEstimates> named, OptionValues options, Workspace workspace) =>
        ModelTable.Read(named, options, workspace, named.ConvertAll(model => AreRatios(model.Results)));

    public static IEnumerable<TableCell> RatioNotes(List<TabulatedModel> models) =>
        models.Index().Where(model => model.Item.Exponentiated).Select(model => model.Index + 1).ToList() is [_, ..] columns
            ?
            [
                new(
                    "Exponentiated coefficients"
                        + (columns.Count == models.Count ? "" : $" in column {string.Join(", ", columns)}")
                ),
            ]
            : [];

    /// <summary>Whether the fit printed odds ratios or the like in place of its coefficients.</summary>
    private static bool AreRatios(EstimationResults results)
    {
        var line = results.Macros.GetValueOrDefault("cmdline", "");
        var options = Lexical
            .SplitOutside(line, ',')
            .Skip(1)
            .SelectMany(OptionParser.Parse)
            .Select(item => item.Name)
            .ToList();
        return results.Macros.GetValueOrDefault("cmd") == "logistic"
            ? !options.Contains("coef")
            : options.Exists(name => Array.Exists(Ratios, ratio => ratio.Matches(name)));
    }

    /// <summary>The coefficient table that the last fit or margins left in r(table), without its base levels.</summary>
    public static PublishedTable Table(Workspace workspace, CellNumberFormat style, bool labels)
    {
        if (
            workspace.R.Matrices.GetValueOrDefault("table") is not { RowCount: >= 9 } shown
            || shown.RowNames[0].Name != "b"
        )
            throw new ScriptError(
                301,
                "no table of estimates was just shown",
                "fit the model, or replay it, on the line before"
            );
        var columns = Enumerable
            .Range(0, shown.ColumnCount)
            .Where(k => !(CoefficientLabel.Of(shown.ColumnNames[k].Name).HasBaseLevel && Missing.Is(shown[1, k])))
            .ToList();
        var statistic = shown.RowNames[2].Name;
        var table = new PublishedTable();
        var first = columns.Exists(k => shown[8, k] == 1) ? "exp(b)" : "Estimate";
        var level = Numbers.Fixed(Level(shown, columns), 2).TrimEnd('0').TrimEnd('.');
        string[] headings = ["", first, "Std. err.", statistic, $"P>|{statistic}|", $"Lower {level}%", $"Upper {level}%"];
        table.Head.Add([.. headings.Select(heading => new TableCell(heading))]);

        string Label(string name) => labels ? TermLabels.Of(name, workspace.Data) : name;
        var equations = shown.ColumnNames.Select(name => name.Equation).Where(name => name != CoefficientName.Scalars);
        var several = equations.Distinct().Count() > 1;
        CellNumberFormat[] styles = [style, style, CellNumberFormat.Fixed(2), CellNumberFormat.Fixed(3), style, style];
        foreach (var k in columns)
        {
            var (equation, name) = (shown.ColumnNames[k].Equation, CoefficientRows.Unmarked(shown.ColumnNames[k].Name));
            var prefix = several && equation is not ("" or CoefficientName.Scalars) ? $"{Label(equation)}: " : "";
            table.Body.Add([
                new(prefix + Label(name)),
                .. styles.Select((format, i) => Missing.Is(shown[i, k]) ? TableCell.Blank : format.Cell(shown[i, k])),
            ]);
        }
        return table;
    }

    /// <summary>r(table) holds the critical value, from which the level in percent follows.</summary>
    private static double Level(LabeledMatrix shown, List<int> columns)
    {
        var k = columns.Find(column => !Missing.Is(shown[7, column]));
        var (degrees, critical) = (shown[6, k], shown[7, k]);
        return 100
            * (1 - (Missing.Is(degrees) ? Tails.UpperChi2(1, critical * critical) : 2 * Tails.UpperT(degrees, critical)));
    }
}
