using System.Globalization;

namespace PanelScript.Data;

/// <summary>The digits of the %g, %f and %e formats, without padding.</summary>
internal static class NumberText
{
    /// <summary>What an exponential takes besides its decimals: the sign, a digit, the point and e+00.</summary>
    private const int ExponentialFrame = 7;

    /// <summary>Below 1e-5, the exponential form shows more digits than the plain one in any width.</summary>
    private const int SmallestPlainPower = -5;

    /// <summary>
    /// %w.dg. One place is kept for the sign and one for the point, so w - 2 digits are shown, or d significant ones if that is
    /// fewer and d is not 0. Leading and trailing zeros are left out.
    /// </summary>
    public static string General(double x, int width, int significant = 0, bool commas = false)
    {
        if (!(Math.Abs(x) < Missing.Value))
        {
            return Missing.Name(x);
        }
        if (x == 0)
        {
            return "0";
        }
        var power = PowerOfTen(x);
        var wholeDigits = Math.Max(power + 1, 0);
        // narrow formats overflow before they turn to e+00
        var mostWholeDigits = Math.Max(width - 2, Math.Clamp(width - 1, 4, 6));
        if (power >= SmallestPlainPower && wholeDigits <= mostWholeDigits)
        {
            var commaCount = Math.Max(wholeDigits - 1, 0) / 3;
            commas &= wholeDigits + commaCount < width;
            var decimals = width - 2 - wholeDigits - (commas ? commaCount : 0);
            decimals = Math.Max(significant > 0 ? Math.Min(decimals, significant - power - 1) : decimals, 0);
            var digits = Plain(Math.Abs(x), decimals, commas);
            digits = (decimals > 0 ? digits.TrimEnd('0').TrimEnd('.') : digits).TrimStart('0');
            var roundedPastWidth = decimals == 0 && digits.Count(char.IsAsciiDigit) > mostWholeDigits;
            if (digits != "" && !roundedPastWidth)
            {
                return x < 0 ? "-" + digits : digits;
            }
        }
        var room = ExponentialDecimals(width, power);
        return Exponential(x, significant > 0 ? Math.Clamp(significant - 1, 1, room) : room);
    }

    /// <summary>%w.df. Decimals may overflow the width; a whole part that does is shown as an exponential.</summary>
    public static string Fixed(double x, int width, int decimals, bool commas = false)
    {
        if (!(Math.Abs(x) < Missing.Value))
        {
            return Missing.Name(x);
        }
        if (x != 0 && PowerOfTen(x) is var power && power >= Math.Max(width, ExponentialFrame))
        {
            return Exponential(x, ExponentialDecimals(width, power));
        }
        var text = Plain(x + 0.0, decimals, commas);
        return commas && text.Length > width ? Plain(x, decimals, commas: false) : text;
    }

    public static string Exponential(double x, int decimals)
    {
        // .NET writes three digits of exponent, and Stata at least two.
        var text = x.ToString("e" + decimals, CultureInfo.InvariantCulture);
        return text[^3] == '0' ? text.Remove(text.Length - 3, 1) : text;
    }

    /// <summary>The fewest digits that read back as the same value of this type.</summary>
    public static string Exact(double x, StorageType type)
    {
        if (Missing.Is(x))
        {
            return Missing.Name(x);
        }
        if (x == Math.Floor(x) && Math.Abs(x) < 1L << 53)
        {
            return ((long)x).ToString(CultureInfo.InvariantCulture);
        }
        // Past 2^53, plain digits would claim to be an exact integer.
        var style =
            Math.Abs(x) < 1L << 53 ? "R"
            : type == StorageType.Float ? "e8"
            : "e16";
        var text = x.ToString(style, CultureInfo.InvariantCulture);

        // A float that is exactly a short decimal, such as 1234567.25, keeps it; 0.100000001490116 is better told as .1.
        text = type == StorageType.Float && text.Length > 12 ? ((float)x).ToString(style, CultureInfo.InvariantCulture) : text;
        return text switch
        {
            ['0', '.', ..] => text[1..],
            ['-', '0', '.', ..] => text.Remove(1, 1),
            _ => text.Replace('E', 'e'),
        };
    }

    private static int ExponentialDecimals(int width, int power) =>
        Math.Max(width - ExponentialFrame - (Math.Abs(power) >= 100 ? 1 : 0), 1);

    private static int PowerOfTen(double x)
    {
        // The logarithm of a number just under a power of ten can round up to it.
        var power = (int)Math.Floor(Math.Log10(Math.Abs(x)));
        return Math.Abs(x) < Math.Pow(10, power) ? power - 1 : power;
    }

    /// <summary>Exact ties go to the even digit, as in C's printf.</summary>
    private static string Plain(double x, int decimals, bool commas)
    {
        var style = commas ? "N" : "F";
        if (Math.Abs(Math.ScaleB(x, decimals + 1) % 2) == 1)
        {
            var truncated = x.ToString(style + (decimals + 1), CultureInfo.InvariantCulture)[..^1].TrimEnd('.');
            if ((truncated[^1] - '0') % 2 == 0)
            {
                return truncated;
            }
        }
        return x.ToString(style + decimals, CultureInfo.InvariantCulture);
    }
}
