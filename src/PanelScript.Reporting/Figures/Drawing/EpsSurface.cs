using System.Globalization;
using System.Text;
using OxyPlot;
using SkiaSharp;

namespace PanelScript.Reporting;

/// <summary>
/// Writes what is drawn as Encapsulated PostScript. Letters become outlines, so the file needs no font and no text is ever code.
/// </summary>
/// <param name="canvas">It draws nothing, and only keeps track of how a text is turned.</param>
internal sealed class EpsSurface(SKCanvas canvas) : SkiaSurface(canvas, null)
{
    private readonly StringBuilder _program = new();

    public byte[] Content(SKSize page) =>
        Encoding.ASCII.GetBytes(
            string.Create(
                CultureInfo.InvariantCulture,
                $$"""
                %!PS-Adobe-3.0 EPSF-3.0
                %%BoundingBox: 0 0 {{Math.Ceiling(page.Width)}} {{Math.Ceiling(page.Height)}}
                %%Creator: PanelScript
                %%LanguageLevel: 2
                %%EndComments
                save 3 dict begin
                /m {moveto} def /l {lineto} def /c {curveto} def
                0 {{page.Height}} translate 1 -1 scale 1 setlinejoin
                1 setgray 0 0 {{page.Width}} {{page.Height}} rectfill
                {{_program}}end restore showpage
                %%EOF

                """
            )
        );

    protected override void SetClip(OxyRect clippingRectangle)
    {
        _program.Append("gsave\n");
        Put("rectclip", clippingRectangle.Left, clippingRectangle.Top, clippingRectangle.Width, clippingRectangle.Height);
    }

    protected override void ResetClip() => _program.Append("grestore\n");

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

    protected override void DrawPath(SKPath path, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        Interruption.ThrowIfRequested();
        Trace(path);
        if (fill.IsVisible())
        {
            SetColor(fill);
            _program.Append("gsave fill grestore\n");
        }
        if (stroke.IsVisible() && thickness > 0)
        {
            SetColor(stroke);
            Put("setlinewidth [", thickness);
            Put("] 0 setdash stroke", [.. (dashes ?? []).Select(length => length * thickness)]);
        }
        _program.Append("newpath\n");
    }

    private void Trace(SKPath path)
    {
        using var steps = path.CreateRawIterator();
        var p = new SKPoint[4];
        for (SKPathVerb verb; (verb = steps.Next(p)) != SKPathVerb.Done;)
        {
            if (verb is SKPathVerb.Quad or SKPathVerb.Conic)
            {
                // Exact for a parabola, and the usual approximation for an arc.
                var weight = verb == SKPathVerb.Conic ? steps.ConicWeight() : 1;
                var pull = 4 * weight / (3 * (1 + weight));
                SKPoint Towards(SKPoint end) => new(end.X + (pull * (p[1].X - end.X)), end.Y + (pull * (p[1].Y - end.Y)));
                (p[1], p[2], p[3]) = (Towards(p[0]), Towards(p[2]), p[2]);
            }
            var (word, points) = verb switch
            {
                SKPathVerb.Move => ("m", p[..1]),
                SKPathVerb.Line => ("l", p[1..2]),
                SKPathVerb.Close => ("closepath", []),
                _ => ("c", p[1..]),
            };
            Put(word, [.. points.SelectMany(point => new double[] { point.X, point.Y })]);
        }
    }

    /// <summary>PostScript has no transparency, so a colour is mixed with the white behind it.</summary>
    private void SetColor(OxyColor color)
    {
        double Mixed(byte level) => 1 - ((255 - level) / 255.0 * color.A / 255);
        Put("setrgbcolor", Mixed(color.R), Mixed(color.G), Mixed(color.B));
    }

    private void Put(string word, params double[] numbers)
    {
        foreach (var number in numbers)
            _program.Append(CultureInfo.InvariantCulture, $"{number:0.###} ");
        _program.Append(word).Append('\n');
    }
}
