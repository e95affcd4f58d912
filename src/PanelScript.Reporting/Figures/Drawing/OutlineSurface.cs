using OxyPlot;
using SkiaSharp;

namespace PanelScript.Reporting;

/// <summary>
/// For formats that Skia does not write: everything drawn becomes a path, letters too, so a file needs no font and holds no text.
/// These formats have no transparency.
/// </summary>
/// <param name="canvas">It draws nothing, and only keeps track of how a text is turned.</param>
internal abstract class OutlineSurface(SKCanvas canvas) : SkiaSurface(canvas, null)
{
    public abstract byte[] Content(SKSize page);

    /// <summary>The colour mixed with the white behind it.</summary>
    protected static OxyColor Opaque(OxyColor color)
    {
        byte Mixed(byte level) => (byte)(255 - ((255 - level) * color.A / 255));
        return OxyColor.FromRgb(Mixed(color.R), Mixed(color.G), Mixed(color.B));
    }

    /// <summary>Moves, lines, cubic curves and closings. The points of a line or curve start with the one before it.</summary>
    protected static IEnumerable<(SKPathVerb Verb, SKPoint[] Points)> Steps(SKPath path)
    {
        Interruption.ThrowIfRequested();
        using var steps = path.CreateRawIterator();
        var p = new SKPoint[4];
        for (SKPathVerb verb; (verb = steps.Next(p)) != SKPathVerb.Done;)
        {
            // Exact for a parabola, and the usual approximation for an arc.
            var weight = verb == SKPathVerb.Conic ? steps.ConicWeight() : 1;
            var pull = 4 * weight / (3 * (1 + weight));
            SKPoint Towards(SKPoint end) => new(end.X + (pull * (p[1].X - end.X)), end.Y + (pull * (p[1].Y - end.Y)));
            yield return verb switch
            {
                SKPathVerb.Move => (verb, p[..1]),
                SKPathVerb.Line => (verb, p[..2]),
                SKPathVerb.Close => (verb, []),
                SKPathVerb.Cubic => (verb, p[..]),
                _ => (SKPathVerb.Cubic, [p[0], Towards(p[0]), Towards(p[2]), p[2]]),
            };
        }
    }

    protected override void DrawLetters(string text, float x, float y, SKFont font, OxyColor color)
    {
        using var letters = font.GetTextPath(text, new SKPoint(x, y));
        letters.Transform(Canvas.TotalMatrix);
        DrawPath(letters, color, OxyColors.Undefined, 0, null);
    }

    protected override void DrawOval(SKRect box, OxyColor fill, OxyColor stroke, double thickness)
    {
        using var oval = new SKPath();
        oval.AddOval(box);
        DrawPath(oval, fill, stroke, thickness, null);
    }
}
