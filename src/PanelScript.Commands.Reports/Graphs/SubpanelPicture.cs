using PanelScript.Commands.Dynamic;

namespace PanelScript.Commands.Reports;

/// <summary>Who is seen when: a bar for each spell that occurs, or with gaps or pooling a band for each group.</summary>
internal sealed class SubpanelPicture
{
    // A band's thickness takes this many values, since each needs a layer.
    private const int Thicknesses = 20;

    private readonly FittedUnits _units;
    private readonly List<PlotLayer> _layers = [];
    private readonly List<AxisTick> _ticks = [];

    public SubpanelPicture(FittedUnits units, Variable? time)
    {
        _units = units;
        var members = Rows.All(units.GroupOf.Length).GroupBy(unit => units.GroupOf[unit]).OrderBy(group => group.Key).ToList();
        var isMixed = units.IsBridged || units.Groups.Any(group => group.Parts > 1);
        if (isMixed)
            members.ForEach(AddBand);
        else
            AddBars(members);
        var (first, last) = (units.Groups.Min(group => group.First), units.Groups.Max(group => group.Last));
        Panel = new(_layers)
        {
            X = TwowayLine.Axis([time is null ? units.TimeVariable : Cells.Title(time)], time) with
            {
                Ticks =
                [
                    .. AxisScale.Round(first, last + (units.Delta / 100), 8, whole: true).Select(period => new AxisTick(period)),
                ],
                Included = isMixed ? [last + units.Delta + ((last - first) / 16)] : [],
                Grid = true,
            },
            Y = new()
            {
                Title = "Group",
                Included = [-0.5, Lines - 0.5],
                Ticks = _ticks,
                IsReversed = true,
                Grid = false,
            },
            Note = isMixed
                ? "Thickness is the share of a group's units seen in a period; their number is at the end."
                : "Each bar is a spell of observation; the number of units is at its end.",
        };
    }

    public PlotPanel Panel { get; }

    public int Lines { get; private set; }

    private double Count(IEnumerable<int> units) => units.Sum(unit => _units.Weights?[unit] ?? 1);

    private PlotLayer Bars(IReadOnlyList<(double Place, double First, double Last)> bars) =>
        new(LayerKind.Bars, [.. bars.Select(bar => bar.Place)], [.. bars.Select(bar => bar.Last + (_units.Delta / 2))])
        {
            Base = [.. bars.Select(bar => bar.First - (_units.Delta / 2))],
            IsHorizontal = true,
        };

    private void AddBars(List<IGrouping<int, int>> members)
    {
        var spells = members.ConvertAll(group => group.GroupBy(_units.SpellOf).OrderBy(same => same.Key).ToList());
        var count = spells.Sum(own => own.Count);
        foreach (var (group, own) in spells.Index())
        {
            var bars = own.Select((same, k) => ((double)Lines + k, same.Key.First, same.Key.Last)).ToList();
            _layers.Add(
                Bars(bars) with
                {
                    Texts = [.. own.Select(same => Numbers.Count(Count(same)))],
                    BarWidth = Math.Min(0.75, count / 10.0),
                    Pen = count == spells.Count ? 0 : group,
                }
            );
            _ticks.Add(new(Lines + ((own.Count - 1) / 2.0), _units.Groups[group].Label));
            Lines += own.Count;
        }
    }

    private void AddBand(IGrouping<int, int> members)
    {
        var (group, total) = (_units.Groups[members.Key], Count(members));
        var seen = new double[(int)Math.Round((group.Last - group.First) / _units.Delta) + 1];
        foreach (var unit in members)
        {
            foreach (var (first, last) in _units.SeenIn(unit))
            {
                for (var period = first; period <= last; period += _units.Delta)
                    seen[(int)Math.Round((period - group.First) / _units.Delta)] += Count([unit]);
            }
        }
        var cells = seen.Index().Where(cell => cell.Item > 0).GroupBy(cell => Math.Ceiling(Thicknesses * cell.Item / total));
        foreach (var same in cells)
        {
            var periods = same.Select(cell => group.First + (cell.Index * _units.Delta)).ToList();
            _layers.Add(
                Bars(periods.ConvertAll(period => ((double)Lines, period, period))) with
                {
                    Texts = periods.Contains(group.Last)
                        ? [.. periods.Select(t => t == group.Last ? Numbers.Count(total) : "")]
                        : [],
                    BarWidth = Math.Min(0.85, _units.GroupCount / 8.0) * same.Key / Thicknesses,
                    Pen = group.Parts > 1 ? 1 : 0,
                }
            );
        }
        _ticks.Add(new(Lines++, group.Label));
    }
}
