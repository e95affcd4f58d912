using System.Globalization;

namespace PanelScript.Data;

/// <summary>Stata's exact notation for a double, <c>%21x</c>: 5 is +1.4000000000000X+002.</summary>
internal static class HexFloat
{
    private const long FractionMask = (1L << 52) - 1;

    public static string Format(double x)
    {
        var bits = BitConverter.DoubleToInt64Bits(x);
        var power = (int)((bits >> 52) & 0x7FF) - 1023;
        var lead = power == -1023 ? 0 : 1;
        return $"{(bits < 0 ? '-' : '+')}{lead}.{bits & FractionMask:x13}X{(power < 0 ? '-' : '+')}{Math.Abs(power):x3}";
    }

    public static double? Parse(string text)
    {
        const NumberStyles Hex = NumberStyles.AllowHexSpecifier;
        if (
            text is not ['+' or '-', '0' or '1', '.', .., 'X' or 'x', '+' or '-', _, _, _]
            || text.Length != 21
            || !long.TryParse(text.AsSpan(3, 13), Hex, CultureInfo.InvariantCulture, out var fraction)
            || !int.TryParse(text.AsSpan(18), Hex, CultureInfo.InvariantCulture, out var power)
        )
        {
            return null;
        }
        var size = Math.ScaleB(text[1] - '0' + Math.ScaleB(fraction, -52), text[17] == '-' ? -power : power);
        return text[0] == '-' ? -size : size;
    }
}
