using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace PanelScript.Data;

/// <summary>
/// ExcelDataReader takes the colour [Magenta] in a number format for [m], elapsed minutes, and turns the numbers into times.
/// So it is given a copy in which that colour goes by its number.
/// </summary>
internal static class WorkbookRepair
{
    private const string Named = "[Magenta]",
        Numbered = "[Color 7]";

    /// <summary>The stream itself if it needs nothing.</summary>
    public static Stream WithSafeFormats(Stream stream)
    {
        var repaired = stream.ReadByte() == 'P' ? Packaged(stream) : Binary(stream);
        repaired.Position = 0;
        return repaired;
    }

    private static Stream Packaged(Stream stream)
    {
        using var original = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (
            original.Entries.FirstOrDefault(entry => entry.Name.Equals("styles.xml", StringComparison.OrdinalIgnoreCase))
            is not { } part
        )
            return stream;
        using var reader = new StreamReader(part.Open());
        var styles = reader.ReadToEnd();
        if (!styles.Contains(Named, StringComparison.OrdinalIgnoreCase))
            return stream;
        var copy = Copy(stream);
        using var archive = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true);
        archive.GetEntry(part.FullName)!.Delete();
        using var writer = new StreamWriter(archive.CreateEntry(part.FullName).Open(), reader.CurrentEncoding);
        writer.Write(styles.Replace(Named, Numbered, StringComparison.OrdinalIgnoreCase));
        return copy;
    }

    /// <summary>Both spellings have nine letters, so an .xls file's FORMAT records (0x041E) are mended in place.</summary>
    private static MemoryStream Binary(Stream stream)
    {
        const int LongestRecord = 520;
        var copy = Copy(stream);
        var bytes = copy.GetBuffer().AsSpan(0, (int)copy.Length);
        for (var at = 0; at + 4 < bytes.Length; at++)
        {
            if (
                bytes[at] != 0x1E
                || bytes[at + 1] != 0x04
                || BinaryPrimitives.ReadUInt16LittleEndian(bytes[(at + 2)..]) > LongestRecord
            )
                continue;
            var record = bytes.Slice(
                at + 4,
                Math.Min(BinaryPrimitives.ReadUInt16LittleEndian(bytes[(at + 2)..]), bytes.Length - at - 4)
            );
            foreach (var encoding in (Encoding[])[Encoding.Latin1, Encoding.Unicode])
            {
                var (text, named) = (Encoding.Latin1.GetString(record), Encoding.Latin1.GetString(encoding.GetBytes(Named)));
                var numbered = Encoding.Latin1.GetString(encoding.GetBytes(Numbered));
                Encoding.Latin1.GetBytes(text.Replace(named, numbered, StringComparison.OrdinalIgnoreCase), record);
            }
        }
        return copy;
    }

    private static MemoryStream Copy(Stream stream)
    {
        var copy = new MemoryStream();
        stream.Position = 0;
        stream.CopyTo(copy);
        return copy;
    }
}
