namespace PanelScript.Commands.Reports;

/// <param name="name">bar, hbar or dot.</param>
internal sealed class GraphBarCommand(string name) : ICommand
{
    private static readonly Option<bool> Stack = Option.Flag("stack", "stack the bars");
    private static readonly Option<bool> Percentages = Option.Flag("PERCENTages", "show each bar as a percentage of its cluster");
    private static readonly Option<string?> BarLabel = Option.Raw("BLABel", "bar, format()", "write each bar's height");
    private static readonly Option<string?> Format = Option.Text("Format", "the heights' format");
    private static readonly Option<string?> Bar = GraphRequest.Many("bar", "the look of one series of bars", "#, options") with
    {
        Aliases = ["marker"],
    };

    public CommandSyntax Syntax { get; } =
        new($"GRaph {name}", $"Plot means or other statistics as {(name == "dot" ? "dots" : "bars")}")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = "[(statistic)] varlist ...",
            Weights = WeightKinds.Analytic | WeightKinds.Frequency | WeightKinds.Probability,
            DefaultWeight = WeightKinds.Analytic,
            Options = [Stack, Percentages, BarLabel, Bar, .. OverGroups.Options],
            Examples = ["sysuse wagepan, clear", $"graph {name} (mean) union married, over(year)"],
        };

    private bool IsHorizontal => name != "bar";

    public IEnumerable<Expr> Check(Invocation call) => GraphOptions.Check(call);

    public void Run(Invocation call, Workspace workspace)
    {
        var request = new GraphRequest(workspace);
        var overs = new OverGroups(call, request);
        var figure = ByPanels.Of(
            call.Get(ByPanels.By),
            overs.Selection.Rows,
            request,
            rows =>
            {
                var statistics = BarHeights.Parse(call.Main, overs.Selection with { Rows = rows }, workspace);
                var title =
                    call.Has(Percentages) ? "Percent"
                    : statistics is [var only] ? only.Label
                    : null;
                var (series, clusters) = overs.Arrange(statistics, rows, IsHorizontal);
                var heights = clusters.ConvertAll(cluster => series.ConvertAll(one => one.Of(cluster.Rows)));
                var layers = Layers(series, heights, call, request);
                return overs.Panel(layers, clusters.ConvertAll(cluster => cluster.Label), title, IsHorizontal, request);
            }
        );
        GraphOptions.Finish(figure, call, request);
    }

    /// <param name="heights">By cluster, and then by series.</param>
    private List<PlotLayer> Layers(List<BarHeights> series, List<List<double>> heights, Invocation call, GraphRequest request)
    {
        if (call.Has(Percentages))
            heights = heights.ConvertAll(own => own.ConvertAll(height => 100 * height / own.Where(double.IsFinite).Sum()));
        var (kind, labels) = request.Split(call.Get(BarLabel) ?? "none", "blabel", Format);
        if (kind is not ("none" or "bar") && (kind != "total" || call.Has(Stack)))
            throw Errors.Invalid($"blabel({kind}) is not supported", "write blabel(bar)");
        var format = labels.Get(Format) is { } given
            ? CellNumberFormat.Parse(given)
            : CellNumberFormat.Significant(2, fewestDecimals: 0);
        var (stacked, layers) = (call.Has(Stack), new List<PlotLayer>());
        foreach (var (k, one) in series.Index())
        {
            var bases = heights.ConvertAll(own => stacked ? own.Take(k).Where(below => below * own[k] > 0).Sum() : 0);
            double[] places =
            [
                .. heights.Select((_, c) => stacked || name == "dot" ? c : c + OverGroups.Offset(k, series.Count)),
            ];
            layers.Add(
                new(
                    name == "dot" ? LayerKind.Markers : LayerKind.Bars,
                    places,
                    [.. heights.Select((own, c) => bases[c] + own[k])]
                )
                {
                    Base = [.. bases],
                    BarWidth = OverGroups.Cluster / (stacked ? 1 : series.Count),
                    Label = one.Label,
                    Pen = k,
                    Texts = kind == "none" ? [] : [.. heights.Select(own => format.Text(own[k]))],
                    Style = StyleOptions.OfSeries(Bar, k, call, request) with { TextPosition = IsHorizontal ? 3 : 12 },
                }
            );
        }
        return layers;
    }
}
