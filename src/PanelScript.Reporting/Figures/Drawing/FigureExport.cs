using System.Text;
using SkiaSharp;

namespace PanelScript.Reporting;

/// <summary>Draws a figure into a file. The plotting libraries are first loaded here.</summary>
internal static class FigureExport
{
    private const float PointsPerInch = 72,
        PixelsPerInch = 300;
    private const double MostPixels = 2e8;

    /// <summary>The file's content, and the characters that the font could not draw.</summary>
    /// <param name="width">In pixels, for PNG, JPEG and TIFF; 0 to follow from the height, or else from 300 to the inch.</param>
    public static (byte[] Content, string Lacking) Render(Figure figure, string format, int width = 0, int height = 0)
    {
        var page = new SKSize((float)figure.Width * PointsPerInch, (float)figure.Height * PointsPerInch);
        using var stream = new MemoryStream();
        string lacking;
        if (format == "pdf")
        {
            using var document = SKDocument.CreatePdf(stream);
            lacking = Paint(figure, document.BeginPage(page.Width, page.Height), page);
            document.Close();
        }
        else if (format is "eps" or "ps" or "emf" or "wmf")
        {
            using var canvas = new SKNoDrawCanvas(1, 1);
            OutlineSurface surface = format is "eps" or "ps"
                ? new EpsSurface(canvas)
                : new MetafileSurface(canvas, format == "emf");
            lacking = Paint(figure, surface, page);
            stream.Write(surface.Content(page));
        }
        else if (format == "svg")
        {
            var lines = new SvgText();
            using (var canvas = SKSvgCanvas.Create(SKRect.Create(page), stream))
                Paint(figure, canvas, page, lines);
            var text = lines.PutBack(Encoding.UTF8.GetString(stream.ToArray()));
            var start = text.IndexOf("<svg", StringComparison.Ordinal) + "<svg".Length;
            return (
                Encoding.UTF8.GetBytes(
                    text.Insert(start, FormattableString.Invariant($" viewBox=\"0 0 {page.Width} {page.Height}\""))
                ),
                ""
            );
        }
        else
        {
            var zoom =
                width > 0 ? width / page.Width
                : height > 0 ? height / page.Height
                : PixelsPerInch / PointsPerInch;
            if (width > 0 && height > 0)
                page.Height = height / zoom;
            if (page.Width * zoom * page.Height * zoom > MostPixels)
                throw new DataException(198, "the picture is too large", "export it as PDF");
            using var bitmap = new SKBitmap((int)Math.Round(page.Width * zoom), (int)Math.Round(page.Height * zoom));
            using var canvas = new SKCanvas(bitmap);
            canvas.Scale(zoom);
            lacking = Paint(figure, canvas, page);
            if (format is "tif" or "tiff")
                TiffFile.Write(bitmap, zoom * PointsPerInch, stream);
            else
                bitmap.Encode(stream, format == "png" ? SKEncodedImageFormat.Png : SKEncodedImageFormat.Jpeg, quality: 95);
        }
        return (stream.ToArray(), lacking);
    }

    private static string Paint(Figure figure, SKCanvas canvas, SKSize page, SvgText? svg = null)
    {
        canvas.Clear(SKColors.White);
        return Paint(figure, new SkiaSurface(canvas, svg), page);
    }

    private static string Paint(Figure figure, SkiaSurface surface, SKSize page)
    {
        surface.RendersToScreen = false;
        new FigurePainter(figure, surface, isOpaque: surface is OutlineSurface).Paint(page.Width, page.Height);
        return string.Concat(surface.Lacking);
    }
}
