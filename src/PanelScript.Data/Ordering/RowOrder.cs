using System.Numerics;

namespace PanelScript.Data;

/// <summary>
/// Stable sorting of rows. Keys become unsigned integers of as few bits as possible, which are sorted by radix.
/// </summary>
internal static class RowOrder
{
    private const int MaxDigitBits = 12;

    /// <summary>The rows in ascending order of the keys; tied rows keep their order.</summary>
    public static int[] Ascending(IReadOnlyList<Variable> keys, int rowCount) =>
        IsAscending(keys, rowCount) ? Rows.All(rowCount) : Sort(keys, rowCount).Order;

    /// <summary>The order and, where all the keys fit in one word, that word for each row in the order.</summary>
    public static (int[] Order, ulong[]? Codes) Sort(IReadOnlyList<Variable> keys, int rowCount)
    {
        // Keys are packed into one word, least significant first, and a pass is made each time the word is full.
        var (order, packed, bits, words) = (Rows.All(rowCount), Array.Empty<ulong>(), 0, 1);
        for (var k = keys.Count - 1; k >= 0; k--)
        {
            var ranks = SortCodes.Of(keys[k], out var largest);
            var width = 64 - BitOperations.LeadingZeroCount(largest);
            if (bits + width > 64)
            {
                RadixSort(ref packed, ref order, bits);
                Array.Clear(packed);
                (bits, words) = (0, words + 1);
            }
            packed = k == keys.Count - 1 ? ranks : packed;
            for (var i = 0; i < rowCount && packed != ranks; i++)
            {
                packed[i] |= ranks[order[i]] << bits;
            }
            bits += width;
        }
        RadixSort(ref packed, ref order, bits);
        return (order, words == 1 ? packed : null);
    }

    public static bool IsAscending(IReadOnlyList<Variable> keys, int rowCount)
    {
        Variable[] columns = [.. keys];

        // Most rows are settled by a first or second key that is a number, which needs no call.
        var major = columns is [{ IsString: false } first, ..] ? first.NumberArray : null;
        var minor = columns is [_, { IsString: false } second, ..] ? second.NumberArray : null;
        for (var row = 1; row < rowCount; row++)
        {
            if (
                major is not null
                && (major[row - 1] < major[row] || (major[row - 1] == major[row] && minor?[row - 1] < minor?[row]))
            )
            {
                continue;
            }
            if (Compare(columns, row - 1, row) > 0)
            {
                return false;
            }
        }
        return true;
    }

    public static int Compare(ReadOnlySpan<Variable> keys, int a, int b)
    {
        foreach (var key in keys)
        {
            var sign = key.IsString
                ? Compare(key.StringArray[a], key.StringArray[b])
                : key.NumberArray[a].CompareTo(key.NumberArray[b]);
            if (sign != 0)
            {
                return sign;
            }
        }
        return 0;
    }

    /// <summary>Compares by UTF-8 bytes, as Stata does. That differs from UTF-16 order only for surrogates.</summary>
    public static int Compare(string a, string b)
    {
        var common = a.AsSpan().CommonPrefixLength(b);
        return common == a.Length || common == b.Length ? a.Length - b.Length : Weight(a[common]) - Weight(b[common]);

        static int Weight(char c) => char.IsSurrogate(c) ? c + 0x10000 : c;
    }

    private static void RadixSort(ref ulong[] codes, ref int[] order, int bits)
    {
        var passes = (bits + MaxDigitBits - 1) / MaxDigitBits;
        var digitBits = passes == 0 ? 0 : (bits + passes - 1) / passes;
        var spareCodes = ColumnMemory.Allocate<ulong>(codes.Length);
        var spareOrder = ColumnMemory.Allocate<int>(codes.Length);
        for (var shift = 0; shift < bits; shift += digitBits)
        {
            if (Distribute(codes, order, spareCodes, spareOrder, shift, digitBits))
            {
                (codes, spareCodes, order, spareOrder) = (spareCodes, codes, spareOrder, order);
            }
        }
    }

    /// <summary>One counting pass; false if every row has the same digit, so that nothing needs to move.</summary>
    private static bool Distribute(ulong[] codes, int[] order, ulong[] toCodes, int[] toOrder, int shift, int digitBits)
    {
        var mask = (1UL << digitBits) - 1;
        var next = new int[mask + 1];
        foreach (var code in codes)
        {
            next[(code >> shift) & mask]++;
        }
        if (next.AsSpan().Contains(codes.Length))
        {
            return false;
        }
        for (int digit = 0, start = 0; digit < next.Length; digit++)
        {
            (next[digit], start) = (start, start + next[digit]);
        }
        for (var i = 0; i < codes.Length; i++)
        {
            var place = next[(codes[i] >> shift) & mask]++;
            toCodes[place] = codes[i];
            toOrder[place] = order[i];
        }
        return true;
    }
}
