namespace PanelScript.Commands.Data;

/// <summary>The statistics of collapse, with Stata's treatment of each kind of weight and its storage types.</summary>
internal static class CollapseStatistic
{
    private const string Known =
        "mean, median, p1 to p99, sd, semean, sebinomial, sepoisson, sum, rawsum, count, percent, max, min, iqr, "
        + "first, last, firstnm and lastnm";

    public static bool PicksARow(string statistic) => statistic is "first" or "last" or "firstnm" or "lastnm";

    public static Variable Compute(
        string statistic,
        string name,
        Variable source,
        Groups groups,
        Selection selection,
        Machine machine
    )
    {
        if (PicksARow(statistic))
            return Picked(statistic, source, groups).Copy(name);
        var kind = selection.WeightKind;
        var counts = statistic is "count" or "percent";
        var column =
            counts && source.IsString
                ? Array.ConvertAll(source.StringArray, text => text == "" ? Missing.Value : 1)
                : source.NumberArray;
        var values = GroupStatistic.Of(
            groups,
            column,
            Formula(statistic, kind),
            machine,
            statistic == "rawsum" ? null : selection
        );
        if (statistic == "percent" && values.Sum() is var total)
            values = Array.ConvertAll(values, count => 100 * count / total);

        var type = statistic switch
        {
            "count" => StorageType.Long.PromotedFor(values),
            "sum" or "rawsum" or "percent" => StorageType.Double,
            "min" or "max" => source.Type,
            _ => source.Type.Kind is StorageKind.Long or StorageKind.Double ? StorageType.Double : StorageType.Float,
        };
        var result = Variable.Numeric(name, type, values);
        if (!counts && source.Format != source.Type.DefaultFormat)
            result.Format = source.Format;
        return result;
    }

    /// <summary>Analytic weights are scaled to sum to the number of rows; the other kinds count as copies.</summary>
    public static Func<WeightedSample, double> Formula(string statistic, WeightKinds kind) =>
        statistic switch
        {
            "sd" or ['s', 'e', ..]
                when kind == WeightKinds.Probability || (kind == WeightKinds.Importance && statistic != "sd") =>
                throw new ScriptError(135, $"{statistic} not allowed with {WeightClause.NameOf(kind)}s"),
            "mean" => sample => sample.Mean,
            "median" => sample => sample.Percentile(50),
            "sd" => sample => sample.StandardDeviation,
            "min" => sample => sample.Min,
            "max" => sample => sample.Max,
            "iqr" => GroupStatistic.InterquartileRange,
            "sum" when kind == WeightKinds.Analytic => sample => sample.N == 0 ? 0 : sample.Sum * sample.N / sample.SumOfWeights,
            "sum" or "rawsum" => sample => sample.Sum,
            "count" or "percent" => sample => kind == WeightKinds.Analytic ? sample.N : sample.SumOfWeights,
            ['p', .. var digits] when int.TryParse(digits, out var percent) && percent is >= 1 and <= 99 => sample =>
                sample.Percentile(percent),
            _ when Keyword.Abbreviates(statistic, "semean", 3) => sample => sample.StandardErrorOfMean,
            _ when Keyword.Abbreviates(statistic, "sebinomial", 3) => sample =>
                sample.Sorted.ContainsAnyExcept(0.0, 1.0) ? Missing.Value : Math.Sqrt(sample.Mean * (1 - sample.Mean) / sample.N),
            _ when Keyword.Abbreviates(statistic, "sepoisson", 3) => sample =>
                sample.Min < 0 ? Missing.Value : Math.Sqrt(sample.Mean / sample.N),
            _ => throw Errors.Invalid($"({statistic}) invalid statistic", $"there are {Known}"),
        };

    private static Variable Picked(string statistic, Variable source, Groups groups)
    {
        var (rows, fromEnd, skipsMissing) = (new int[groups.Count], statistic[0] == 'l', statistic[^1] == 'm');
        for (var group = 0; group < rows.Length; group++)
        {
            var members = groups[group];
            while (skipsMissing && !members.IsEmpty && source.IsMissing(members[fromEnd ? ^1 : 0]))
                members = fromEnd ? members[..^1] : members[1..];
            rows[group] = members.IsEmpty ? Rows.None : members[fromEnd ? ^1 : 0];
        }
        return source.Take(rows);
    }
}
