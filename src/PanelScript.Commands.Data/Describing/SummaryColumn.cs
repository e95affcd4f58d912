namespace PanelScript.Commands.Data;

/// <summary>One line of summarize: a series, or one level or cell of a factor term. A string variable has no values.</summary>
internal sealed record SummaryColumn(string Name, string Title, DisplayFormat Format, Func<double[]>? Values)
{
    public WeightedSample Sample(Selection selection) => Values is null ? new([], new([])) : new(Values(), selection);

    public static IEnumerable<SummaryColumn> Of(Term term, Selection selection, Dataset data)
    {
        if (term.Plain is not { } series)
            return term.Factors.Select(factor => Levels(factor, selection, data)).Aggregate(Products);
        var title = series.Time.IsIdentity ? Cells.Title(series.Variable) : series.Name;
        return
        [
            new(
                series.Name,
                title,
                DisplayFormat.Of(series.Variable),
                series.Variable.IsString ? null : () => series.Values(data)
            ),
        ];
    }

    private static List<SummaryColumn> Levels(TermFactor factor, Selection selection, Dataset data)
    {
        var (values, name) = (factor.Series.Values(data), factor.Series.Name);
        if (!factor.IsCategorical)
            return [Derived($"c.{name}", () => values)];

        var levels = selection.Rows.Select(row => values[row]).Where(x => !Missing.Is(x)).Distinct().Order().ToList();
        if (levels.Exists(level => level < 0 || level != Math.Floor(level)))
            throw new ScriptError(452, $"{name}: factor variables may not contain negative or noninteger values");
        return
        [
            .. (factor.Operator.Levels?.Select(level => (double)level) ?? levels).Select(level =>
                Derived($"{level}.{name}", () => Array.ConvertAll(values, x => Missing.Is(x) ? x
                        : x == level ? 1
                        : 0))
            ),
        ];
    }

    private static List<SummaryColumn> Products(List<SummaryColumn> left, List<SummaryColumn> right) =>
        [
            .. from a in left
            from b in right
            select Derived($"{a.Name}#{b.Name}", () =>
                [.. a.Values!().Zip(b.Values!(), (x, y) => Missing.Is(x) || Missing.Is(y) ? Missing.Value : x * y)]
            ),
        ];

    private static SummaryColumn Derived(string name, Func<double[]> values) => new(name, name, DisplayFormat.General(9), values);
}
