using BitMiracle.LibTiff.Classic;
using SkiaSharp;

namespace PanelScript.Reporting;

/// <summary>RGB with LZW compression and a resolution, which is what journals ask for.</summary>
internal static class TiffFile
{
    public static void Write(SKBitmap bitmap, double pixelsPerInch, Stream stream)
    {
        using var tiff = Tiff.ClientOpen("graph", "w", stream, new TiffStream());
        tiff.SetField(TiffTag.IMAGEWIDTH, bitmap.Width);
        tiff.SetField(TiffTag.IMAGELENGTH, bitmap.Height);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, 3);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 8);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.RGB);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.COMPRESSION, Compression.LZW);
        tiff.SetField(TiffTag.ROWSPERSTRIP, 64);
        tiff.SetField(TiffTag.RESOLUTIONUNIT, ResUnit.INCH);
        tiff.SetField(TiffTag.XRESOLUTION, pixelsPerInch);
        tiff.SetField(TiffTag.YRESOLUTION, pixelsPerInch);
        var (pixels, line) = (bitmap.Pixels, new byte[3 * bitmap.Width]);
        for (var row = 0; row < bitmap.Height; row++)
        {
            foreach (var (k, pixel) in new ArraySegment<SKColor>(pixels, row * bitmap.Width, bitmap.Width).Index())
                (line[3 * k], line[(3 * k) + 1], line[(3 * k) + 2]) = (pixel.Red, pixel.Green, pixel.Blue);
            tiff.WriteScanline(line, row);
        }
    }
}
