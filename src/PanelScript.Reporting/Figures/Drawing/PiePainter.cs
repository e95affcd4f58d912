using OxyPlot;

namespace PanelScript.Reporting;

/// <summary>Draws a panel of slices, clockwise from the top, with its legend at the right.</summary>
internal sealed class PiePainter(IRenderContext surface, OxyColor ink, double scale)
{
    private const double Gap = 8,
        StepsInCircle = 180;

    private double FontSize => 9 * scale;

    public void Paint(PlotPanel panel, OxyRect area)
    {
        var widest = panel
            .Legend.Select(key => surface.MeasureText(key.Text, "", FontSize).Width + (4 * Gap))
            .DefaultIfEmpty()
            .Max();
        var legend = Math.Min(widest, area.Width / 2);
        var radius = Math.Max(1, (Math.Min(area.Width - legend, area.Height) / 2) - Gap);
        var centre = new ScreenPoint(area.Center.X - (legend / 2), area.Center.Y);
        ScreenPoint At(double turn, double reach) =>
            centre + (new ScreenVector(double.SinPi(2 * turn), -double.CosPi(2 * turn)) * reach);

        var slices = panel.Layers.FindAll(layer => layer.Kind == LayerKind.Slice && layer.Y[0] > 0);
        var (total, start, middles) = (slices.Sum(slice => slice.Y[0]), 0.0, new List<double>());
        foreach (var slice in slices)
        {
            var share = slice.Y[0] / total;
            var steps = (int)Math.Ceiling(share * StepsInCircle);
            Fill([centre, .. Enumerable.Range(0, steps + 1).Select(step => At(start + (share * step / steps), radius))], slice);
            middles.Add(start + (share / 2));
            start += share;
        }
        foreach (var (slice, middle) in slices.Zip(middles))
            Write(string.Join('\n', slice.Texts), At(middle, 0.68 * radius), HorizontalAlignment.Center);

        var pitch = Math.Min(1.6 * FontSize, area.Height / Math.Max(1, panel.Legend.Count));
        foreach (var (k, key) in panel.Legend.Index())
        {
            var (x, y) = (centre.X + radius + (2 * Gap), centre.Y + (pitch * (k - ((panel.Legend.Count - 1) / 2.0))));
            Fill([new(x, y - 4), new(x + Gap, y - 4), new(x + Gap, y + 4), new(x, y + 4)], panel.Layers[key.Layer]);
            Write(key.Text, new(x + (1.5 * Gap), y), HorizontalAlignment.Left);
        }
    }

    private void Fill(List<ScreenPoint> outline, PlotLayer slice) =>
        surface.DrawPolygon(outline, LayerSeries.SliceColor(slice), OxyColors.White, 0.8, EdgeRenderingMode.Automatic);

    private void Write(string text, ScreenPoint at, HorizontalAlignment across) =>
        surface.DrawText(at, text, ink, "", FontSize, FontWeights.Normal, 0, across, VerticalAlignment.Middle);
}
