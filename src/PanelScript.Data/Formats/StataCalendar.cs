namespace PanelScript.Data;

/// <summary>
/// The unit in which a date is counted. <see cref="LeapClock"/> is %tC, whose milliseconds include leap seconds.
/// </summary>
internal enum TimeUnit
{
    Clock,
    LeapClock,
    Day,
    Week,
    Month,
    Quarter,
    HalfYear,
    Year,
    Generic,
}

/// <summary>
/// Stata's dates: periods since the start of 1960, for the years 100 to 9999. Anything outside gives a missing value.
/// </summary>
internal static class StataCalendar
{
    public const double MillisecondsPerDay = 86_400_000;

    private const int EpochYear = 1960;
    private const int EpochDayNumber = 715_509;
    private const int FirstDay = -679_350;
    private const int LastDay = 2_936_549;

    /// <summary>The half-years (as %th) that began straight after a leap second. Source: IERS Bulletin C.</summary>
    private static ReadOnlySpan<int> AfterLeapSecond =>
        [25, 26, 28, 30, 32, 34, 36, 38, 40, 43, 45, 47, 51, 56, 60, 62, 65, 67, 69, 72, 75, 78, 92, 98, 105, 111, 114];

    public static double Days(DateOnly date) => date.DayNumber - EpochDayNumber;

    /// <summary><c>mdy()</c>.</summary>
    public static double Days(double month, double day, double year) =>
        IsWhole(year, 100, 9999) && IsWhole(month, 1, 12) && IsWhole(day, 1, DateTime.DaysInMonth((int)year, (int)month))
            ? Days(new DateOnly((int)year, (int)month, (int)day))
            : Missing.Value;

    /// <summary>The date of a %td value.</summary>
    public static DateOnly? Date(double days) =>
        days is >= FirstDay and < LastDay + 1 ? DateOnly.FromDayNumber((int)Math.Floor(days) + EpochDayNumber) : null;

    public static double Clock(DateTime time) =>
        (Days(DateOnly.FromDateTime(time)) * MillisecondsPerDay) + Math.Round(time.TimeOfDay.TotalMilliseconds);

    /// <summary>The moment of a %tc value.</summary>
    public static DateTime? Moment(double clock) =>
        Date(Math.Floor(clock / MillisecondsPerDay)) is { } date
            ? date.ToDateTime(TimeOnly.MinValue).AddMilliseconds((long)Math.Floor(clock - (Days(date) * MillisecondsPerDay)))
            : null;

    /// <summary>Every year has 52 weeks; the last takes the days left over.</summary>
    public static int Week(DateOnly date) => Math.Min(((date.DayOfYear - 1) / 7) + 1, 52);

    /// <summary><c>yw()</c>, <c>ym()</c>, <c>yq()</c> and <c>yh()</c>.</summary>
    public static double Period(TimeUnit unit, double year, double part) =>
        IsWhole(year, 100, 9999) && IsWhole(part, 1, PerYear(unit))
            ? ((year - EpochYear) * PerYear(unit)) + part - 1
            : Missing.Value;

    /// <summary>The first day of a period: <c>dofc()</c>, <c>dofm()</c> and their kin.</summary>
    public static double ToDays(TimeUnit unit, double value)
    {
        if (Missing.Is(value))
        {
            return Missing.Value;
        }
        value = Math.Floor(value);
        if (unit is TimeUnit.Week or TimeUnit.Month or TimeUnit.Quarter or TimeUnit.HalfYear)
        {
            var years = Math.Floor(value / PerYear(unit));
            var part = value - (years * PerYear(unit));
            return unit == TimeUnit.Week
                ? InRange(Days(1, 1, EpochYear + years) + (7 * part))
                : Days((part * 12 / PerYear(unit)) + 1, 1, EpochYear + years);
        }
        return unit switch
        {
            TimeUnit.Clock => InRange(Math.Floor(value / MillisecondsPerDay)),
            TimeUnit.LeapClock => ToDays(TimeUnit.Clock, WithoutLeapSeconds(value)),
            TimeUnit.Year => Days(1, 1, value),
            _ => InRange(value),
        };
    }

    /// <summary>The period that holds a day: <c>cofd()</c>, <c>mofd()</c> and their kin.</summary>
    public static double FromDays(TimeUnit unit, double days) =>
        Date(days) is not { } date
            ? Missing.Value
            : unit switch
            {
                TimeUnit.Clock => days * MillisecondsPerDay,
                TimeUnit.LeapClock => WithLeapSeconds(days * MillisecondsPerDay),
                TimeUnit.Week => Period(unit, date.Year, Week(date)),
                TimeUnit.Month or TimeUnit.Quarter or TimeUnit.HalfYear => Period(
                    unit,
                    date.Year,
                    ((date.Month - 1) * PerYear(unit) / 12) + 1
                ),
                TimeUnit.Year => date.Year,
                _ => Days(date),
            };

    /// <summary><c>Cofc()</c>.</summary>
    public static double WithLeapSeconds(double clock)
    {
        var seconds = 0;
        while (seconds < AfterLeapSecond.Length && clock >= LeapMoment(seconds))
        {
            seconds++;
        }
        return Missing.Is(clock) ? Missing.Value : clock + (1000 * seconds);
    }

    /// <summary><c>cofC()</c>. A leap second itself becomes the last millisecond of its day.</summary>
    public static double WithoutLeapSeconds(double leapClock)
    {
        var clock = leapClock;
        for (var i = 0; i < AfterLeapSecond.Length && clock >= LeapMoment(i); i++)
        {
            clock = Math.Max(clock - 1000, LeapMoment(i) - 1);
        }
        return Missing.Is(leapClock) ? Missing.Value : clock;
    }

    private static double LeapMoment(int index) => ToDays(TimeUnit.HalfYear, AfterLeapSecond[index]) * MillisecondsPerDay;

    private static int PerYear(TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Week => 52,
            TimeUnit.Month => 12,
            TimeUnit.Quarter => 4,
            TimeUnit.HalfYear => 2,
            _ => 1,
        };

    private static double InRange(double days) => days is >= FirstDay and <= LastDay ? days : Missing.Value;

    private static bool IsWhole(double x, int min, int max) => x >= min && x <= max && x == Math.Floor(x);
}
