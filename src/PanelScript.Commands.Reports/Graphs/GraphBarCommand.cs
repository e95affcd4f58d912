namespace PanelScript.Commands.Reports;

internal sealed class GraphBarCommand(bool horizontal) : ICommand
{
    private const double Cluster = 0.76;
    private static readonly Option<string?> Over = GraphRequest.Many("Over", "a bar for each value", "varname");
    private static readonly Option<bool> Stack = Option.Flag("stack", "stack the bars");
    private static readonly Option<bool> Percentages = Option.Flag("PERCENTages", "show each bar as a percentage of its cluster");
    private static readonly Option<bool> AsVariables = Option.Flag("ASYvars", "tell the first over() apart by colour");
    private static readonly Option<string?> BarLabel = Option.Raw("BLABel", "bar, format()", "write each bar's height");
    private static readonly Option<string?> Bar = GraphRequest.Many("bar", "the look of one series of bars", "#, options");
    private static readonly Option<string?> Format = Option.Text("Format", "the heights' format");
    private static readonly Option<string?> Relabel = Option.Raw("RElabel", "# text ...", "other labels");
    private static readonly Option<int> SortBy = Option.Integer("sort", 1, "order by this series' heights", min: 1);
    private static readonly Option<bool> Descending = Option.Flag("DEScending", "reverse the order");
    private static readonly Option<string?> Label = Option.Raw("LABel", "options", "the labels' look");

    public CommandSyntax Syntax { get; } =
        new(horizontal ? "GRaph hbar" : "GRaph bar", "Plot means or other statistics as bars")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = "[(statistic)] varlist ...",
            Weights = WeightKinds.Analytic | WeightKinds.Frequency | WeightKinds.Probability,
            DefaultWeight = WeightKinds.Analytic,
            Options = [Over, Stack, Percentages, AsVariables, BarLabel, Bar, ByPanels.By, .. GraphOptions.All],
            Examples = ["sysuse wagepan, clear", $"graph {(horizontal ? "hbar" : "bar")} (mean) union married, over(year)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (request, selection) = (new GraphRequest(workspace), Selection.Of(call, workspace));
        var overs = call.All(Over).ConvertAll(text => request.Split(text, "over", Relabel, SortBy, Descending, Label));
        if (overs.Exists(over => over.Options.Has(Label)))
            request.Skip("label() in over()");
        var keys = overs.ConvertAll(over => workspace.Variable(over.Main));
        selection = selection.Where(row => !keys.Exists(key => key.IsMissing(row)));
        if (selection.Count == 0)
            throw Errors.NoObservations();
        var levels = overs
            .Select((over, k) => Named(ByPanels.Groups([keys[k]], selection.Rows, workspace.Data), over.Options))
            .ToList();
        var figure = ByPanels.Of(call.Get(ByPanels.By), selection.Rows, request, rows =>
        {
            var series = BarHeights.Parse(call.Main, selection with { Rows = rows }, workspace);
            var title = series is [var only] ? only.Label : null;

            // With one statistic and several over(), the first is told apart by colour.
            var coloured = series.Count == 1 && levels.Count > (call.Has(AsVariables) ? 0 : 1);
            if (coloured)
                series = Split(series[0], levels[0]);
            List<(string Label, int[] Rows)> clusters = [("", rows)];
            foreach (var level in levels.Skip(coloured ? 1 : 0).Reverse())
            {
                clusters =
                [
                    .. clusters.SelectMany(outer =>
                        level.Select(inner =>
                            (
                                $"{inner.Label}{(horizontal ? ", " : "\n")}{outer.Label}".TrimEnd(',', ' ', '\n'),
                                outer.Rows.Intersect(inner.Rows).ToArray()
                            )
                        )
                    ),
                ];
            }
            foreach (
                var (k, (_, over)) in overs
                    .Index()
                    .Where(over => over.Item.Options.Has(SortBy) || over.Item.Options.Has(Descending))
            )
            {
                if (k != overs.Count - 1 || overs.Count > (coloured ? 2 : 1) || over.Get(SortBy) > series.Count)
                    throw Errors.Invalid(
                        "over(): sort() and descending work on a single set of categories, by one of the series"
                    );
                if (over.Has(SortBy))
                    clusters = [.. clusters.OrderBy(cluster => series[over.Get(SortBy) - 1].Of(cluster.Rows))];
                if (over.Has(Descending))
                    clusters.Reverse();
            }
            return Panel(series, clusters, call.Has(Percentages) ? "Percent" : title, call, request);
        });
        GraphOptions.Finish(figure, call, request);
    }

    private static List<BarHeights> Split(BarHeights heights, List<(string Label, int[] Rows)> levels) =>
        levels.ConvertAll(level => new BarHeights(level.Label, rows => heights.Of([.. rows.Intersect(level.Rows)])));

    private static List<(string Label, int[] Rows)> Named(List<(string Label, int[] Rows)> levels, OptionValues over) =>
        [
            .. levels.Select(
                (level, k) =>
                    (
                        LabelList.Pairs(over.Get(Relabel) ?? "").Find(pair => pair.Key == $"{k + 1}").Value ?? level.Label,
                        level.Rows
                    )
            ),
        ];

    private PlotPanel Panel(
        List<BarHeights> series,
        List<(string Label, int[] Rows)> clusters,
        string? title,
        Invocation call,
        GraphRequest request
    )
    {
        var heights = clusters.ConvertAll(cluster => series.ConvertAll(one => one.Of(cluster.Rows)));
        if (call.Has(Percentages))
            heights = heights.ConvertAll(own => own.ConvertAll(height => 100 * height / own.Where(double.IsFinite).Sum()));
        var (kind, labels) = request.Split(call.Get(BarLabel) ?? "none", "blabel", Format);
        if (kind is not ("none" or "bar") && (kind != "total" || call.Has(Stack)))
            throw Errors.Invalid($"blabel({kind}) is not supported", "write blabel(bar)");
        var format = labels.Get(Format) is { } given
            ? CellNumberFormat.Parse(given)
            : CellNumberFormat.Significant(2, fewestDecimals: 0);
        var looks = call.All(Bar).ConvertAll(text => request.Split(text, "bar", StyleOptions.All));
        var (stacked, width) = (call.Has(Stack), call.Has(Stack) ? Cluster : Cluster / series.Count);
        var layers = series
            .Select(
                (one, k) =>
                {
                    var bases = heights.ConvertAll(own => stacked ? own.Take(k).Where(below => below * own[k] > 0).Sum() : 0);
                    var look = looks.FindLast(entry => entry.Main == $"{k + 1}").Options ?? new OptionValues([], "");
                    return new PlotLayer(
                        LayerKind.Bars,
                        [.. heights.Select((_, c) => stacked ? c : c + (width * (k - ((series.Count - 1) / 2.0))))],
                        [.. heights.Select((own, c) => bases[c] + own[k])]
                    )
                    {
                        Base = [.. bases],
                        BarWidth = width,
                        Label = one.Label,
                        Pen = k,
                        IsHorizontal = horizontal,
                        Texts = kind == "none" ? [] : [.. heights.Select(own => format.Text(own[k]))],
                        Style = StyleOptions.Read(look, request, defaults: new() { TextPosition = horizontal ? 3 : 12 }),
                    };
                }
            )
            .ToList();

        // The y options belong to the heights, whichever way the bars run.
        var categories = PlotAxis.Categories(clusters.ConvertAll(cluster => cluster.Label), upright: horizontal);
        var upright = new PlotPanel(layers.ConvertAll(layer => layer with { IsHorizontal = false }))
        {
            X = categories,
            Y = new() { Title = title, Grid = true },
            Legend = GraphOptions.Keys(layers),
        };
        var panel = GraphOptions.Apply(upright, call, request);
        return horizontal ? panel with { Layers = layers, X = panel.Y, Y = panel.X } : panel;
    }
}
