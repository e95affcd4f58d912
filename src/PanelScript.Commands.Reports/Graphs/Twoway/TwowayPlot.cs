namespace PanelScript.Commands.Reports;

/// <summary>The layers of one plot, and what they say about the axes.</summary>
internal sealed record Plotted(List<PlotLayer> Layers, string XTitle, string YTitle, Variable? X = null, Variable? Y = null);

/// <summary>A type of plot in twoway. It is declared and parsed as a command is.</summary>
internal abstract class TwowayPlot
{
    public static readonly Option<bool> Horizontal = Option.Flag("HORizontal", "swap the axes");
    public static readonly Option<int> YAxis = Option.Of("YAXis", "#", 1, "2 for the axis at the right", text =>
        Lexical.Words(text) switch
        {
            ["1"] or ["1", "2"] or ["2", "1"] => 1,
            ["2"] => 2,
            _ => throw Errors.Invalid("it must be 1 or 2"),
        }
    );

    public static readonly Option<LayerKind?> Recast = Option.Of<LayerKind?>(
        "recast",
        "plot",
        null,
        "draw the same numbers as another type of plot",
        text => EstimateSeries.KindOf(text)
    );

    public static IReadOnlyList<TwowayPlot> All { get; } =
    [
        new PointPlot("SCatter", LayerKind.Markers),
        new PointPlot("LIne", LayerKind.Line),
        new PointPlot("CONnected", LayerKind.Connected),
        new PointPlot("tsline", LayerKind.Line),
        new PointPlot("bar", LayerKind.Bars),
        new PointPlot("area", LayerKind.Band),
        new PointPlot("spike", LayerKind.Spikes),
        new PointPlot("dropline", LayerKind.Spikes),
        new PointPlot("dot", LayerKind.Markers),
        new TypedPointsPlot(),
        new SegmentPlot("pci"),
        new SegmentPlot("pcarrowi"),
        new SegmentPlot("pcspike"),
        new SegmentPlot("pcarrow"),
        new SegmentPlot("pccapsym"),
        new SegmentPlot("pcbarrow"),
        new RangePlot("rcapsym", LayerKind.CappedSpikes),
        new RangePlot("RCONnected", LayerKind.Connected),
        new RangePlot("RSCatter", LayerKind.Markers),
        new RangePlot("rcap", LayerKind.CappedSpikes),
        new RangePlot("RSPike", LayerKind.Spikes),
        new RangePlot("RArea", LayerKind.Band),
        new RangePlot("rbar", LayerKind.Bars),
        new RangePlot("RLine", LayerKind.Line),
        new FitPlot("lfit", 1),
        new FitPlot("qfit", 2),
        new FitPlot("lfitci", 1),
        new FitPlot("qfitci", 2),
        new FractionalPlot(withBand: false),
        new FractionalPlot(withBand: true),
        new LowessPlot(),
        new MedianPlot(isSpline: false),
        new MedianPlot(isSpline: true),
        new LpolyPlot(withBand: false),
        new LpolyPlot(withBand: true),
        new FunctionPlot(),
        new HistogramPlot(),
        new DensityPlot(),
    ];

    public abstract CommandSyntax Syntax { get; }

    protected static IReadOnlyList<Option> Common =>
        [Horizontal, YAxis, Recast, Option.Flag("VERTical", "the default"), .. StyleOptions.All];

    public static TwowayPlot Named(string word) =>
        All.FirstOrDefault(plot => plot.Syntax.Words[0].Matches(word))
        ?? throw Errors.Invalid(
            $"twoway {word} is not supported",
            $"PanelScript has {string.Join(", ", All.Select(plot => plot.Syntax.Name))}"
        );

    public abstract Plotted Draw(Invocation call, Selection selection, GraphRequest request);

    /// <summary>The layer as recast() would have it. A range becomes its two ends, and a curve gets a base.</summary>
    public PlotLayer Recasted(PlotLayer layer, OptionValues options)
    {
        if (options.Get(Recast) is not { } kind)
            return layer;
        if (this is RangePlot && layer.Base.Length > 0)
            return RangePlot.Between(kind, layer.X, layer.Base, layer.Y) with { Label = layer.Label, Style = layer.Style };
        if (this is RangePlot && kind >= LayerKind.Spikes)
            throw Errors.Invalid($"{Syntax.Name} cannot be recast so", "write that type of plot itself");

        // The band of a fitted curve stays a band.
        if (layer.Kind == LayerKind.Band && this is not PointPlot)
            return layer;
        var bases = layer.Base.Length > 0 ? layer.Base : Array.ConvertAll(layer.X, _ => options.Get(PointPlot.Base));
        return layer with { Kind = kind, Base = kind < LayerKind.Spikes ? [] : bases };
    }

    /// <summary>Missing values become NaN.</summary>
    protected static double[] Take(double[] column, int[] rows) =>
        Array.ConvertAll(rows, row => Missing.Is(column[row]) ? double.NaN : column[row]);

    public static string Title(Series series) => series.Time.IsIdentity ? Cells.Title(series.Variable) : series.Name;

    public static double[] Grid(double low, double high, int count) =>
        [.. Enumerable.Range(0, count).Select(k => low + ((high - low) * k / (count - 1)))];
}
