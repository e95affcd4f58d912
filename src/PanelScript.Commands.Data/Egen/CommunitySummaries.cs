namespace PanelScript.Commands.Data;

/// <summary>The most used functions of the community's egenmore and _gwtmean.</summary>
internal static class CommunitySummaries
{
    private static readonly Option<int> Parts = Option.Integer("Nquantiles", 2, "xtile: the number of quantiles", 2, 1_000_000);
    private static readonly Option<Expr?> Weight = Option.Expression("WEIght", "wtmean: the weights");

    public static Dictionary<string, EgenFunction> All =>
        new()
        {
            ["xtile"] = new(Quantile, ByOption.By, Parts),
            ["var"] = GroupSummaries.Of(sample => sample.Variance),
            ["semean"] = GroupSummaries.Of(sample => sample.StandardErrorOfMean),
            ["first"] = new(call => Chosen(call, (rows, _) => rows[0]), ByOption.By),
            ["lastnm"] = new(
                call => Chosen(call, (rows, column) => rows.LastOrDefault(row => !column.IsMissing(row), rows[0])),
                ByOption.By
            ),
            ["nvals"] = new(DistinctValues, ByOption.By),
            ["wtmean"] = new(WeightedMean, ByOption.By, Weight),
        };

    private static Variable Quantile(EgenCall call)
    {
        var (values, categories) = (call.Values(), Missing.Column(call.RowCount));
        for (var group = 0; group < call.Groups.Count; group++)
        {
            var rows = Array.FindAll(call.Groups[group].ToArray(), row => !Missing.Is(values[row]));
            var cuts = Array.ConvertAll(
                Quantiles.EvenPercents(call.Options.Get(Parts)),
                new WeightedSample(values, new(rows)).Percentile
            );
            foreach (var row in rows)
                categories[row] = 1 + Quantiles.CountBelow(cuts, values[row]);
        }
        return call.Counts(categories);
    }

    /// <summary>The value of one row of each group.</summary>
    private static Variable Chosen(EgenCall call, Func<int[], Variable, int> choose)
    {
        var column = call.Column();
        var chosen = Array.ConvertAll(Rows.All(call.Groups.Count), group => choose(call.Groups[group].ToArray(), column));
        var source = call.Groups.Spread(call.RowCount, group => chosen[group]);
        return column.IsString
            ? call.Result(row => column.StringArray[(int)source[row]])
            : call.Counts(call.ForEachRow(row => column.NumberArray[(int)source[row]]));
    }

    private static Variable DistinctValues(EgenCall call)
    {
        var column = call.Column();
        int Count(IEnumerable<int> rows) =>
            column.IsString
                ? rows.DistinctBy(row => column.StringArray[row]).Count()
                : rows.DistinctBy(row => column.NumberArray[row]).Count();
        var counts = Enumerable
            .Range(0, call.Groups.Count)
            .Select(group => Count(call.Groups[group].ToArray().Where(row => !column.IsMissing(row))))
            .ToList();
        var spread = call.Groups.Spread(call.RowCount, group => counts[group]);
        return call.Counts(call.ForEachRow(row => column.IsMissing(row) ? Missing.Value : spread[row]));
    }

    private static Variable WeightedMean(EgenCall call)
    {
        var values = call.Values();
        var weights = call.Workspace.Evaluate(call.Options.Get(Weight) ?? ExpressionParser.Parse("1"), Rows.All(call.RowCount));
        double[] Totals(Func<int, double> term) =>
            call.Spread(
                call.ForEachRow(row => Missing.Is(values[row]) || Missing.Is(weights[row]) ? Missing.Value : term(row)),
                sample => sample.Sum
            );
        var (sums, totals) = (Totals(row => weights[row] * values[row]), Totals(row => weights[row]));
        return call.Result(call.ForEachRow(row => Missing.IfNotFinite(sums[row] / totals[row])));
    }
}
