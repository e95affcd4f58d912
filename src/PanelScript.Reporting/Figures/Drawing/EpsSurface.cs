using System.Globalization;
using System.Text;
using OxyPlot;
using SkiaSharp;

namespace PanelScript.Reporting;

/// <summary>Writes what is drawn as Encapsulated PostScript.</summary>
internal sealed class EpsSurface(SKCanvas canvas) : OutlineSurface(canvas)
{
    private readonly StringBuilder _program = new();

    public override byte[] Content(SKSize page) =>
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

    protected override void DrawPath(SKPath path, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        foreach (var (verb, points) in Steps(path))
        {
            var word = verb switch { SKPathVerb.Move => "m", SKPathVerb.Line => "l", SKPathVerb.Cubic => "c", _ => "closepath" };
            Put(word, [.. points.Skip(verb == SKPathVerb.Move ? 0 : 1).SelectMany(point => new double[] { point.X, point.Y })]);
        }
        if (fill.IsVisible())
        {
            SetColor(Opaque(fill));
            _program.Append("gsave fill grestore\n");
        }
        if (stroke.IsVisible() && thickness > 0)
        {
            SetColor(Opaque(stroke));
            Put("setlinewidth [", thickness);
            Put("] 0 setdash stroke", [.. (dashes ?? []).Select(length => length * thickness)]);
        }
        _program.Append("newpath\n");
    }

    private void SetColor(OxyColor color) => Put("setrgbcolor", color.R / 255.0, color.G / 255.0, color.B / 255.0);

    private void Put(string word, params double[] numbers)
    {
        foreach (var number in numbers)
            _program.Append(CultureInfo.InvariantCulture, $"{number:0.###} ");
        _program.Append(word).Append('\n');
    }
}
