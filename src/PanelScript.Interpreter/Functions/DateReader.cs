using System.Globalization;
using System.Text.RegularExpressions;

namespace PanelScript.Interpreter;

/// <summary>Reads a date from text by a mask such as DMY, MD19Y or YMDhms. Text that does not fit gives missing.</summary>
internal static partial class DateReader
{
    public static double Read(string text, string mask, TimeUnit unit, double topYear)
    {
        var (century, codes) = (Century().Match(mask).Value, Century().Replace(mask, "").Replace(" ", ""));
        var pieces = Piece().Matches(text.ToLowerInvariant()).Select(match => match.Value).ToList();
        var afternoon =
            pieces.Remove("pm") ? true
            : pieces.Remove("am") ? false
            : (bool?)null;
        if (codes.Length < 3)
            pieces.RemoveAll(piece => piece is "w" or "m" or "q" or "h");
        if (codes.Contains('h'))
            pieces.Remove("t");
        if (pieces is [var run] && codes.Length > 1)
            pieces = Cut(run, codes);
        if (pieces.Count < codes.TrimEnd('#').Length || (pieces.Count > codes.Length && !codes.EndsWith('#')))
            return Missing.Value;

        var parts = new Dictionary<char, double>();
        foreach (var (code, piece) in codes.Zip(pieces).Where(pair => pair.First != '#'))
        {
            if (!Lexical.TryNumber(piece, out var value) && (code != 'M' || (value = MonthNumber(piece)) == 0))
                return Missing.Value;
            if (code == 'Y' && piece.Length <= 2)
                value =
                    century != ""
                        ? 100 * int.Parse(century, CultureInfo.InvariantCulture) + value
                        : topYear - (topYear - value) % 100;
            parts[code] = value;
        }
        if (afternoon is { } isPm && parts.TryGetValue('h', out var hour) && hour <= 12)
            parts['h'] = hour % 12 + (isPm ? 12 : 0);
        return Assemble(parts, unit);
    }

    private static double Assemble(Dictionary<char, double> parts, TimeUnit unit)
    {
        var year = parts.GetValueOrDefault('Y', 1960);
        var days = StataCalendar.Days(parts.GetValueOrDefault('M', 1), parts.GetValueOrDefault('D', 1), year);
        var clock = DateFunctions.Clock(
            days,
            DateFunctions.TimeOfDay(parts.GetValueOrDefault('h'), parts.GetValueOrDefault('m'), parts.GetValueOrDefault('s'))
        );
        return Missing.Is(clock)
            ? Missing.Value
            : unit switch
            {
                TimeUnit.Clock => clock,
                TimeUnit.LeapClock => StataCalendar.WithLeapSeconds(clock),
                TimeUnit.Day => days,
                TimeUnit.Year => year,
                _ => StataCalendar.Period(unit, year, parts.GetValueOrDefault(unit.ToString()[0], 1)),
            };
    }

    /// <summary>20200115: two digits for each part, and four for the year if there are enough.</summary>
    private static List<string> Cut(string digits, string codes)
    {
        var (pieces, at, spare) = (new List<string>(), 0, digits.Length - 2 * codes.Length);
        if (spare != 0 && (spare != 2 || codes.Count(code => code == 'Y') != 1))
            return [];
        foreach (var code in codes)
        {
            pieces.Add(digits.Substring(at, code == 'Y' ? 2 + spare : 2));
            at += pieces[^1].Length;
        }
        return pieces;
    }

    private static int MonthNumber(string name) =>
        name.Length < 3
            ? 0
            : Array.FindIndex(DateTimeFormatInfo.InvariantInfo.MonthNames, month =>
                month.StartsWith(name, StringComparison.OrdinalIgnoreCase)
            ) + 1;

    [GeneratedRegex(@"\d\d(?= *Y)")]
    private static partial Regex Century();

    [GeneratedRegex(@"(?<=:\d\d:)\d+\.\d+|\d+|[a-z]+")]
    private static partial Regex Piece();
}
