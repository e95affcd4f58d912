using OxyPlot;
using SkiaSharp;

namespace PanelScript.Reporting;

/// <summary>
/// Gathers filled polygons for a Windows metafile. Lines become polygons too, so that every viewer dashes them alike.
/// </summary>
internal sealed class MetafileSurface(SKCanvas canvas, bool enhanced) : OutlineSurface(canvas)
{
    private const int ChordsInCurve = 4;

    private readonly List<FilledShape> _shapes = [];

    public override byte[] Content(SKSize page)
    {
        SKPoint[] sheet = [new(0, 0), new(page.Width, 0), new(page.Width, page.Height), new(0, page.Height)];
        List<FilledShape> shapes = [new(0xFFFFFF, [sheet]), .. _shapes];
        return enhanced ? Metafiles.Enhanced(shapes, page) : Metafiles.Placeable(shapes, page);
    }

    protected override void DrawPath(SKPath path, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        if (fill.IsVisible())
            Add(path, fill);
        if (!stroke.IsVisible() || thickness <= 0)
            return;
        using var effect = dashes is null
            ? null
            : SKPathEffect.CreateDash([.. dashes.Select(length => (float)(length * thickness))], 0);
        using var pen = new SKPaint
        {
            Style = SKPaintStyle.Stroke,
            StrokeWidth = (float)thickness,
            StrokeJoin = SKStrokeJoin.Bevel,
            PathEffect = effect,
        };
        using var outline = pen.GetFillPath(path, resScale: 10);
        if (outline is not null)
            Add(outline, stroke);
    }

    private static SKPoint OnCurve(SKPoint[] p, float t)
    {
        var (a, b, c, d) = ((1 - t) * (1 - t) * (1 - t), 3 * t * (1 - t) * (1 - t), 3 * t * t * (1 - t), t * t * t);
        return new(
            (a * p[0].X) + (b * p[1].X) + (c * p[2].X) + (d * p[3].X),
            (a * p[0].Y) + (b * p[1].Y) + (c * p[2].Y) + (d * p[3].Y)
        );
    }

    private void Add(SKPath path, OxyColor color)
    {
        var rings = new List<List<SKPoint>>();
        foreach (var (verb, points) in Steps(path))
        {
            if (verb == SKPathVerb.Move)
                rings.Add([]);
            rings[^1]
                .AddRange(
                    verb == SKPathVerb.Cubic
                        ? Enumerable.Range(1, ChordsInCurve).Select(k => OnCurve(points, (float)k / ChordsInCurve))
                        : points.TakeLast(1)
                );
        }
        color = Opaque(color);
        if (rings.FindAll(ring => ring.Count > 2) is [_, ..] areas)
            _shapes.Add(new(color.R | (color.G << 8) | (color.B << 16), areas.ConvertAll(ring => ring.ToArray())));
    }
}
