using static PanelScript.Data.StataCalendar;
using static PanelScript.Interpreter.Function;

namespace PanelScript.Interpreter;

internal static class DateFunctions
{
    private const double Hour = 3_600_000,
        Minute = 60_000,
        Second = 1000;

    public static Dictionary<string, Function> Table { get; } = Build();

    private static Dictionary<string, Function> Build()
    {
        var table = new Dictionary<string, Function>
        {
            ["mdy"] = Of((month, day, year) => Days(month, day, year)),
            ["year"] = Part(date => date.Year),
            ["month"] = Part(date => date.Month),
            ["day"] = Part(date => date.Day),
            ["dow"] = Part(date => (int)date.DayOfWeek),
            ["doy"] = Part(date => date.DayOfYear),
            ["week"] = Part(Week),
            ["quarter"] = Part(date => (date.Month + 2) / 3),
            ["halfyear"] = Part(date => (date.Month + 5) / 6),
            ["hms"] = Of(TimeOfDay),
            ["dhms"] = Strict("nnnn", a => Clock(a[0], TimeOfDay(a[1], a[2], a[3]))),
            ["mdyhms"] = Strict("nnnnnn", a => Clock(Days(a[0], a[1], a[2]), TimeOfDay(a[3], a[4], a[5]))),
            ["hh"] = Of(clock => Math.Floor(Within(clock, MillisecondsPerDay) / Hour)),
            ["mm"] = Of(clock => Math.Floor(Within(clock, Hour) / Minute)),
            ["ss"] = Of(clock => Within(clock, Minute) / Second),
            ["hours"] = Of(ms => ms / Hour),
            ["minutes"] = Of(ms => ms / Minute),
            ["seconds"] = Of(ms => ms / Second),
            ["msofhours"] = Of(hours => hours * Hour),
            ["msofminutes"] = Of(minutes => minutes * Minute),
            ["msofseconds"] = Of(seconds => seconds * Second),
            ["Cofc"] = Of(WithLeapSeconds),
            ["cofC"] = Of(WithoutLeapSeconds),
            ["tin"] = Typed("ss", a => InPeriod(a, closed: true)),
            ["twithin"] = Typed("ss", a => InPeriod(a, closed: false)),
        };

        (char Letter, string Reader, TimeUnit Unit)[] units =
        [
            ('c', "clock", TimeUnit.Clock),
            ('C', "Clock", TimeUnit.LeapClock),
            ('d', "date", TimeUnit.Day),
            ('w', "weekly", TimeUnit.Week),
            ('m', "monthly", TimeUnit.Month),
            ('q', "quarterly", TimeUnit.Quarter),
            ('h', "halfyearly", TimeUnit.HalfYear),
            ('y', "yearly", TimeUnit.Year),
        ];
        foreach (var (letter, reader, unit) in units)
        {
            table[reader] = Number("ssN", a => DateReader.Read(a.Text(0), a.Text(1), unit, a.Or(2, Missing.Value)));
            table[$"dof{letter}"] = Of(value => ToDays(unit, value));
            table[$"{letter}ofd"] = Of(days => FromDays(unit, days));
            if (letter != 'y')
                table[$"t{letter}"] = new(1, 1, (call, binder) =>
                    new ConstantNode(Literal(binder.String(call.Arguments[0]).At(0), unit))
                );
            if (letter is 'd' or 'w' or 'm' or 'q' or 'h')
                table[$"{letter}"] = table[$"t{letter}"];
            if (letter is 'w' or 'm' or 'q' or 'h')
                table[$"y{letter}"] = Of((year, part) => Period(unit, year, part));
        }
        table["daily"] = table["date"];
        return table;
    }

    /// <summary>Milliseconds since midnight.</summary>
    public static double TimeOfDay(double hour, double minute, double second) =>
        hour is >= 0 and < 24 && minute is >= 0 and < 60 && second is >= 0 and < 60
            ? Math.Floor(hour) * Hour + Math.Floor(minute) * Minute + Math.Round(second * Second)
            : Missing.Value;

    public static double Clock(double days, double time) =>
        Missing.Is(days) || Missing.Is(time) ? Missing.Value : days * MillisecondsPerDay + time;

    private static Function Part(Func<DateOnly, int> part) =>
        Of(days => Date(Math.Floor(days)) is { } date ? part(date) : Missing.Value);

    private static double Within(double clock, double period) => clock - period * Math.Floor(clock / period);

    private static double Literal(string text, TimeUnit unit)
    {
        string[] masks = unit switch
        {
            TimeUnit.Clock or TimeUnit.LeapClock => ["DMYhms", "DMYhm", "hms", "hm"],
            TimeUnit.Day => ["DMY"],
            TimeUnit.Year or TimeUnit.Generic => [],
            _ => [$"Y{unit.ToString()[0]}"],
        };
        foreach (var mask in masks)
        {
            if (DateReader.Read(text, mask, unit, Missing.Value) is var value && !Missing.Is(value))
                return value;
        }
        return masks.Length == 0 && Lexical.TryNumber(text, out var number)
            ? number
            : throw Errors.Invalid($"{text} is not a valid date here", "write 15jan2020, 2020w3, 2020m1, 2020q1 or 2020h1");
    }

    /// <summary>The time variable's format says how to read the bounds. An empty one is no bound.</summary>
    private static MappedNode InPeriod(Arguments a, bool closed)
    {
        var data = a.At(0).Binder.Workspace.Data;
        var time = data[
            data.Panel?.Time ?? throw new ScriptError(111, "time variable not set", "declare it with tsset or xtset")
        ];
        var unit = DisplayFormat.Of(time).Time?.Unit ?? TimeUnit.Generic;
        var (from, to) = (
            a.Text(0) == "" ? double.MinValue : Literal(a.Text(0), unit),
            a.Text(1) == "" ? Missing.Value : Literal(a.Text(1), unit)
        );
        return new(new VariableNode(time), t => !Missing.Is(t) && (closed ? from <= t && t <= to : from < t && t < to) ? 1 : 0);
    }
}
