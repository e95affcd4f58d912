using System.Runtime.InteropServices;
using SkiaSharp;

namespace PanelScript.Reporting;

/// <param name="Color">0x00BBGGRR.</param>
internal sealed record FilledShape(int Color, List<SKPoint[]> Rings);

/// <summary>The EMF and WMF formats, as far as filled polygons need them.</summary>
internal static class Metafiles
{
    private const int Winding = 2;

    private enum Emf
    {
        Header = 1,
        PolyPolygon = 8,
        End = 14,
        FillMode = 19,
        Select = 37,
        CreateBrush = 39,
        Delete = 40,
    }

    private enum Wmf
    {
        End = 0,
        FillMode = 0x106,
        Select = 0x12D,
        Delete = 0x1F0,
        WindowOrigin = 0x20B,
        WindowExtent = 0x20C,
        CreatePen = 0x2FA,
        CreateBrush = 0x2FC,
        PolyPolygon = 0x538,
    }

    /// <summary>Its unit is a hundredth of a millimetre.</summary>
    public static byte[] Enhanced(List<FilledShape> shapes, SKSize page)
    {
        const int Signature = 0x464D4520,
            Version = 0x10000,
            Handles = 2,
            HeaderWords = 22;
        const int WhiteBrush = unchecked((int)0x80000000),
            NoPen = WhiteBrush + 8;
        static int Units(float points) => (int)Math.Round(points * 2540.0 / 72);
        var (words, count) = (new List<int>(), 1);
        void Record(Emf type, params int[] fields)
        {
            words.AddRange([(int)type, 4 * (fields.Length + 2), .. fields]);
            count++;
        }

        int[] bounds = [0, 0, Units(page.Width), Units(page.Height)];
        Record(Emf.FillMode, Winding);
        Record(Emf.Select, NoPen);
        foreach (var (color, rings) in shapes)
        {
            var points = rings.SelectMany(ring => ring).SelectMany(point => new[] { Units(point.X), Units(point.Y) });
            Record(Emf.CreateBrush, 1, 0, color, 0);
            Record(Emf.Select, 1);
            Record(
                Emf.PolyPolygon,
                [.. bounds, rings.Count, rings.Sum(ring => ring.Length), .. rings.Select(ring => ring.Length), .. points]
            );
            Record(Emf.Select, WhiteBrush);
            Record(Emf.Delete, 1);
        }
        Record(Emf.End, 0, 16, 20);
        int[] device = [10_000, 10_000, 100, 100]; // in units, and then in millimetres
        int[] sizes = [4 * (HeaderWords + words.Count), count, Handles, 0, 0, 0];
        int[] file = [(int)Emf.Header, 4 * HeaderWords, .. bounds, .. bounds, Signature, Version, .. sizes, .. device, .. words];
        return MemoryMarshal.AsBytes(file.AsSpan()).ToArray();
    }

    /// <summary>WMF with the header that gives it a size. Its numbers have 16 bits.</summary>
    public static byte[] Placeable(List<FilledShape> shapes, SKSize page)
    {
        const int NoPen = 5,
            HeaderWords = 9,
            Objects = 3;
        var perInch = (int)Math.Min(1440, 72 * 30_000 / Math.Max(page.Width, page.Height));
        int Units(float points) => (int)Math.Round(points * perInch / 72);
        var (words, longest) = (new List<int>(), 0);
        void Record(Wmf type, params int[] fields)
        {
            longest = Math.Max(longest, fields.Length + 3);
            words.AddRange([fields.Length + 3, (fields.Length + 3) >> 16, (int)type, .. fields]);
        }

        Record(Wmf.WindowOrigin, 0, 0);
        Record(Wmf.WindowExtent, Units(page.Height), Units(page.Width));
        Record(Wmf.FillMode, Winding);
        Record(Wmf.CreatePen, NoPen, 0, 0, 0, 0);
        Record(Wmf.Select, 0);
        foreach (var (k, (color, rings)) in shapes.Index())
        {
            if (rings.Sum(ring => ring.Length) > short.MaxValue)
                throw new DataException(198, "a line has too many points for WMF", "export the graph as .emf");

            // A new brush takes the lowest free place, so two places serve in turn.
            var points = rings.SelectMany(ring => ring).SelectMany(point => new[] { Units(point.X), Units(point.Y) });
            Record(Wmf.CreateBrush, 0, color, color >> 16, 0);
            Record(Wmf.Select, 1 + (k % 2));
            if (k > 0)
                Record(Wmf.Delete, 2 - (k % 2));
            Record(Wmf.PolyPolygon, [rings.Count, .. rings.Select(ring => ring.Length), .. points]);
        }
        Record(Wmf.End);
        int[] placement = [0xCDD7, 0x9AC6, 0, 0, 0, Units(page.Width), Units(page.Height), perInch, 0, 0];
        var size = HeaderWords + words.Count;
        int[] header = [1, HeaderWords, 0x300, size, size >> 16, Objects, longest, longest >> 16, 0];
        int[] file = [.. placement, placement.Aggregate((sum, word) => sum ^ word), .. header, .. words];
        return MemoryMarshal.AsBytes(Array.ConvertAll(file, word => (ushort)word).AsSpan()).ToArray();
    }
}
