using System.Runtime.InteropServices;

namespace PanelScript.Data;

/// <summary>Maps a variable's values to unsigned integers that have the same order and the same ties.</summary>
internal static class SortCodes
{
    public static ulong[] Of(Variable key, out ulong largest)
    {
        var codes = ColumnMemory.Allocate<ulong>(key.Length);
        largest = key.IsString
            ? RankStrings(key.Strings, codes)
            : OffsetIntegers(key.Numbers, codes)
                ?? (key.Type == StorageType.Float ? FloatBits(key.Numbers, codes) : Bits(key.Numbers, codes));
        return codes;
    }

    /// <summary>Identifiers and dates span a short range, so their distance from the smallest needs few bits.</summary>
    private static ulong? OffsetIntegers(ReadOnlySpan<double> values, ulong[] codes)
    {
        const double ExactIntegers = 1L << 52;
        var (min, max) = (ExactIntegers, -ExactIntegers);
        foreach (var x in values)
        {
            if (x < Missing.Value)
            {
                if (x != Math.Floor(x) || Math.Abs(x) >= ExactIntegers)
                {
                    return null;
                }
                min = x < min ? x : min;
                max = x > max ? x : max;
            }
        }
        var firstMissing = (ulong)Math.Max(max - min + 1, 0);
        var largest = firstMissing == 0 ? 0 : firstMissing - 1;
        for (var row = 0; row < values.Length; row++)
        {
            if (values[row] < Missing.Value)
            {
                codes[row] = (ulong)(long)(values[row] - min);
            }
            else
            {
                codes[row] = firstMissing + (ulong)Missing.Code(values[row]);
                largest = Math.Max(largest, codes[row]);
            }
        }
        return largest;
    }

    private static ulong FloatBits(ReadOnlySpan<double> values, ulong[] codes)
    {
        for (var row = 0; row < values.Length; row++)
        {
            var x = values[row];
            var bits =
                x < Missing.Value
                    ? BitConverter.SingleToInt32Bits((float)x + 0f)
                    : int.MaxValue - Missing.Count + Missing.Code(x);
            codes[row] = (uint)(bits ^ ((bits >> 31) | int.MinValue));
        }
        return uint.MaxValue;
    }

    private static ulong Bits(ReadOnlySpan<double> values, ulong[] codes)
    {
        for (var row = 0; row < values.Length; row++)
        {
            var bits = BitConverter.DoubleToInt64Bits(values[row] + 0.0);
            codes[row] = (ulong)(bits ^ ((bits >> 63) | long.MinValue));
        }
        return ulong.MaxValue;
    }

    private static ulong RankStrings(ReadOnlySpan<string> values, ulong[] codes)
    {
        var numbers = new Dictionary<string, int>();
        for (var row = 0; row < values.Length; row++)
        {
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, values[row], out var seen);
            number = seen ? number : numbers.Count - 1;
            codes[row] = (ulong)number;
        }
        var distinct = numbers.Keys.ToArray();
        Array.Sort(distinct, RowOrder.Compare);
        var ranks = new ulong[distinct.Length];
        for (var rank = 0; rank < distinct.Length; rank++)
        {
            ranks[numbers[distinct[rank]]] = (ulong)rank;
        }
        for (var row = 0; row < codes.Length; row++)
        {
            codes[row] = ranks[codes[row]];
        }
        return (ulong)Math.Max(distinct.Length - 1, 0);
    }
}
