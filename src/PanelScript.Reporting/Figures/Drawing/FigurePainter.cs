using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace PanelScript.Reporting;

/// <summary>Lays out a figure's panels and has OxyPlot draw each. Lengths are in points.</summary>
/// <param name="isOpaque">Nothing shows through a fill, so bands must be drawn first.</param>
internal sealed class FigurePainter(Figure figure, IRenderContext surface, bool isOpaque)
{
    private const double Edge = 6;
    private static readonly OxyColor Ink = OxyColor.FromRgb(30, 30, 30),
        Grid = OxyColor.FromRgb(228, 228, 228);

    /// <summary>Text and markers shrink a little when panels share the page.</summary>
    private readonly double _scale = figure.Panels.Count switch
    {
        1 => 1,
        <= 4 => 0.85,
        <= 12 => 0.7,
        _ => 0.55,
    };

    private readonly bool _crowded = figure
        .Panels.SelectMany(panel => panel.Layers)
        .Any(layer => layer.Kind == LayerKind.Markers && layer.X.Length > 500);

    public void Paint(double width, double height)
    {
        var area = Captioned(new(0, 0, width, height), figure.Title, null, figure.Note, scale: 1);
        var rows = (figure.Panels.Count + figure.Columns - 1) / figure.Columns;
        var (w, h) = (area.Width / figure.Columns, area.Height / rows);
        foreach (var (k, panel) in figure.Panels.Index())
        {
            var cell = new OxyRect(area.Left + (k % figure.Columns * w), area.Top + (k / figure.Columns * h), w, h);
            var inner = Captioned(cell, panel.Title, panel.Subtitle, panel.Note, _scale);
            if (panel.Layers.Exists(layer => layer.Kind == LayerKind.Slice))
            {
                new PiePainter(surface, Ink, _scale).Paint(panel, inner);
                continue;
            }
            IPlotModel model = Model(panel, inner);
            model.Update(updateData: true);
            model.Render(surface, inner);
            Interruption.ThrowIfRequested(); // OxyPlot catches a break along with any fault
            if (((PlotModel)model).GetLastPlotException() is { } fault)
                throw new DataException(198, $"the graph could not be drawn: {fault.Message}");
        }
    }

    /// <summary>Writes the texts above and below an area, and returns what is left of it.</summary>
    private OxyRect Captioned(OxyRect area, string? title, string? subtitle, string? note, double scale)
    {
        double Write(string? text, double size, ScreenPoint at, HorizontalAlignment across, VerticalAlignment up)
        {
            if (string.IsNullOrEmpty(text))
                return 0;
            size *= Math.Min(1, (area.Width - (2 * Edge)) / surface.MeasureText(text, "", size).Width);
            return surface.DrawMathText(at, text, Ink, "", size, FontWeights.Normal, 0, across, up, null, measure: true).Height
                + 3;
        }

        var top = Write(
            title,
            12 * scale,
            new(area.Center.X, area.Top + Edge),
            HorizontalAlignment.Center,
            VerticalAlignment.Top
        );
        top += Write(
            subtitle,
            10 * scale,
            new(area.Center.X, area.Top + Edge + top),
            HorizontalAlignment.Center,
            VerticalAlignment.Top
        );
        var bottom = Write(
            note,
            8 * scale,
            new(area.Left + Edge, area.Bottom - 4),
            HorizontalAlignment.Left,
            VerticalAlignment.Bottom
        );
        return new(area.Left, area.Top + top, area.Width, Math.Max(1, area.Height - top - bottom));
    }

    private PlotModel Model(PlotPanel panel, OxyRect area)
    {
        var model = new PlotModel
        {
            DefaultFontSize = 9 * _scale,
            TextColor = Ink,
            PlotAreaBorderThickness = default,
            Padding = new(Edge, Edge + 2, Edge + 6, Edge),
            PlotMargins = new(
                double.NaN,
                double.NaN,
                panel.Layers.Exists(layer => layer.OnSecondAxis) ? double.NaN : Edge,
                double.NaN
            ),
        };
        AxisScale AddAxis(PlotAxis axis, AxisPosition position)
        {
            var vertical = position != AxisPosition.Bottom;
            var wanted = Math.Clamp((int)((vertical ? area.Height / 45 : area.Width / 65) / _scale), 3, 6);
            var hasBars = panel.Layers.Exists(layer => layer.Kind == LayerKind.Bars && layer.IsHorizontal != vertical);
            var scale = new AxisScale(axis, [.. panel.Values(vertical, position == AxisPosition.Right)], wanted, hasBars);
            model.Axes.Add(Drawn(axis, scale, position, area.Width));
            foreach (var line in axis.Lines)
                model.Annotations.Add(Reference(line, scale, position));
            return scale;
        }

        var (across, up) = (AddAxis(panel.X, AxisPosition.Bottom), AddAxis(panel.Y, AxisPosition.Left));
        var second = panel.Layers.Exists(layer => layer.OnSecondAxis) ? AddAxis(panel.SecondY, AxisPosition.Right) : up;
        foreach (var layer in panel.Layers.OrderBy(layer => !(isOpaque && layer.Kind == LayerKind.Band)))
        {
            var drawn = new LayerSeries(layer, across, layer.OnSecondAxis ? second : up, _scale, _crowded && layer.X.Length > 30);
            model.Series.Add(drawn.Series());
            var key = ((OxyPlot.Series.XYAxisSeries)model.Series[^1]).YAxisKey = layer.OnSecondAxis ? "Right" : "Left";
            foreach (var text in drawn.Texts())
            {
                text.YAxisKey = key;
                model.Annotations.Add(text);
            }
        }

        // Keys are series without points, so that their order is free of the order of drawing.
        foreach (var (index, text) in panel.Legend)
        {
            model.Series.Add(new LayerSeries(panel.Layers[index] with { X = [] }, across, up, _scale).Series());
            model.Series[^1].Title = text;
        }
        if (panel.Legend.Count > 0)
            model.Legends.Add(Keys(panel));
        return model;
    }

    private Legend Keys(PlotPanel panel) =>
        new()
        {
            LegendPlacement = panel.LegendInside ? LegendPlacement.Inside : LegendPlacement.Outside,
            LegendOrientation =
                panel.LegendInside || panel.LegendPosition is 2 or 3 or 4 or 8 or 9 or 10
                    ? LegendOrientation.Vertical
                    : LegendOrientation.Horizontal,
            LegendPosition = panel.LegendPosition switch
            {
                1 => LegendPosition.TopRight,
                2 => LegendPosition.RightTop,
                3 => LegendPosition.RightMiddle,
                4 => LegendPosition.RightBottom,
                5 => LegendPosition.BottomRight,
                7 => LegendPosition.BottomLeft,
                8 => LegendPosition.LeftBottom,
                9 => LegendPosition.LeftMiddle,
                10 => LegendPosition.LeftTop,
                11 => LegendPosition.TopLeft,
                12 => LegendPosition.TopCenter,
                _ => LegendPosition.BottomCenter,
            },
            LegendFontSize = 8.5 * _scale,
            LegendSymbolLength =
                (panel.Legend.TrueForAll(key => panel.Layers[key.Layer].Kind == LayerKind.Markers) ? 8 : 16) * _scale,
            LegendItemSpacing = 10 * _scale,
            LegendMargin = 4,
            LegendPadding = 2,
        };

    private static LineAnnotation Reference(AxisLine line, AxisScale scale, AxisPosition position) =>
        new()
        {
            Type = position == AxisPosition.Bottom ? LineAnnotationType.Vertical : LineAnnotationType.Horizontal,
            X = scale.Place(line.Value),
            Y = scale.Place(line.Value),
            YAxisKey = position == AxisPosition.Right ? "Right" : "Left",
            Color = OxyColor.FromUInt32(line.Style.LineColor ?? 0xFF707070),
            LineStyle = LayerSeries.Dashes(line.Style.Pattern ?? "dash"),
            StrokeThickness = 0.7 * line.Style.LineWidth,
            Layer = AnnotationLayer.BelowSeries,
        };

    private TickedAxis Drawn(PlotAxis axis, AxisScale scale, AxisPosition position, double width)
    {
        var room =
            scale.Labels.Count
            * scale.Labels.Values.Select(text => surface.MeasureText(text, "", 9 * _scale).Width + 2).DefaultIfEmpty().Max();
        return new([.. scale.Labels.Keys])
        {
            Key = position.ToString(),
            Position = position,
            Minimum = scale.Low,
            Maximum = scale.High,
            StartPosition = axis.IsReversed ? 1 : 0,
            EndPosition = axis.IsReversed ? 0 : 1,
            Title = string.IsNullOrEmpty(axis.Title) ? null : axis.Title,
            TitleFontSize = 10 * _scale,
            ClipTitle = false,
            AxisTitleDistance = (position == AxisPosition.Bottom ? 6 : 11) * _scale,
            AxisTickToLabelDistance = 2,
            LabelFormatter = place => scale.Labels.GetValueOrDefault(place, ""),
            Angle = axis.Angle == 0 && position == AxisPosition.Bottom && room > 0.88 * width ? -40 : -axis.Angle,
            AxislineStyle = LineStyle.Solid,
            AxislineColor = Ink,
            AxislineThickness = 0.6,
            TicklineColor = Ink,
            MajorTickSize = 3,
            MajorGridlineStyle = axis.Grid ?? position == AxisPosition.Left ? LineStyle.Solid : LineStyle.None,
            MajorGridlineColor = Grid,
            MajorGridlineThickness = 0.6,
        };
    }

    private sealed class TickedAxis(List<double> ticks) : LinearAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        ) => (majorLabelValues, majorTickValues, minorTickValues) = (ticks, ticks, []);
    }
}
