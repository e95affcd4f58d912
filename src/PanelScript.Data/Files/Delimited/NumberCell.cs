using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace PanelScript.Data;

/// <summary>What a cell of text turned out to be. A column's traits are the union of its cells'.</summary>
[Flags]
internal enum CellTraits
{
    None = 0,
    Number = 1,

    /// <summary>Has a point, which might separate thousands, as in 1.234.</summary>
    Point = 2,

    /// <summary>Has a point that can only mark decimals.</summary>
    DecimalPoint = 4,

    /// <summary>A float would lose some of the digits written.</summary>
    NeedsDouble = 8,

    /// <summary>An integer whose digits even a double would lose.</summary>
    TooLong = 16,
    LeadingZero = 32,

    /// <summary>NA and its kin.</summary>
    MissingWord = 64,
    Text = 128,
}

/// <summary>Reads a number with a decimal point. Written by hand because it is nearly all the time of an import.</summary>
internal static class NumberCell
{
    private const int MaxExactDigits = 15;

    // A float keeps every digit of a smaller mantissa.
    private const int AlwaysFloat = 1_000_000;

    private static readonly double[] PowersOfTen =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
        1e16,
        1e17,
        1e18,
        1e19,
        1e20,
        1e21,
        1e22,
    ];

    public static CellTraits Parse(string cell, out double value)
    {
        var text = cell.AsSpan().Trim();
        Span<byte> bytes = stackalloc byte[Math.Min(text.Length, 400)];
        value = Missing.Value;
        return Ascii.FromUtf16(text, bytes, out _) == System.Buffers.OperationStatus.Done
            ? Parse(bytes, out value)
            : CellTraits.Text;
    }

    /// <summary>
    /// A cell within a longer text. A short number is read as one word, with no branch on its sign or length: those would be
    /// guessed wrong half the time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CellTraits Parse(ReadOnlySpan<byte> text, int start, int end, out double value)
    {
        const ulong EachByte = 0x0101010101010101;
        if (!BitConverter.IsLittleEndian || text.Length - start <= sizeof(ulong))
            return Parse(text[start..end], out value);
        var minus = text[start] == '-' ? 1 : 0;
        var length = end - start - minus;

        // Digits become their values, and the last one the highest byte. Any other byte gets a mark.
        var word = (Unsafe.ReadUnaligned<ulong>(in text[start + minus]) ^ ('0' * EachByte)) << (64 - (8 * length));
        var mark = (((word + (0x76 * EachByte)) | word) >> 7) & EachByte;
        var digits = mark == 0 ? length : length - 1;
        if (length > sizeof(ulong) || digits <= 0 || (mark & (mark - 1)) != 0 || (word & (mark * 0xFF)) != mark * ('.' ^ '0'))
            return Parse(text[start..end], out value);
        if (mark != 0)
            word = ((word & (mark - 1)) << 8) | (word & (0 - (mark << 8)));

        // Neighbours are joined into pairs, fours and then all eight.
        word = ((word * 10) + (word >> 8)) & 0x00FF00FF00FF00FF;
        word = ((word * 100) + (word >> 16)) & 0x0000FFFF0000FFFF;
        var mantissa = (long)(uint)((word * 10_000) + (word >> 32));
        if (mantissa >= AlwaysFloat)
            return Parse(text[start..end], out value);
        var decimals = (BitOperations.LeadingZeroCount(mark) >> 3) & 7;
        value = ((mantissa ^ -minus) + minus) / PowersOfTen[decimals];
        return TraitsOf(mark != 0, digits, decimals, text[start + minus]);
    }

    /// <summary>The value is missing unless the traits include Number.</summary>
    public static CellTraits Parse(ReadOnlySpan<byte> cell, out double value)
    {
        var start = cell is [(byte)'-' or (byte)'+', ..] ? 1 : 0;
        var (end, point, mantissa) = (start, -1, 0L);
        for (; end < cell.Length; end++)
        {
            var digit = (uint)(cell[end] - '0');
            if (digit <= 9)
            {
                mantissa = (mantissa * 10) + digit;
            }
            else if (cell[end] == '.' && point < 0)
            {
                point = end;
            }
            else
            {
                break;
            }
        }
        var digits = end - start - (point < 0 ? 0 : 1);
        var decimals = point < 0 ? 0 : end - point - 1;
        if (digits == 0)
        {
            return ParseMissing(cell, out value);
        }
        var traits = TraitsOf(point >= 0, digits, decimals, cell[start]);
        if (end < cell.Length || digits > MaxExactDigits)
        {
            return ParseLong(cell, end, decimals, traits, out value);
        }
        // Both operands are exact, so the quotient is correctly rounded.
        value = (cell[0] == '-' ? -mantissa : mantissa) / PowersOfTen[decimals];
        return mantissa < AlwaysFloat || FloatKeeps(value, cell, decimals) ? traits : traits | CellTraits.NeedsDouble;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static CellTraits TraitsOf(bool hasPoint, int digits, int decimals, byte first) =>
        !hasPoint ? (first == '0' && digits > 1 ? CellTraits.Number | CellTraits.LeadingZero : CellTraits.Number)
        : decimals == 3 && digits is > 3 and <= 6 && first != '0' ? CellTraits.Number | CellTraits.Point
        : CellTraits.Number | CellTraits.Point | CellTraits.DecimalPoint;

    private static CellTraits ParseLong(ReadOnlySpan<byte> cell, int end, int decimals, CellTraits traits, out double value)
    {
        var exponent = 0;
        if (
            (
                end < cell.Length
                && (
                    cell[end] is not ((byte)'e' or (byte)'E')
                    || !int.TryParse(cell[(end + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)
                )
            )
            || !System.Buffers.Text.Utf8Parser.TryParse(cell, out value, out var used)
            || used < cell.Length
            || !(Math.Abs(value) < Missing.Value)
        )
        {
            value = Missing.Value;
            return CellTraits.Text;
        }
        value += 0.0;
        if (end == cell.Length && (traits & CellTraits.Point) == 0 && Math.Abs(value) >= 1L << 53)
        {
            return traits | CellTraits.TooLong | CellTraits.NeedsDouble;
        }
        return FloatKeeps(value, cell[..end], decimals - exponent) ? traits : traits | CellTraits.NeedsDouble;
    }

    /// <summary>Whether the nearest float, rounded to the last digit that matters, is the number as written.</summary>
    private static bool FloatKeeps(double value, ReadOnlySpan<byte> digits, int decimals)
    {
        if (digits.Contains((byte)'.'))
        {
            decimals -= digits.Length - digits.TrimEnd((byte)'0').Length;
        }
        var scale = (uint)decimals < PowersOfTen.Length ? PowersOfTen[decimals] : Math.Pow(10, decimals);
        return Math.Abs(value) < StorageType.FloatLimit && Math.Abs((float)value - value) * scale < 0.5;
    }

    private static CellTraits ParseMissing(ReadOnlySpan<byte> cell, out double value)
    {
        value = cell is [(byte)'.', >= (byte)'a' and <= (byte)'z'] ? Missing.FromCode(cell[1] - 'a' + 1) : Missing.Value;
        if (cell is [] or [(byte)'.'] || value != Missing.Value)
        {
            return CellTraits.None;
        }
        return
            Ascii.EqualsIgnoreCase(cell, "NA"u8)
            || Ascii.EqualsIgnoreCase(cell, "N/A"u8)
            || Ascii.EqualsIgnoreCase(cell, "NaN"u8)
            || Ascii.EqualsIgnoreCase(cell, "#N/A"u8)
            || Ascii.EqualsIgnoreCase(cell, "NULL"u8)
            ? CellTraits.MissingWord
            : CellTraits.Text;
    }
}
