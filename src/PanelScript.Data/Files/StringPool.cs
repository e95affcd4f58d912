using System.Text;

namespace PanelScript.Data;

/// <summary>Gives equal cells one string, since a column of millions of rows often has only a few values.</summary>
internal sealed class StringPool
{
    private const int MaxEntries = 1 << 16;
    private const int MaxLength = 128;

    private readonly HashSet<string> known = [];
    private readonly char[] buffer = new char[MaxLength];

    public string Share(string text)
    {
        if (known.TryGetValue(text, out var shared))
        {
            return shared;
        }
        if (known.Count < MaxEntries)
        {
            known.Add(text);
        }
        return text;
    }

    public string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Ascii.ToUtf16(bytes, buffer, out var length) != System.Buffers.OperationStatus.Done)
        {
            return Share(TextCodec.Decode(bytes));
        }
        var text = buffer.AsSpan(0, length);
        return known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var shared)
            ? shared
            : Share(new string(text));
    }
}
