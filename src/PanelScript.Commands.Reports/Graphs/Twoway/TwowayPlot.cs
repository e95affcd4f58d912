namespace PanelScript.Commands.Reports;

/// <summary>The layers of one plot, and what they say about the axes.</summary>
internal sealed record Plotted(List<PlotLayer> Layers, string XTitle, string YTitle, Variable? X = null, Variable? Y = null);

/// <summary>A type of plot in twoway. It is declared and parsed as a command is.</summary>
internal abstract class TwowayPlot
{
    public static readonly Option<bool> Horizontal = Option.Flag("HORizontal", "swap the axes");
    public static readonly Option<int> YAxis = Option.Integer("YAXis", 1, "2 for the axis at the right", 1, 2);

    public static IReadOnlyList<TwowayPlot> All { get; } =
    [
        new PointPlot("SCatter", LayerKind.Markers),
        new PointPlot("LIne", LayerKind.Line),
        new PointPlot("CONnected", LayerKind.Connected),
        new PointPlot("tsline", LayerKind.Line),
        new PointPlot("bar", LayerKind.Bars),
        new PointPlot("area", LayerKind.Band),
        new PointPlot("spike", LayerKind.Spikes),
        new RangePlot("rcap", LayerKind.CappedSpikes),
        new RangePlot("RSPike", LayerKind.Spikes),
        new RangePlot("RArea", LayerKind.Band),
        new RangePlot("rbar", LayerKind.Bars),
        new RangePlot("RLine", LayerKind.Line),
        new FitPlot("lfit", 1),
        new FitPlot("qfit", 2),
        new FitPlot("lfitci", 1),
        new FitPlot("qfitci", 2),
        new FunctionPlot(),
        new HistogramPlot(),
        new DensityPlot(),
    ];

    public abstract CommandSyntax Syntax { get; }

    protected static IReadOnlyList<Option> Common =>
        [Horizontal, YAxis, Option.Flag("VERTical", "the default"), .. StyleOptions.All];

    public static TwowayPlot Named(string word) =>
        All.FirstOrDefault(plot => plot.Syntax.Words[0].Matches(word))
        ?? throw Errors.Invalid(
            $"twoway {word} is not supported",
            $"PanelScript has {string.Join(", ", All.Select(plot => plot.Syntax.Name))}"
        );

    public abstract Plotted Draw(Invocation call, Selection selection, GraphRequest request);

    /// <summary>Missing values become NaN.</summary>
    protected static double[] Take(double[] column, int[] rows) =>
        Array.ConvertAll(rows, row => Missing.Is(column[row]) ? double.NaN : column[row]);

    protected static string Title(Series series) => series.Time.IsIdentity ? Cells.Title(series.Variable) : series.Name;

    protected static double[] Grid(double low, double high, int count) =>
        [.. Enumerable.Range(0, count).Select(k => low + ((high - low) * k / (count - 1)))];
}
