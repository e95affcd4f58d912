namespace PanelScript.Commands.Reports;

/// <summary>Estimates as their own command showed them, for the commands that copy what was shown.</summary>
internal static class ReportedEstimates
{
    // Rows of r(table).
    private const int Error = 1,
        Degrees = 6,
        Critical = 7,
        Exponentiated = 8;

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
        var last = Lexical.SplitOutside(line, ',').Skip(1).LastOrDefault() ?? "";
        var options = Lexical.Words(last, bindBrackets: true).ConvertAll(word => word.Split('(')[0]);
        return Lexical.SplitName(line).Name is "logistic" or "stcox"
            ? !options.Exists(name => name is "coef" or "nohr")
            : options.Exists(name => Array.Exists(Ratios, ratio => ratio.Matches(name)));
    }

    /// <summary>The coefficient table that the last fit or margins left in r(table).</summary>
    public static PublishedTable Table(Workspace workspace, CellNumberFormat style, bool labels)
    {
        var shown = workspace.R.Matrices.GetValueOrDefault("table");
        if (shown is not { RowCount: >= 9, RowNames: [{ Name: "b" }, _, { Name: var statistic }, ..] })
            throw new ScriptError(301, "no table of estimates was just shown", "replay the fit on the line before");
        var columns = Columns(shown, workspace.E);
        var hasRatios = columns.Exists(k => shown[Exponentiated, k] == 1);
        var level = Numbers.Fixed(Level(shown, columns), 2).TrimEnd('0').TrimEnd('.');
        string[] headings = ["Std. err.", statistic, $"P>|{statistic}|", $"Lower {level}%", $"Upper {level}%"];
        var table = new PublishedTable();
        table.Head.Add([
            TableCell.Blank,
            new(hasRatios ? "exp(b)" : "Estimate"),
            .. headings.Select(text => new TableCell(text)),
        ]);

        string Label(string name) => labels ? TermLabels.Of(name, workspace.Data) : name;
        var equations = columns.Select(k => shown.ColumnNames[k].Equation).Where(name => !ModelTable.IsAncillary(name));
        var several = equations.Distinct().Count() > 1;
        CellNumberFormat[] styles = [style, style, CellNumberFormat.Fixed(2), CellNumberFormat.Fixed(3), style, style];
        foreach (var k in columns)
        {
            var (equation, name) = (shown.ColumnNames[k].Equation, CoefficientRows.Unmarked(shown.ColumnNames[k].Name));
            var label =
                labels && ModelTable.IsParameter(equation) ? RandomEffectLabels.Of(equation, workspace.E, workspace.Data)
                : ModelTable.IsAncillary(equation) ? Label(name == CoefficientName.Constant ? equation : name)
                : several && equation != "" ? $"{Label(equation)}: {Label(name)}"
                : Label(name);
            var cells = styles.Select((format, i) => Missing.Is(shown[i, k]) ? TableCell.Blank : format.Cell(shown[i, k]));

            // What is omitted or not identified is stored as 0, which is no estimate.
            var isStandIn = Missing.Is(shown[Error, k]) && shown[0, k] == shown[Exponentiated, k];
            table.Body.Add([
                new(label + (hasRatios && shown[Exponentiated, k] != 1 ? " (not exponentiated)" : "")),
                .. isStandIn ? PublishedTable.Filled([new("not estimated")], styles.Length) : cells,
            ]);
        }
        return table;
    }

    /// <summary>Without base levels, or the coefficients of a dynamic model's groups.</summary>
    private static List<int> Columns(LabeledMatrix shown, EstimationResults last)
    {
        var fitted = last.B?.ColumnNames.SequenceEqual(shown.ColumnNames) == true ? last.Model as FittedModel : null;
        return
        [
            .. Enumerable
                .Range(0, shown.ColumnCount)
                .Where(k => !(CoefficientLabel.Of(shown.ColumnNames[k].Name).HasBaseLevel && Missing.Is(shown[Error, k])))
                .Where(k => fitted?.IsCommon(new(shown.ColumnNames[k].Equation, shown.ColumnNames[k].Name)) ?? true),
        ];
    }

    /// <summary>r(table) holds the critical value, from which the level in percent follows.</summary>
    private static double Level(LabeledMatrix shown, List<int> columns)
    {
        var k = columns.Find(column => !Missing.Is(shown[Critical, column]));
        var (degrees, critical) = (shown[Degrees, k], shown[Critical, k]);
        return 100
            * (1 - (Missing.Is(degrees) ? Tails.UpperChi2(1, critical * critical) : 2 * Tails.UpperT(degrees, critical)));
    }
}
