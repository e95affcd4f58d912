namespace PanelScript.Commands.Reports;

/// <summary>Estimates with their intervals at some places: what marginsplot, coefplot and estat compare draw.</summary>
internal sealed record EstimateSeries(string Label, List<(double Place, Inference Value)> Points)
{
    private static readonly Option<string?> Recast = Option.Raw("recast", "plot", "scatter, line, connected or bar") with
    {
        IsRepeatable = true,
    };

    public static IReadOnlyList<Option> Options => [Recast, PointPlot.BarWidth, .. StyleOptions.All];

    public LayerKind Kind { get; init; } = LayerKind.Markers;

    /// <summary>Null for no intervals.</summary>
    public LayerKind? IntervalKind { get; init; } = LayerKind.Spikes;

    public PlotStyle Style { get; init; } = new();

    public PlotStyle IntervalStyle { get; init; } = new();

    public double BarWidth { get; init; } = 0.7;

    /// <summary>The intervals at further confidence levels, each with one entry for each point.</summary>
    public List<List<Inference>> OtherLevels { get; init; } = [];

    /// <summary>The format in which each estimate is written beside its marker; null for no such text.</summary>
    public DisplayFormat? ValueLabels { get; init; }

    public static LayerKind KindOf(string plot) =>
        plot switch
        {
            "scatter" or "dot" or "rscatter" => LayerKind.Markers,
            "line" or "rline" => LayerKind.Line,
            "connected" or "connect" or "rconnected" => LayerKind.Connected,
            "bar" or "rbar" => LayerKind.Bars,
            "rcap" or "rcapsym" => LayerKind.CappedSpikes,
            "rspike" or "spike" or "dropline" => LayerKind.Spikes,
            "rarea" or "area" => LayerKind.Band,
            _ => throw Errors.Invalid(
                $"recast({plot}) is not supported",
                "there are scatter, line, connected, bar, rcap, rspike, rarea and rline"
            ),
        };

    /// <summary>Moves the series a little apart, so that estimates at one place do not hide one another.</summary>
    public static List<EstimateSeries> Dodged(List<EstimateSeries> all, double spread = 0.7) =>
        [
            .. all.Select(
                (series, k) =>
                    series with
                    {
                        Points = series.Points.ConvertAll(point =>
                            (point.Place + (spread * (k - ((all.Count - 1) / 2.0)) / all.Count), point.Value)
                        ),
                        BarWidth = Math.Min(series.BarWidth, spread / all.Count),
                    }
            ),
        ];

    /// <summary>The intervals and the estimates, in the order in which legend(order()) numbers them.</summary>
    /// <param name="intervalsFirst">All intervals come before all estimates; otherwise each series has its two together.</param>
    public static List<PlotLayer> Layers(List<EstimateSeries> all, bool horizontal, bool intervalsFirst = false)
    {
        var layers = all.SelectMany(
            (series, pen) => series.Layers().Select(layer => layer with { Pen = pen, IsHorizontal = horizontal })
        );
        return [.. intervalsFirst ? layers.OrderBy(layer => layer.Label != "") : layers];
    }

    public EstimateSeries Styled(OptionValues plot, OptionValues intervals, GraphRequest request)
    {
        var style = StyleOptions.Read(plot, request, defaults: Style);
        return this with
        {
            Kind = plot.Get(Recast) is { } kind ? KindOf(kind) : Kind,
            IntervalKind = IntervalKind is not null && intervals.Get(Recast) is { } range ? KindOf(range) : IntervalKind,
            Style = style,
            IntervalStyle = StyleOptions.Read(intervals, request, defaults: IntervalStyle),
            BarWidth = plot.Has(PointPlot.BarWidth) ? plot.Get(PointPlot.BarWidth) : BarWidth,
        };
    }

    private IEnumerable<PlotLayer> Layers()
    {
        double[] Each(Func<Inference, double> read) => [.. Points.Select(point => read(point.Value))];
        double[] places = [.. Points.Select(point => point.Place)];
        if (IntervalKind is { } kind)
        {
            var style = IntervalStyle with { Pattern = IntervalStyle.Pattern ?? (kind == LayerKind.Line ? "dot" : null) };
            yield return RangePlot.Between(kind, places, Each(value => value.Lower), Each(value => value.Upper)) with
            {
                Style = style,
                BarWidth = BarWidth / 3,
            };
            foreach (var (k, level) in OtherLevels.Index())
            {
                yield return RangePlot.Between(
                    kind,
                    places,
                    [.. level.Select(v => v.Lower)],
                    [.. level.Select(v => v.Upper)]
                ) with
                {
                    Style = style with { LineWidth = style.LineWidth * (k + 2) },
                    BarWidth = BarWidth / 3,
                };
            }
        }
        yield return new(Kind, places, Each(value => value.Estimate))
        {
            Base = Kind >= LayerKind.Spikes ? new double[places.Length] : [],
            Label = Label == "" ? " " : Label,
            Texts = ValueLabels is { } format
                ? [.. Points.Select(point => format.Text(Missing.Normalize(point.Value.Estimate)))]
                : [],
            Style = Style,
            BarWidth = BarWidth,
        };
    }
}
