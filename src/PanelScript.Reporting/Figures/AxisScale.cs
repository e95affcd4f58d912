using System.Globalization;

namespace PanelScript.Reporting;

/// <summary>An axis with its range and ticks settled. Places are values, or their logarithms.</summary>
internal sealed class AxisScale
{
    private const double Margin = 0.04;
    private readonly bool _isLog;

    public AxisScale(PlotAxis axis, List<double> values, int wantedTicks, bool startsAtZero)
    {
        _isLog = axis.IsLog;
        values = [.. values, .. axis.Lines.Select(line => line.Value), .. axis.Ticks?.Select(tick => tick.Value) ?? []];
        if (_isLog)
            values.RemoveAll(value => value <= 0);
        var (low, high) = values.Count == 0 ? (1, 1) : (values.Min(), values.Max());
        var pad = low < high ? Margin * (Place(high) - Place(low)) : Math.Max(1, Math.Abs(Place(low)) / 1000);
        (Low, High) = (startsAtZero && low == 0 ? 0 : Place(low) - pad, Place(high) + pad);
        var ticks = axis.Ticks
            ?? [.. Automatic(wantedTicks, values.TrueForAll(double.IsInteger)).Select(value => new AxisTick(value))];
        var decimals = Enumerable
            .Range(0, 15)
            .FirstOrDefault(
                count =>
                    ticks.TrueForAll(tick => Math.Abs(Math.Round(tick.Value, count) - tick.Value) <= 1e-9 * Math.Abs(tick.Value)),
                15
            );
        foreach (var (value, text) in ticks.Where(tick => double.IsFinite(Place(tick.Value))))
            Labels[Place(value)] = text ?? Number(value, axis.Format, decimals);
    }

    public double Low { get; }

    public double High { get; }

    /// <summary>By place.</summary>
    public Dictionary<double, string> Labels { get; } = [];

    public double Place(double value) =>
        !_isLog ? value
        : value > 0 ? Math.Log10(value)
        : double.NaN;

    /// <summary>The multiples of 1, 2 or 5 times a power of ten that come nearest to the wanted count.</summary>
    public static IEnumerable<double> Round(double low, double high, int wanted, bool whole = false)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10((high - low) / wanted)));
        double[] steps = [power, 2 * power, 5 * power, 10 * power];
        var step = Math.Max(whole ? 1 : 0, steps.MinBy(size => Math.Abs(Math.Log((high - low) / size / wanted))));
        return Enumerable
            .Range(0, 4 * wanted)
            .Select(k => ((Math.Ceiling(low / step) + k) * step) + 0.0)
            .TakeWhile(value => value <= high);
    }

    private IEnumerable<double> Automatic(int wanted, bool whole)
    {
        if (!_isLog)
            return Round(Low, High, wanted, whole);
        if (High - Low < 1)
            return Round(Math.Pow(10, Low), Math.Pow(10, High), wanted, whole);
        double[] multiples = High - Low > 3 ? [1] : [1, 2, 5];
        return Round(Math.Floor(Low), High, High - Low > 3 ? wanted : 10, whole: true)
            .SelectMany(power => multiples.Select(multiple => multiple * Math.Pow(10, power)))
            .Where(value => Place(value) >= Low && Place(value) <= High);
    }

    private string Number(double value, string? format, int decimals) =>
        format is not null
            ? DisplayFormat.Parse(format).Text(value)
            : value
                .ToString(
                    _isLog || decimals > 6 || Math.Abs(value) >= 1e12 ? "g7"
                        : Math.Abs(value) >= 1e4 ? $"N{decimals}"
                        : $"F{decimals}",
                    CultureInfo.InvariantCulture
                )
                .Replace('-', '−');
}
