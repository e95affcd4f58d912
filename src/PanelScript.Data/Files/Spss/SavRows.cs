using System.IO.Compression;

namespace PanelScript.Data;

/// <summary>Unpacks the rows of an SPSS file, one at a time.</summary>
internal sealed class SavRows(SavInput file, SavDictionary dictionary)
{
    public const double SystemMissing = double.MinValue;
    private const byte Padding = 0,
        End = 252,
        Literal = 253,
        Blanks = 254,
        Absent = 255;

    private readonly SavInput _input = dictionary.Compression == 2 ? Inflated(file) : file;
    private readonly byte[] _codes = new byte[8];
    private int _nextCode = 8;

    /// <summary>False at the end of the data.</summary>
    public bool Read(Span<byte> row)
    {
        if (dictionary.Compression == 0)
        {
            if (_input.IsAtEnd)
                return false;
            _input.Fill(row);
            return true;
        }
        for (var at = 0; at < row.Length; at += 8)
        {
            var cell = row.Slice(at, 8);
            switch (NextCode())
            {
                case End:
                    return at == 0 ? false : throw _input.Damaged("it ends inside a row");
                case Literal:
                    _input.Fill(cell);
                    break;
                case Blanks:
                    cell.Fill((byte)' ');
                    break;
                case var code:
                    _input.Put(code == Absent ? SystemMissing : code - dictionary.Bias, cell);
                    break;
            }
        }
        return true;
    }

    /// <summary>A .zsav file lists its blocks in a trailer.</summary>
    private static SavInput Inflated(SavInput file)
    {
        void Seek(long position) =>
            file.Stream.Position =
                position >= 0 && position <= file.Stream.Length ? position : throw file.Damaged("it is cut short");

        file.Long();
        Seek(file.Long() + 20);
        var blocks = new List<(long Start, int Size, int PackedSize)>();
        for (var count = file.Int(); count > 0; count--)
        {
            file.Long();
            blocks.Add((file.Long(), file.Int(), file.Int()));
        }
        var codes = new MemoryStream();
        foreach (var (start, size, packedSize) in blocks)
        {
            Seek(start);
            var before = codes.Length;
            try
            {
                using var block = new ZLibStream(new MemoryStream(file.Bytes(packedSize)), CompressionMode.Decompress);
                block.CopyTo(codes);
            }
            catch (InvalidDataException)
            {
                before = -1;
            }
            if (before < 0 || codes.Length - before != size)
                throw file.Damaged($"the block at byte {start} cannot be unpacked");
        }
        codes.Position = 0;
        return file.Over(codes);
    }

    private byte NextCode()
    {
        while (true)
        {
            if (_nextCode == _codes.Length)
            {
                if (_input.IsAtEnd)
                    return End;
                _input.Fill(_codes);
                _nextCode = 0;
            }
            if (_codes[_nextCode++] is not Padding and var code)
                return code;
        }
    }
}
