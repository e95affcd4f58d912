using System.Globalization;
using System.Text;

namespace PanelScript.Data;

internal enum StorageKind : byte
{
    Byte,
    Int,
    Long,
    Float,
    Double,
    Str,
    StrL,
}

/// <summary>What a variable can hold. <see cref="Width"/> is the size of a cell in bytes, which for strN is N.</summary>
internal readonly record struct StorageType(StorageKind Kind, int Width)
{
    public const int MaxStrWidth = 2045;

    /// <summary>2^127: the first float that stands for a missing value.</summary>
    public const double FloatLimit = 1.7014118346046923E+38;

    /// <summary>2^24: a float holds every integer up to here.</summary>
    private const double FloatIntegers = 16_777_216;

    public static StorageType Byte => new(StorageKind.Byte, 1);
    public static StorageType Int => new(StorageKind.Int, 2);
    public static StorageType Long => new(StorageKind.Long, 4);
    public static StorageType Float => new(StorageKind.Float, 4);
    public static StorageType Double => new(StorageKind.Double, 8);
    public static StorageType StrL => new(StorageKind.StrL, 8);

    /// <summary>The string type for this many bytes: at least str1, and strL past str2045.</summary>
    public static StorageType Str(int width) => width > MaxStrWidth ? StrL : new(StorageKind.Str, Math.Max(width, 1));

    public bool IsString => Kind >= StorageKind.Str;

    public bool IsInteger => Kind <= StorageKind.Long;

    public string DefaultFormat =>
        Kind switch
        {
            StorageKind.Byte or StorageKind.Int => "%8.0g",
            StorageKind.Long => "%12.0g",
            StorageKind.Float => "%9.0g",
            StorageKind.Double => "%10.0g",
            StorageKind.Str when Width > 9 => $"%{Width}s",
            _ => "%9s",
        };

    public override string ToString() =>
        Kind switch
        {
            StorageKind.Byte => "byte",
            StorageKind.Int => "int",
            StorageKind.Long => "long",
            StorageKind.Float => "float",
            StorageKind.Double => "double",
            StorageKind.Str => $"str{Width}",
            _ => "strL",
        };

    /// <summary>Reads a type's name; null if it is none. Plain <c>str</c> is not a type.</summary>
    public static StorageType? Parse(string name) =>
        name switch
        {
            "byte" => Byte,
            "int" => Int,
            "long" => Long,
            "float" => Float,
            "double" => Double,
            "strL" => StrL,
            ['s', 't', 'r', .. var digits]
                when int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var width)
                    && width is >= 1 and <= MaxStrWidth => Str(width),
            _ => null,
        };

    /// <summary>The number as this type stores it: truncated or rounded, and missing if it is out of range.</summary>
    public double Store(double x)
    {
        if (!(Math.Abs(x) < Missing.Value))
        {
            return Missing.Normalize(x);
        }
        // Adding zero turns -0 into 0, so that equal values have equal bits.
        var stored =
            (
                Kind == StorageKind.Double ? x
                : Kind == StorageKind.Float ? (float)x
                : Math.Truncate(x)
            ) + 0.0;
        return Covers(stored) ? stored : Missing.Value;
    }

    /// <summary>The text as this type stores it: cut to the width, at a character boundary.</summary>
    public string Store(string text) => Kind == StorageKind.Str ? Truncate(text, Width) : text;

    public static string Truncate(string text, int bytes)
    {
        if (text.Length <= bytes / 3 || Encoding.UTF8.GetByteCount(text) <= bytes)
        {
            return text;
        }
        var length = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            if ((bytes -= rune.Utf8SequenceLength) < 0)
            {
                break;
            }
            length += rune.Utf16SequenceLength;
        }
        return text[..length];
    }

    /// <summary>
    /// The type that <c>replace</c> promotes to. A float stays a float and rounds, unless a value is out of range.
    /// </summary>
    public StorageType PromotedFor(ReadOnlySpan<double> values)
    {
        if (Kind == StorageKind.Double)
        {
            return this;
        }
        var (min, max, whole) = Extent(values);
        if (Kind == StorageKind.Float)
        {
            return Covers((float)min) && Covers((float)max) ? this : Double;
        }
        if (whole)
        {
            return Common(this, SmallestInteger(min, max));
        }
        return Kind != StorageKind.Long && Math.Max(-min, max) <= FloatIntegers ? Float : Double;
    }

    public StorageType PromotedFor(ReadOnlySpan<string> values) => Common(this, Smallest(values));

    /// <summary>The smallest type that holds every value exactly.</summary>
    public static StorageType Smallest(ReadOnlySpan<double> values) =>
        SmallestIfWhole(values) ?? (Float.Holds(values) ? Float : Double);

    /// <summary>Null if some value has a fraction.</summary>
    public static StorageType? SmallestIfWhole(ReadOnlySpan<double> values) =>
        Extent(values, untilFraction: true) is (var min, var max, Whole: true) ? SmallestInteger(min, max) : null;

    public static StorageType Smallest(ReadOnlySpan<string> values)
    {
        var width = 1;
        foreach (var text in values)
        {
            width = text.Length * 3L > width ? Math.Max(width, Encoding.UTF8.GetByteCount(text)) : width;
        }
        return Str(width);
    }

    public bool Holds(ReadOnlySpan<double> values)
    {
        foreach (var x in values)
        {
            if (Store(x) != x)
            {
                return false;
            }
        }
        return true;
    }

    /// <summary>The smallest type that holds every value of both, which must both be numeric or both be strings.</summary>
    public static StorageType Common(StorageType a, StorageType b)
    {
        var (low, high) = a.Kind < b.Kind || (a.Kind == b.Kind && a.Width <= b.Width) ? (a, b) : (b, a);
        return low.Kind == StorageKind.Long && high.Kind == StorageKind.Float ? Double : high;
    }

    /// <summary>The smallest type for integers in this range; double past the range of long.</summary>
    public static StorageType SmallestInteger(double min, double max) =>
        Byte.Covers(min) && Byte.Covers(max) ? Byte
        : Int.Covers(min) && Int.Covers(max) ? Int
        : Long.Covers(min) && Long.Covers(max) ? Long
        : Double;

    private bool Covers(double x) =>
        Kind switch
        {
            StorageKind.Byte => x is >= -127 and <= 100,
            StorageKind.Int => x is >= -32_767 and <= 32_740,
            StorageKind.Long => x is >= -2_147_483_647 and <= 2_147_483_620,
            StorageKind.Float => Math.Abs(x) < FloatLimit,
            _ => true,
        };

    private static (double Min, double Max, bool Whole) Extent(ReadOnlySpan<double> values, bool untilFraction = false)
    {
        var (min, max, whole) = (0.0, 0.0, true);
        foreach (var x in values)
        {
            if (Math.Abs(x) < Missing.Value)
            {
                min = x < min ? x : min;
                max = x > max ? x : max;
                whole &= x == Math.Floor(x);
                if (untilFraction && !whole)
                    break;
            }
        }
        return (min, max, whole);
    }
}
