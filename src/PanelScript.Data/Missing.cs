using System.Runtime.CompilerServices;

namespace PanelScript.Data;

/// <summary>
/// Stata's 27 missing values. They are the largest doubles, so number &lt; . &lt; .a &lt; .z is plain comparison.
/// </summary>
internal static class Missing
{
    /// <summary>The system missing value, 2^1023.</summary>
    public const double Value = 8.98846567431158E+307;

    public const int Count = 27;

    private const long ValueBits = 0x7FE0000000000000;
    private const int CodeShift = 40;

    public static bool Is(double x) => !(x < Value);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsAnyOf(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (Is(value))
                return true;
        }
        return false;
    }

    /// <summary>0 gives <c>.</c>, and 1 to 26 give <c>.a</c> to <c>.z</c>.</summary>
    public static double FromCode(int code) => BitConverter.Int64BitsToDouble(ValueBits + ((long)code << CodeShift));

    /// <summary>The inverse of <see cref="FromCode"/>; any other pattern counts as <c>.</c>.</summary>
    public static int Code(double missing)
    {
        var offset = BitConverter.DoubleToInt64Bits(missing) - ValueBits;
        var code = offset >> CodeShift;
        return code is > 0 and < Count && code << CodeShift == offset ? (int)code : 0;
    }

    /// <summary>The result of arithmetic: NaN, infinities and overflow become <c>.</c>.</summary>
    public static double IfNotFinite(double x) => Math.Abs(x) < Value ? x : Value;

    /// <summary>Keeps numbers and the 27 codes, and turns anything else into <c>.</c>.</summary>
    public static double Normalize(double x) => Math.Abs(x) < Value ? x : FromCode(Code(x));

    /// <summary>A column of <c>.</c>.</summary>
    public static double[] Column(int rows) => ColumnMemory.Filled(rows, Value);

    public static string Name(double missing) => Code(missing) is var code and > 0 ? "." + (char)('a' + code - 1) : ".";

    public static bool TryParse(ReadOnlySpan<char> text, out double missing)
    {
        missing = text is ['.', >= 'a' and <= 'z'] ? FromCode(text[1] - 'a' + 1) : Value;
        return text is ['.'] or ['.', >= 'a' and <= 'z'];
    }
}
