using System.Text;

namespace PanelScript.Data;

/// <summary>
/// Reads the fields of a .dta file. Every length is checked against the file's size before anything is allocated.
/// </summary>
internal sealed class DtaInput(Stream stream, string name)
{
    private readonly long length = stream.Length;

    public bool BigEndian { get; set; }

    /// <summary>The part being read, for error messages.</summary>
    public string Section { get; set; } = "header";

    public long Remaining => length - stream.Position;

    public DataException Corrupt(string fault) =>
        new(
            612,
            $"file {name} is damaged: {fault} (in the {Section}, at byte {stream.Position:N0} of {length:N0})",
            "copy or download the file again"
        );

    public void Require(long count, long size = 1)
    {
        if (count < 0 || (size > 0 && count > Remaining / size))
        {
            throw Corrupt("it ends too soon");
        }
    }

    public void Fill(Span<byte> bytes)
    {
        Require(bytes.Length);
        stream.ReadExactly(bytes);
    }

    public byte[] Bytes(long count)
    {
        Require(count);
        var bytes = count <= Array.MaxLength ? new byte[count] : throw Corrupt($"a field claims {count:N0} bytes");
        Fill(bytes);
        return bytes;
    }

    public void Skip(long count)
    {
        Require(count);
        stream.Seek(count, SeekOrigin.Current);
    }

    public long Unsigned(int size)
    {
        Span<byte> bytes = stackalloc byte[size];
        Fill(bytes);
        return Unsigned(bytes, BigEndian);
    }

    public static long Unsigned(ReadOnlySpan<byte> bytes, bool bigEndian)
    {
        var value = 0L;
        for (var i = 0; i < bytes.Length; i++)
        {
            value = (value << 8) | bytes[bigEndian ? i : bytes.Length - 1 - i];
        }
        return value;
    }

    public string Text(long size) => TextCodec.Decode(UpToZero(Bytes(size)));

    public static ReadOnlySpan<byte> UpToZero(ReadOnlySpan<byte> field) =>
        field.IndexOf((byte)0) is var end and >= 0 ? field[..end] : field;

    /// <summary>Passes the tag if it comes next.</summary>
    public bool TryTag(string tag)
    {
        if (Remaining < tag.Length)
        {
            return false;
        }
        var found = Ascii.Equals(Bytes(tag.Length), tag);
        if (!found)
        {
            stream.Seek(-tag.Length, SeekOrigin.Current);
        }
        return found;
    }

    public void Tag(string tag)
    {
        Require(tag.Length);
        if (!TryTag(tag))
        {
            throw Corrupt($"{tag} was expected");
        }
    }
}
