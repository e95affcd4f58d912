using OxyPlot;
using SkiaSharp;

namespace PanelScript.Reporting;

/// <summary>
/// Lets OxyPlot draw on a Skia canvas in the bundled font. OxyPlot's own adapter knows only the system's fonts.
/// </summary>
internal class SkiaSurface(SKCanvas canvas, SvgText? svg) : ClippingRenderContext
{
    private const float LineHeight = 1.2f,
        Ascent = 0.93f;

    private static readonly Lazy<SKTypeface> Typeface = new(() =>
    {
        using var stream = typeof(SkiaSurface).Assembly.GetManifestResourceStream("LiberationSans-Regular.ttf");
        using var data = SKData.Create(stream);
        return SKTypeface.FromData(data);
    });

    /// <summary>The characters that were asked for, and that the font lacks.</summary>
    public SortedSet<string> Lacking { get; } = new(StringComparer.Ordinal);

    protected SKCanvas Canvas => canvas;

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => Trace(points, close: false, OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => Trace(points, close: true, fill, stroke, thickness, dashArray);

    public override void DrawEllipse(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    ) => DrawOval(Box(rect), fill, stroke, thickness);

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        using var font = Font(fontSize);
        var lines = Lines(text);
        var top = -lines.Length * LineHeight * font.Size * ((int)valign + 1) / 2;
        canvas.Save();
        canvas.Translate((float)p.X, (float)p.Y);
        canvas.RotateDegrees((float)rotate);
        foreach (var (k, line) in lines.Index())
        {
            Lacking.UnionWith(
                line.EnumerateRunes().Where(rune => !font.ContainsGlyph(rune.Value)).Select(rune => rune.ToString())
            );
            DrawLetters(
                svg is null || line == "" ? line : svg.StandIn(line, (int)halign),
                svg is null ? -font.MeasureText(line) * ((int)halign + 1) / 2 : 0,
                top + (((k * LineHeight) + Ascent) * font.Size),
                font,
                fill
            );
        }
        canvas.Restore();
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        using var font = Font(fontSize);
        return string.IsNullOrEmpty(text)
            ? default
            : new(Lines(text).Max(line => Width(line, font)), Lines(text).Length * LineHeight * fontSize);
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        canvas.Save();
        canvas.ClipRect(Box(clippingRectangle));
    }

    protected override void ResetClip() => canvas.Restore();

    protected virtual void DrawLetters(string text, float x, float y, SKFont font, OxyColor color)
    {
        using var paint = new SKPaint { Color = new(color.ToUint()), IsAntialias = true };
        canvas.DrawText(text, x, y, font, paint);
    }

    protected virtual void DrawOval(SKRect box, OxyColor fill, OxyColor stroke, double thickness) =>
        Paint(paint => canvas.DrawOval(box, paint), fill, stroke, thickness, null);

    protected virtual void DrawPath(SKPath path, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes) =>
        Paint(paint => canvas.DrawPath(path, paint), fill, stroke, thickness, dashes);

    private static string[] Lines(string? text) => (text ?? "").ReplaceLineEndings("\n").Split('\n');

    /// <summary>In the viewer's fonts, the characters of East Asian scripts are as wide as they are high.</summary>
    private float Width(string line, SKFont font) =>
        font.MeasureText(line)
        + line.EnumerateRunes()
            .Where(rune => svg is not null && rune.Value >= 0x2E80 && !font.ContainsGlyph(rune.Value))
            .Sum(rune => font.Size - font.MeasureText(rune.ToString()));

    private static SKFont Font(double size) =>
        new(Typeface.Value, (float)size)
        {
            Subpixel = true,
            LinearMetrics = true,
            Hinting = SKFontHinting.None,
        };

    private static SKRect Box(OxyRect rect) => new((float)rect.Left, (float)rect.Top, (float)rect.Right, (float)rect.Bottom);

    private static void Paint(Action<SKPaint> draw, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        Interruption.ThrowIfRequested();
        using var paint = new SKPaint
        {
            IsAntialias = true,
            Color = new(fill.ToUint()),
            StrokeJoin = SKStrokeJoin.Round,
        };
        if (fill.IsVisible())
            draw(paint);
        if (!stroke.IsVisible() || thickness <= 0)
            return;
        using var effect = dashes is null
            ? null
            : SKPathEffect.CreateDash([.. dashes.Select(length => (float)(length * thickness))], 0);
        (paint.Style, paint.Color, paint.StrokeWidth, paint.PathEffect) = (
            SKPaintStyle.Stroke,
            new(stroke.ToUint()),
            (float)thickness,
            effect
        );
        draw(paint);
    }

    private void Trace(IList<ScreenPoint> points, bool close, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        if (points.Count < 2)
            return;
        using var path = new SKPath();
        path.AddPoly([.. points.Select(point => new SKPoint((float)point.X, (float)point.Y))], close);
        DrawPath(path, fill, stroke, thickness, dashes);
    }
}
