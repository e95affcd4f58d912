using DocumentFormat.OpenXml.Drawing;
using DocumentFormat.OpenXml.Packaging;
using Pictures = DocumentFormat.OpenXml.Drawing.Pictures;
using Placed = DocumentFormat.OpenXml.Drawing.Wordprocessing;

namespace PanelScript.Reporting;

/// <summary>A picture that stands in a line of text.</summary>
internal static class WordDrawing
{
    private const double UnitsPerInch = 914_400;

    /// <param name="room">The text's width in twips, to which a wider picture shrinks.</param>
    public static DocumentFormat.OpenXml.Wordprocessing.Drawing Of(WordPicture picture, MainDocumentPart main, int room)
    {
        var part = main.AddImagePart(ImagePartType.Png);
        using (var content = new MemoryStream(picture.Png))
            part.FeedData(content);
        var scale = UnitsPerInch * Math.Min(1, room / 1440.0 / picture.Width);
        var (width, height) = ((long)(scale * picture.Width), (long)(scale * picture.Height));
        var highest = main.Document!.Descendants<Placed.DocProperties>().Max(known => known.Id?.Value) ?? 0;
        var number = highest + (uint)main.ImageParts.Count();
        var shown = new Pictures.Picture(
            new Pictures.NonVisualPictureProperties(
                new Pictures.NonVisualDrawingProperties { Id = number, Name = $"Picture {number}" },
                new Pictures.NonVisualPictureDrawingProperties()
            ),
            new Pictures.BlipFill(new Blip { Embed = main.GetIdOfPart(part) }, new Stretch(new FillRectangle())),
            new Pictures.ShapeProperties(
                new Transform2D(new Offset { X = 0, Y = 0 }, new Extents { Cx = width, Cy = height }),
                new PresetGeometry { Preset = ShapeTypeValues.Rectangle }
            )
        );
        return new(
            new Placed.Inline(
                new Placed.Extent { Cx = width, Cy = height },
                new Placed.DocProperties { Id = number, Name = $"Picture {number}" },
                new Graphic(new GraphicData(shown) { Uri = shown.NamespaceUri })
            )
        );
    }
}
