namespace PanelScript.Commands.Reports;

/// <summary>One series of graph bar: its label, its values in any rows, and their statistic.</summary>
internal sealed record BarHeights(string Label, Func<int[], WeightedSample> Sample, Func<WeightedSample, double> Statistic)
{
    /// <summary>NaN stands for no bar.</summary>
    public double Of(int[] rows) => Statistic(Sample(rows)) is var height && Missing.Is(height) ? double.NaN : height;

    /// <summary>Reads <c>(statistic) varlist ...</c>. With no variables, count and percent are of the rows.</summary>
    public static List<BarHeights> Parse(string text, Selection selection, Workspace workspace)
    {
        var (series, statistic) = (new List<BarHeights>(), text == "" ? "percent" : "mean");
        foreach (var word in Lexical.Words(text, bindBrackets: true))
        {
            if (word is ['(', .. var name, ')'])
                statistic = name.Trim();
            else
                series.AddRange(
                    workspace
                        .Variables(word)
                        .Select(variable => Summary(statistic, variable.NumberArray, Cells.Title(variable), selection))
                );
        }
        return series.Count > 0 ? series
            : statistic is "count" or "percent" ? [Summary(statistic, new double[workspace.Data.RowCount], null, selection)]
            : throw Errors.Required("varlist");
    }

    private static BarHeights Summary(string statistic, double[] column, string? subject, Selection selection)
    {
        var all = new WeightedSample(column, selection);
        if (statistic == "sum" && selection.WeightKind == WeightKinds.Analytic)
            throw Errors.NotAllowed("aweights with (sum)");
        Func<WeightedSample, double> compute = statistic switch
        {
            "percent" => sample => 100 * sample.SumOfWeights / all.SumOfWeights,
            "count" when selection.WeightKind == WeightKinds.Probability => sample => sample.SumOfWeights,
            "asis" => sample => sample.N <= 1 ? sample.Mean : throw Errors.Invalid("(asis) needs one observation for each bar"),
            _ => TabstatCommand.Named(statistic).Of,
        };
        var name = char.ToUpperInvariant(statistic[0]) + statistic[1..];
        return new(
            subject is null ? name
                : statistic == "asis" ? subject
                : $"{name} of {subject}",
            rows => new(column, selection with { Rows = rows }),
            compute
        );
    }
}
