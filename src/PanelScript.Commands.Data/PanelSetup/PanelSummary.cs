namespace PanelScript.Commands.Data;

/// <summary>What xtset and tsset report: the range of units and times, the gaps, and whether the panel is balanced.</summary>
internal sealed class PanelSummary
{
    private readonly PanelIndex _index;

    public PanelSummary(Dataset data)
    {
        _index = data.PanelIndex();
        var time = _index.Settings.Time is { } timeName ? data[timeName] : null;
        if (_index.Settings.Unit is { } unit)
            DescribeUnits(data[unit], time);
        if (time is not null)
            DescribeTimes(time);
    }

    public StoredResults Results { get; } = new();

    public string Text { get; private set; } = "";

    public static string NameOf(TimeUnit? unit) =>
        unit switch
        {
            TimeUnit.Clock or TimeUnit.LeapClock => "millisecond",
            TimeUnit.Day => "day",
            TimeUnit.Week => "week",
            TimeUnit.Month => "month",
            TimeUnit.Quarter => "quarter",
            TimeUnit.HalfYear => "halfyear",
            TimeUnit.Year => "year",
            _ => "unit",
        };

    private void DescribeUnits(Variable unit, Variable? time)
    {
        var (order, starts) = (_index.Order, _index.UnitStarts);
        var (sameLength, sameTimes) = (true, time is not null);
        var (ids, times) = (unit.NumberArray, time?.NumberArray);
        for (var u = 0; u < _index.UnitCount; u++)
        {
            if (!double.IsInteger(ids[order[starts[u]]]))
            {
                throw new ScriptError(
                    451,
                    "panel variable must contain only integer values",
                    $"number the units with egen long newid = group({unit.Name})"
                );
            }
            sameLength &= starts[u + 1] - starts[u] == starts[1];
            for (var t = 0; sameLength && sameTimes && t < starts[1]; t++)
                sameTimes = times![order[starts[u] + t]] == times[order[t]];
        }
        var balance =
            !sameLength ? "unbalanced"
            : time is null ? "balanced"
            : sameTimes ? "strongly balanced"
            : "weakly balanced";
        if (_index.UnitCount > 0)
            (Results["imin"], Results["imax"]) = (unit.Numbers[order[0]], unit.Numbers[order[starts[^1] - 1]]);
        (Results.Macros["panelvar"], Results.Macros["balanced"]) = (unit.Name, balance);
        Text += $"{"panel variable:",22}  {unit.Name} ({balance})\n";
    }

    private void DescribeTimes(Variable time)
    {
        var (first, last, gaps, delta) = (Missing.Value, double.MinValue, 0, _index.Settings.Delta);
        var (times, order, starts) = (time.NumberArray, _index.Order, _index.UnitStarts);
        for (var u = 0; u + 1 < starts.Length; u++)
        {
            for (var i = starts[u]; i < starts[u + 1] && times[order[i]] is var now and < Missing.Value; i++)
            {
                first = now < first ? now : first;
                last = now > last ? now : last;
                gaps += i > starts[u] && now - times[order[i - 1]] > delta ? 1 : 0;
            }
        }
        var format = DisplayFormat.Of(time);
        var unit = format.Time?.Unit;
        var period = unit is TimeUnit.Clock or TimeUnit.LeapClock
            ? $"{NumberText.General(delta / 1000, 12)} seconds"
            : Numbers.Counted(delta, NameOf(unit));
        (Results["tmin"], Results["tmax"], Results["tdelta"], Results["gaps"]) = (first, last, delta, Math.Min(gaps, 1));
        var macros = Results.Macros;
        (macros["timevar"], macros["tsfmt"], macros["tdeltas"]) = (time.Name, time.Format, period);
        (macros["tmins"], macros["tmaxs"]) = (format.Text(first), format.Text(last));
        macros["unit1"] = unit is null ? "." : $"{time.Format.TrimStart('%', '-', 't')[0]}";
        if (unit is not null)
        {
            macros["unit"] = NameOf(unit) switch
            {
                "day" => "daily",
                "millisecond" => "clock",
                "unit" => "generic",
                var name => name + "ly",
            };
        }
        Text +=
            $"{"time variable:",22}  {time.Name}, {macros["tmins"]} to {macros["tmaxs"]}"
            + $"{(gaps == 0 ? "" : gaps == 1 ? ", but with a gap" : ", but with gaps")}\n{"delta:",22}  {period}\n";
    }
}
