namespace PanelScript.Commands.Reports;

/// <summary>The over() options of graph bar, dot and box: the clusters along the axis, and the series within each.</summary>
internal sealed class OverGroups
{
    /// <summary>The share of the axis that the clusters fill.</summary>
    public const double Cluster = 0.76;

    public static readonly Option<bool> WithMissing = Option.Flag("MISSing", "make a category of missing values");
    private static readonly Option<string?> Over = GraphRequest.Many("Over", "a bar for each value", "varname");
    private static readonly Option<bool> AsVariables = Option.Flag("ASYvars", "tell the first over() apart by colour");
    private static readonly Option<string?> Relabel = Option.Raw("RElabel", "# text ...", "other labels");
    private static readonly Option<int> SortBy = Option.Integer("sort", 1, "order by this series' heights", min: 1) with
    {
        Default = "",
    };
    private static readonly Option<bool> Descending = Option.Flag("DEScending", "reverse the order");
    private static readonly Option<string?> Label = Option.Raw("LABel", "options", "the labels' look");

    private readonly Invocation _call;
    private readonly List<OptionValues> _overs;
    private readonly List<List<(string Label, int[] Rows)>> _levels;

    public OverGroups(Invocation call, GraphRequest request)
    {
        var overs = call.All(Over).ConvertAll(text => request.Split(text, "over", Relabel, SortBy, Descending, Label));
        if (overs.Exists(over => over.Options.Has(Label)))
            request.Skip("label() in over()");
        var keys = overs.ConvertAll(over => request.Workspace.Variable(over.Main));
        Selection = Selection
            .Of(call, request.Workspace)
            .Where(row => call.Has(WithMissing) || !keys.Exists(key => key.IsMissing(row)));
        if (Selection.Count == 0)
            throw Errors.NoObservations();
        (_call, _overs) = (call, overs.ConvertAll(over => over.Options));
        _levels =
        [
            .. keys.Zip(
                _overs,
                (key, over) => Named(ByPanels.Groups([key], Selection.Rows, request.Data, withMissing: true), over)
            ),
        ];
    }

    public static IReadOnlyList<Option> Options => [Over, AsVariables, WithMissing, ByPanels.By, .. GraphOptions.All];

    public Selection Selection { get; }

    /// <summary>Where the kth of several series stands within its cluster.</summary>
    public static double Offset(int k, int count) => Cluster / count * (k - ((count - 1) / 2.0));

    public (List<BarHeights> Series, List<(string Label, int[] Rows)> Clusters) Arrange(
        List<BarHeights> series,
        int[] rows,
        bool horizontal
    )
    {
        // With one statistic and several over(), the first is told apart by colour.
        var coloured = series.Count == 1 && _levels.Count > (_call.Has(AsVariables) ? 0 : 1);
        if (coloured && series[0] is var whole)
            series = _levels[0]
                .ConvertAll(level =>
                    whole with
                    {
                        Label = level.Label,
                        Sample = some => whole.Sample([.. some.Intersect(level.Rows)]),
                    }
                );
        List<(string Label, int[] Rows)> clusters = [("", rows)];
        foreach (var level in _levels.Skip(coloured ? 1 : 0).Reverse())
        {
            clusters =
            [
                .. from outer in clusters
                from inner in level
                select (
                    $"{inner.Label}{(horizontal ? ", " : "\n")}{outer.Label}".TrimEnd(',', ' ', '\n'),
                    outer.Rows.Intersect(inner.Rows).ToArray()
                ),
            ];
        }
        foreach (var (k, over) in _overs.Index().Where(over => over.Item.Has(SortBy) || over.Item.Has(Descending)))
        {
            if (k != _overs.Count - 1 || _overs.Count > (coloured ? 2 : 1) || over.Get(SortBy) > series.Count)
                throw Errors.Invalid("over(): sort() and descending work on a single set of categories, by one of the series");
            if (over.Has(SortBy))
                clusters = [.. clusters.OrderBy(cluster => series[over.Get(SortBy) - 1].Of(cluster.Rows))];
            if (over.Has(Descending))
                clusters.Reverse();
        }
        return (series, clusters);
    }

    /// <summary>The y options belong to the values, whichever way they run.</summary>
    public PlotPanel Panel(List<PlotLayer> layers, List<string> clusters, string? title, bool horizontal, GraphRequest request)
    {
        var upright = new PlotPanel(layers)
        {
            X = PlotAxis.Categories(clusters, upright: horizontal),
            Y = new() { Title = title, Grid = true },
            Legend = GraphOptions.Keys(layers),
        };
        var panel = GraphOptions.Apply(upright, _call, request);
        return horizontal
            ? panel with
            {
                Layers = layers.ConvertAll(layer => layer with { IsHorizontal = true }),
                X = panel.Y,
                Y = panel.X,
            }
            : panel;
    }

    private static List<(string Label, int[] Rows)> Named(List<(string Label, int[] Rows)> levels, OptionValues over)
    {
        var given = LabelList.Pairs(over.Get(Relabel) ?? "");
        return [.. levels.Select((level, k) => (given.Find(pair => pair.Key == $"{k + 1}").Value ?? level.Label, level.Rows))];
    }
}
