using System.Buffers.Binary;

namespace PanelScript.Data;

/// <summary>
/// The numbers and bytes of an SPSS file, in its byte order. Nothing is allocated that the file is too short to fill.
/// </summary>
internal sealed class SavInput(Stream stream, string name)
{
    private readonly long _length = stream.Length;

    public Stream Stream => stream;

    public bool IsBigEndian { get; set; }

    public bool IsAtEnd => stream.Position >= _length;

    public SavInput Over(Stream other) => new(other, name) { IsBigEndian = IsBigEndian };

    public DataException Damaged(string cause) =>
        new(612, $"file {name} is a damaged SPSS file: {cause}", "save it again from SPSS");

    public byte[] Bytes(long count)
    {
        if (count < 0 || count > _length - stream.Position)
            throw Damaged($"it ends inside the item at byte {stream.Position}");
        var bytes = new byte[count];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public void Fill(Span<byte> bytes)
    {
        if (stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
            throw Damaged("it ends inside a row");
    }

    public int Int() =>
        IsBigEndian ? BinaryPrimitives.ReadInt32BigEndian(Bytes(4)) : BinaryPrimitives.ReadInt32LittleEndian(Bytes(4));

    public long Long() => BitConverter.DoubleToInt64Bits(Number(Bytes(8)));

    public double Number(ReadOnlySpan<byte> cell) =>
        IsBigEndian ? BinaryPrimitives.ReadDoubleBigEndian(cell) : BinaryPrimitives.ReadDoubleLittleEndian(cell);

    public void Put(double number, Span<byte> cell)
    {
        if (IsBigEndian)
            BinaryPrimitives.WriteDoubleBigEndian(cell, number);
        else
            BinaryPrimitives.WriteDoubleLittleEndian(cell, number);
    }
}
