namespace PanelScript.Commands.Reports;

/// <summary>The by() option of graphs: a panel for each group, on common axes.</summary>
internal static class ByPanels
{
    public const int MostPanels = 64;
    public static readonly Option<string?> By = Option.Raw(
        "by",
        "varlist, total rows() cols() yrescale",
        "a panel for each group"
    );
    public static readonly Option<int> RowCount = Option.Integer("Rows", 1, "rows of panels", 1, MostPanels) with
    {
        Default = "",
    };
    public static readonly Option<int> ColumnCount = Option.Integer("Cols", 1, "columns of panels", 1, MostPanels) with
    {
        Default = "",
    };

    private static readonly Option<bool> Total = Option.Flag("total", "add a panel of all groups");
    private static readonly Option<bool> WithMissing = Option.Flag("MISSing", "add a panel for missing values");
    private static readonly Option<bool> RescaleX = Option.Flag("XRescale", "give each panel its own x axis");
    private static readonly Option<bool> RescaleY = Option.Flag("YRescale", "give each panel its own y axis");
    private static readonly Option<bool> Rescale = Option.Flag("REScale", "give each panel its own axes");

    public static Figure Arranged(Figure figure, OptionValues options) =>
        figure with
        {
            Columns =
                options.Has(ColumnCount) ? options.Get(ColumnCount)
                : options.Has(RowCount) ? (figure.Panels.Count + options.Get(RowCount) - 1) / options.Get(RowCount)
                : figure.Columns,
        };

    /// <summary>The combinations of values that occur, in order. Rows with a missing value are in none, unless asked.</summary>
    public static List<(string Label, int[] Rows)> Groups(
        IEnumerable<Variable> keys,
        int[] rows,
        Dataset data,
        bool withMissing = false
    ) =>
        keys.Aggregate(new List<(string Label, int[] Rows)> { ("", rows) }, (groups, key) => [
                .. groups.SelectMany(outer =>
                {
                    var levels = new Levels(key, Array.FindAll(outer.Rows, row => withMissing || !key.IsMissing(row)));
                    return Enumerable
                        .Range(0, levels.Count)
                        .Select(level =>
                            ((outer.Label == "" ? "" : outer.Label + ", ") + levels.Show(level, data), levels.RowsOf(level))
                        );
                }),
            ]);

    public static (string Names, OptionValues Options) Read(string? by, GraphRequest request) =>
        request.Split(
            by,
            "by",
            [RowCount, ColumnCount, Total, WithMissing, RescaleX, RescaleY, Rescale, .. GraphOptions.OfFigure]
        );

    /// <param name="panelOf">The finished panel of some rows.</param>
    public static Figure Of(string? by, int[] rows, GraphRequest request, Func<int[], PlotPanel> panelOf)
    {
        if (by is null)
            return new([panelOf(rows)]);
        var (names, options) = Read(by, request);
        var keys = request.Workspace.Variables(names);
        var groups = Groups(keys, rows, request.Data, options.Has(WithMissing));
        if (groups.Count == 0)
            throw Errors.NoObservations();
        if (groups.Count > MostPanels)
            throw new ScriptError(134, $"{names} would make {groups.Count} panels", $"choose at most {MostPanels} with if");
        if (options.Has(Total))
            groups.Add(("Total", [.. groups.SelectMany(group => group.Rows).Order()]));
        var figure = new Figure(groups.ConvertAll(group => panelOf(group.Rows) with { Subtitle = group.Label }))
        {
            Note = $"By {string.Join(" and ", keys.Select(Cells.Title))}",
        };
        return GraphOptions
            .Titled(Arranged(figure, options), options, request)
            .WithCommonAxes(
                x: !options.Has(RescaleX) && !options.Has(Rescale),
                y: !options.Has(RescaleY) && !options.Has(Rescale)
            );
    }
}
