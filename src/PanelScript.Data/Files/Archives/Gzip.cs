using System.IO.Compression;

namespace PanelScript.Data;

/// <summary>Files packed by gzip, which every reader accepts whatever their name.</summary>
internal static class Gzip
{
    private static ReadOnlySpan<byte> EndMark => "the end of a gzip file"u8;

    /// <summary>Leaves the stream at its start.</summary>
    public static bool Marks(Stream stream)
    {
        Span<byte> start = stackalloc byte[3];
        var count = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return start[..count] is [0x1F, 0x8B, 8];
    }

    /// <summary>The content, in a temporary file that goes when the stream is closed.</summary>
    public static Stream Unpack(Stream packed, string name)
    {
        // GZipStream ends without a word where a file was cut short. A member added at the end comes out only if none was.
        using var marked = Scratch();
        packed.CopyTo(marked);
        using (var member = new GZipStream(marked, CompressionLevel.Fastest, leaveOpen: true))
            member.Write(EndMark);
        marked.Position = 0;

        var content = Scratch();
        try
        {
            using (var unpacking = new GZipStream(marked, CompressionMode.Decompress))
                Copy(unpacking, content, _ => { });
            var end = new byte[EndMark.Length];
            content.Position = Math.Max(0, content.Length - end.Length);
            if (content.ReadAtLeast(end, end.Length, throwOnEndOfStream: false) < end.Length || !EndMark.SequenceEqual(end))
                throw new InvalidDataException();
            content.SetLength(content.Length - end.Length);
            content.Position = 0;
            return content;
        }
        catch (Exception fault)
        {
            content.Dispose();
            if (fault is InvalidDataException)
                throw new DataException(
                    612,
                    $"file {name} is a gzip file that is damaged or cut short",
                    "fetch or pack it again"
                );
            throw;
        }
    }

    /// <summary>A copy that heeds a break, since a small archive can hold a great deal.</summary>
    public static void Copy(Stream from, Stream to, Action<ReadOnlySpan<byte>> inspect)
    {
        var buffer = new byte[1 << 16];
        for (int count; (count = from.Read(buffer)) > 0;)
        {
            Interruption.ThrowIfRequested();
            inspect(buffer.AsSpan(0, count));
            to.Write(buffer, 0, count);
        }
    }

    private static FileStream Scratch() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
}
