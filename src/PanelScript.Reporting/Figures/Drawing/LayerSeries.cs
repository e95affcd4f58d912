using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace PanelScript.Reporting;

/// <summary>
/// A layer as OxyPlot's series. Pens differ in marker and dash as well as colour, so that a print in grey can be read.
/// </summary>
/// <param name="crowded">The figure has so many markers that they are drawn small and translucent.</param>
internal sealed class LayerSeries(PlotLayer layer, AxisScale across, AxisScale up, double scale, bool crowded = false)
{
    // Hues that readers with the common kinds of colour blindness can tell apart.
    private static readonly uint[] Colors =
    [
        0xFF1B4F82,
        0xFFC8501E,
        0xFF1A8A6B,
        0xFFD99A00,
        0xFF8A4F9E,
        0xFF4DA3D9,
        0xFF555555,
        0xFFC76B98,
    ];
    private static readonly string[] Patterns = ["solid", "dash", "dash_dot", "dot", "longdash"];
    private const string Symbols = "ODSTO";

    private PlotStyle Style => layer.Style;

    private OxyColor Pen => OxyColor.FromUInt32(Colors[layer.Pen % Colors.Length]);

    private OxyColor LineColor => Style.LineColor is { } color ? OxyColor.FromUInt32(color) : Pen;

    public static LineStyle Dashes(string pattern) =>
        pattern switch
        {
            "dash" => LineStyle.Dash,
            "dot" => LineStyle.Dot,
            "dash_dot" => LineStyle.DashDot,
            "longdash" => LineStyle.LongDash,
            "blank" => LineStyle.None,
            _ => LineStyle.Solid,
        };

    /// <summary>Pale enough for dark text, and paler each time that the pens come round.</summary>
    public static OxyColor SliceColor(PlotLayer slice) =>
        slice.Style.FillColor is { } color
            ? OxyColor.FromUInt32(color)
            : OxyColor.FromAColor(
                (byte)(150 / (1 + (slice.Pen / Colors.Length))),
                OxyColor.FromUInt32(Colors[slice.Pen % Colors.Length])
            );

    public XYAxisSeries Series() =>
        layer.Kind switch
        {
            LayerKind.Bars => Bars(),
            LayerKind.Band => Band(),
            LayerKind.Spikes or LayerKind.CappedSpikes => Spikes(),
            _ => Curve(),
        };

    public IEnumerable<TextAnnotation> Texts() =>
        Points(layer.Y)
            .Zip(layer.Texts)
            .Where(pair => pair.First.IsDefined())
            .Select(pair =>
            {
                var (x, y) = Style.TextPosition == 0 ? (0, 0) : double.SinCosPi(Style.TextPosition / 6.0);
                return new TextAnnotation
                {
                    Text = pair.Second,
                    TextPosition = pair.First,
                    Offset = new(4 * x * scale, -3 * y * scale),
                    TextHorizontalAlignment = (HorizontalAlignment)(-Math.Sign(x)),
                    TextVerticalAlignment = (VerticalAlignment)Math.Sign(y),
                    FontSize = 8 * scale,
                    StrokeThickness = 0,
                    Padding = default,
                    ClipByXAxis = false,
                    ClipByYAxis = false,
                };
            });

    private DataPoint Point(double x, double y) =>
        layer.IsHorizontal ? new(across.Place(y), up.Place(x)) : new(across.Place(x), up.Place(y));

    private IEnumerable<DataPoint> Points(double[] heights) => layer.X.Zip(heights, Point);

    private OxyColor Fill(byte opacity) =>
        Style.FillColor is { } color ? OxyColor.FromUInt32(color) : OxyColor.FromAColor(opacity, Pen);

    private LineSeries Curve()
    {
        var color = Style.MarkerColor is { } given
            ? OxyColor.FromUInt32(given)
            : OxyColor.FromAColor(crowded ? (byte)110 : (byte)255, Pen);
        var symbol = layer.Kind == LayerKind.Line ? 'i' : Style.Symbol ?? Symbols[layer.Pen % Symbols.Length];
        var series = new LineSeries
        {
            Color = LineColor,
            StrokeThickness = layer.Kind == LayerKind.Markers ? 0 : 1.3 * Style.LineWidth * scale,
            LineStyle =
                layer.Kind == LayerKind.Markers ? LineStyle.None : Dashes(Style.Pattern ?? Patterns[layer.Pen % Patterns.Length]),
            MarkerType = symbol switch
            {
                'O' => MarkerType.Circle,
                'D' => MarkerType.Diamond,
                'S' => MarkerType.Square,
                'T' => MarkerType.Triangle,
                'X' => MarkerType.Cross,
                '+' => MarkerType.Plus,
                _ => MarkerType.None,
            },
            MarkerSize = (crowded ? 1.6 : 2.7) * Style.MarkerSize * scale * (symbol is 'D' or 'S' ? 0.88 : 1),
            MarkerFill = Style.IsHollow ? OxyColors.Transparent : color,
            MarkerStroke = color,
            MarkerStrokeThickness = Style.IsHollow || symbol is 'X' or '+' ? 0.7 : 0,
            MinimumSegmentLength = 0.2,
        };
        series.Points.AddRange(Points(layer.Y));
        return series;
    }

    private LineSeries Spikes()
    {
        var series = new LineSeries
        {
            Color = LineColor,
            StrokeThickness = Style.LineWidth * scale,
            LineStyle = Dashes(Style.Pattern ?? "solid"),
            MarkerType = layer.Kind == LayerKind.CappedSpikes ? MarkerType.Custom : MarkerType.None,
            MarkerOutline = layer.IsHorizontal ? [new(0, -1), new(0, 1)] : [new(-1, 0), new(1, 0)],
            MarkerSize = 2.5 * scale,
            MarkerStroke = LineColor,
            MarkerStrokeThickness = Style.LineWidth * scale,
        };
        series.Points.AddRange(
            Points(layer.Base).Zip(Points(layer.Y)).SelectMany(ends => new[] { ends.First, ends.Second, DataPoint.Undefined })
        );
        return series;
    }

    private AreaSeries Band()
    {
        var series = new AreaSeries
        {
            Fill = Fill(55),
            Color = Style.LineColor is null ? OxyColors.Transparent : LineColor,
            StrokeThickness = 0.5 * Style.LineWidth,
            MinimumSegmentLength = 0.2,
        };
        series.Points.AddRange(Points(layer.Y));
        series.Points2.AddRange(Points(layer.Base));
        return series;
    }

    private RectangleBarSeries Bars()
    {
        var series = new RectangleBarSeries
        {
            FillColor = Fill(170),
            StrokeColor = Style is { LineColor: null, FillColor: > 0 } ? Fill(255) : LineColor,
            StrokeThickness = 0.5 * Style.LineWidth,
            LabelFormatString = null,
        };
        foreach (var (x, low, high) in layer.X.Zip(layer.Base, layer.Y))
        {
            var (from, to) = (Point(x - (layer.BarWidth / 2), low), Point(x + (layer.BarWidth / 2), high));
            if (from.IsDefined() && to.IsDefined())
                series.Items.Add(new(from.X, from.Y, to.X, to.Y));
        }
        return series;
    }
}
