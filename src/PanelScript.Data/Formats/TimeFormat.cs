using System.Globalization;

namespace PanelScript.Data;

/// <summary>The part of a %t format after the percent sign: a unit, and the codes that lay a date out.</summary>
internal sealed class TimeFormat
{
    /// <summary>
    /// A code comes before any that it starts with. The single letters at the end are those of the old %d formats.
    /// </summary>
    private static readonly (string Code, Func<DateTime, string> Write)[] Codes =
    [
        ("DAYNAME", t => t.DayOfWeek.ToString().PadRight(9)),
        ("Dayname", t => t.DayOfWeek.ToString()),
        ("Day", t => DayName(t)[..3]),
        ("Da", t => DayName(t)[..2]),
        ("day", t => DayName(t)[..3].ToLowerInvariant()),
        ("da", t => DayName(t)[..2].ToLowerInvariant()),
        ("Month", MonthName),
        ("Mon", t => MonthName(t)[..3]),
        ("month", t => MonthName(t).ToLowerInvariant()),
        ("mon", t => MonthName(t)[..3].ToLowerInvariant()),
        ("CC", t => $"{t.Year / 100:00}"),
        ("cc", t => $"{t.Year / 100}"),
        ("YY", t => $"{t.Year % 100:00}"),
        ("yy", t => $"{t.Year % 100}"),
        ("JJJ", t => $"{t.DayOfYear:000}"),
        ("jjj", t => $"{t.DayOfYear}"),
        ("NN", t => $"{t.Month:00}"),
        ("nn", t => $"{t.Month}"),
        ("DD", t => $"{t.Day:00}"),
        ("dd", t => $"{t.Day}"),
        ("WW", t => $"{Week(t):00}"),
        ("ww", t => $"{Week(t)}"),
        ("HH", t => $"{t.Hour:00}"),
        ("Hh", t => $"{HourOf12(t):00}"),
        ("hH", t => $"{t.Hour}"),
        ("hh", t => $"{HourOf12(t)}"),
        ("MM", t => $"{t.Minute:00}"),
        ("mm", t => $"{t.Minute}"),
        ("SS", t => $"{t.Second:00}"),
        ("ss", t => $"{t.Second}"),
        (".sss", t => $".{t.Millisecond:000}"),
        (".ss", t => $".{t.Millisecond / 10:00}"),
        (".s", t => $".{t.Millisecond / 100}"),
        ("a.m.", t => t.Hour < 12 ? "a.m." : "p.m."),
        ("am", t => t.Hour < 12 ? "am" : "pm"),
        ("A.M.", t => t.Hour < 12 ? "A.M." : "P.M."),
        ("AM", t => t.Hour < 12 ? "AM" : "PM"),
        ("h", t => $"{(t.Month + 5) / 6}"),
        ("q", t => $"{(t.Month + 2) / 3}"),
        ("_", _ => " "),
        ("+", _ => ""),
        ("C", t => $"{t.Year / 100:00}"),
        ("c", t => $"{t.Year / 100}"),
        ("Y", t => $"{t.Year % 100:00}"),
        ("y", t => $"{t.Year % 100}"),
        ("M", MonthName),
        ("m", t => MonthName(t)[..3]),
        ("L", t => MonthName(t).ToLowerInvariant()),
        ("l", t => MonthName(t)[..3].ToLowerInvariant()),
        ("N", t => $"{t.Month:00}"),
        ("n", t => $"{t.Month}"),
        ("D", t => $"{t.Day:00}"),
        ("d", t => $"{t.Day}"),
        ("J", t => $"{t.DayOfYear:000}"),
        ("j", t => $"{t.DayOfYear}"),
        ("W", t => $"{Week(t):00}"),
        ("w", t => $"{Week(t)}"),
    ];

    private readonly List<Func<DateTime, string>> parts = [];

    private TimeFormat(TimeUnit unit) => Unit = unit;

    public TimeUnit Unit { get; }

    /// <summary>The length of the longest date: a Wednesday late in September.</summary>
    public int Width =>
        Unit == TimeUnit.Generic ? 9 : Write(new DateTime(2020, 9, 30, 22, 22, 22)).Length + (Unit == TimeUnit.Month ? 1 : 0);

    public static TimeFormat? TryParse(ReadOnlySpan<char> text)
    {
        var rest = text[0] == 't' ? text[1..] : text;
        (TimeUnit Unit, string Layout)? standard = rest.IsEmpty
            ? null
            : rest[0] switch
            {
                'c' => (TimeUnit.Clock, "DDmonCCYY_HH:MM:SS"),
                'C' => (TimeUnit.LeapClock, "DDmonCCYY_HH:MM:SS"),
                'd' => (TimeUnit.Day, "DDmonCCYY"),
                'w' => (TimeUnit.Week, "CCYY!www"),
                'm' => (TimeUnit.Month, "CCYY!mnn"),
                'q' => (TimeUnit.Quarter, "CCYY!qq"),
                'h' => (TimeUnit.HalfYear, "CCYY!hh"),
                'y' => (TimeUnit.Year, "CCYY"),
                'g' => (TimeUnit.Generic, ""),
                _ => null,
            };
        if (standard is not var (unit, layout))
        {
            return null;
        }
        var format = new TimeFormat(unit);
        return format.TryAdd(rest.Length > 1 ? rest[1..].ToString() : layout) ? format : null;
    }

    /// <summary>Null for a value that is no date.</summary>
    public string? Text(double value)
    {
        var moment = Unit switch
        {
            TimeUnit.Generic => null,
            TimeUnit.Clock => StataCalendar.Moment(value),
            TimeUnit.LeapClock => StataCalendar.Moment(StataCalendar.WithoutLeapSeconds(value)),
            _ => StataCalendar.Date(StataCalendar.ToDays(Unit, value))?.ToDateTime(TimeOnly.MinValue),
        };
        return moment is null ? null : Write(moment.Value);
    }

    private string Write(DateTime moment) => string.Concat(parts.Select(part => part(moment)));

    private bool TryAdd(string layout)
    {
        while (layout != "")
        {
            var (code, write) = Array.Find(Codes, entry => layout.StartsWith(entry.Code, StringComparison.Ordinal));
            if (write is null)
            {
                if (layout is not (['!', _, ..] or ['.' or ',' or ':' or '-' or '/' or '\\', ..]))
                {
                    return false;
                }
                code = layout[0] == '!' ? layout[..2] : layout[..1];
                write = _ => code[^1..];
            }
            parts.Add(write);
            layout = layout[code.Length..];
        }
        return true;
    }

    private static string MonthName(DateTime time) => CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(time.Month);

    private static string DayName(DateTime time) => time.DayOfWeek.ToString();

    private static int Week(DateTime time) => StataCalendar.Week(DateOnly.FromDateTime(time));

    private static int HourOf12(DateTime time) => ((time.Hour + 11) % 12) + 1;
}
