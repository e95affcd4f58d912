namespace PanelScript.Commands.Reports;

internal sealed class GraphBoxCommand(bool horizontal) : ICommand
{
    /// <summary>Tukey's fences lie this many interquartile ranges beyond the box.</summary>
    private const double Fence = 1.5;

    private static readonly Option<bool> NoOutside = Option.Flag("NOOUTsides", "leave out the values beyond the whiskers");
    private static readonly Option<string?> Box = GraphRequest.Many("box", "the look of one series of boxes", "#, options");
    private static readonly Option<string?> Marker = GraphRequest.Many("Marker", "the look of its outside values", "#, options");

    public CommandSyntax Syntax { get; } =
        new(horizontal ? "GRaph hbox" : "GRaph box", "Plot medians, quartiles and outside values")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency | WeightKinds.Probability,
            DefaultWeight = WeightKinds.Analytic,
            Options = [NoOutside, Box, Marker, .. OverGroups.Options],
            Examples = ["sysuse wagepan, clear", $"graph {(horizontal ? "hbox" : "box")} lwage, over(union) over(year)"],
        };

    public IEnumerable<Expr> Check(Invocation call) => GraphOptions.Check(call);

    public void Run(Invocation call, Workspace workspace)
    {
        var request = new GraphRequest(workspace);
        var overs = new OverGroups(call, request);
        var medians = workspace
            .Variables(call.Varlist)
            .ConvertAll(variable => new BarHeights(
                Cells.Title(variable),
                rows => new(variable.NumberArray, overs.Selection with { Rows = rows }),
                sample => sample.Percentile(50)
            ));
        var figure = ByPanels.Of(
            call.Get(ByPanels.By),
            overs.Selection.Rows,
            request,
            rows =>
            {
                var (series, clusters) = overs.Arrange(medians, rows, horizontal);
                var parts = series.Select(
                    (one, k) =>
                    {
                        var samples = clusters.Select(
                            (cluster, c) => (Place: c + OverGroups.Offset(k, series.Count), Values: one.Sample(cluster.Rows))
                        );
                        return Layers(
                            one.Label,
                            k,
                            [.. samples.Where(box => box.Values.N > 0)],
                            0.85 * OverGroups.Cluster / series.Count,
                            call,
                            request
                        );
                    }
                );

                // The boxes come first, so that legend() numbers them as the series.
                List<PlotLayer> layers = [.. parts.SelectMany(own => own).OrderBy(layer => layer.Kind != LayerKind.Bars)];
                var title = medians is [var only] ? only.Label : null;
                var panel = overs.Panel(layers, clusters.ConvertAll(cluster => cluster.Label), title, horizontal, request);
                return panel with { Note = panel.Note ?? (call.Has(NoOutside) ? "Outside values are not shown" : null) };
            }
        );
        GraphOptions.Finish(figure, call, request);
    }

    /// <summary>One series' boxes, medians, whiskers and outside values.</summary>
    private static IEnumerable<PlotLayer> Layers(
        string label,
        int pen,
        List<(double Place, WeightedSample Values)> boxes,
        double width,
        Invocation call,
        GraphRequest request
    )
    {
        var (whiskers, outside) = (new List<(double Place, double From, double To)>(), new List<(double Place, double Value)>());
        foreach (var (place, sample) in boxes)
        {
            var (low, high) = (sample.Percentile(25), sample.Percentile(75));
            var within = sample
                .Sorted.ToArray()
                .ToLookup(y => y >= low - (Fence * (high - low)) && y <= high + (Fence * (high - low)));
            whiskers.Add((place, low, within[true].Append(low).Min()));
            whiskers.Add((place, high, within[true].Append(high).Max()));
            outside.AddRange(within[false].Distinct().Where(_ => !call.Has(NoOutside)).Select(y => (place, y)));
        }
        double[] Percentiles(int percent) => [.. boxes.Select(box => box.Values.Percentile(percent))];
        var look = StyleOptions.OfSeries(Box, pen, call, request) with { Pattern = "solid" };
        yield return new(LayerKind.Bars, [.. boxes.Select(box => box.Place)], Percentiles(75))
        {
            Base = Percentiles(25),
            BarWidth = width,
            Label = label,
            Pen = pen,
            Style = look,
        };
        yield return new(
            LayerKind.Line,
            [.. boxes.SelectMany(box => new[] { box.Place - (width / 2), box.Place + (width / 2), double.NaN })],
            [.. Percentiles(50).SelectMany(median => new[] { median, median, double.NaN })]
        )
        {
            Style = look with { LineColor = 0xFF1E1E1E },
        };
        yield return new(LayerKind.CappedSpikes, [.. whiskers.Select(one => one.Place)], [.. whiskers.Select(one => one.To)])
        {
            Base = [.. whiskers.Select(one => one.From)],
            Pen = pen,
            Style = look,
        };
        yield return new(LayerKind.Markers, [.. outside.Select(one => one.Place)], [.. outside.Select(one => one.Value)])
        {
            Pen = pen,
            Style = StyleOptions.OfSeries(Marker, pen, call, request, new() { MarkerSize = 0.6, Symbol = 'O' }),
        };
    }
}
