using PanelScript.Commands.Dynamic;

namespace PanelScript.Commands.Reports;

/// <summary>The graphs of estat compare and estat subpanels.</summary>
internal sealed class DynamicPlots : IDynamicPlots
{
    public void Comparison(EstimatorComparison comparison, string? options, Workspace workspace)
    {
        var critical = Inference.Critical(workspace.Settings.Level, null);
        var series = EstimatorComparison
            .Names.Select(
                (name, k) =>
                    new EstimateSeries(
                        name,
                        [
                            .. Enumerable
                                .Range(0, comparison.Groups.Count)
                                .Where(g => comparison.Effects[g, k] is not null)
                                .Select(g =>
                                    (
                                        (double)g,
                                        Inference.Of(
                                            comparison.Effects[g, k]!.Estimate,
                                            comparison.Effects[g, k]!.StandardError,
                                            critical
                                        )
                                    )
                                ),
                        ]
                    )
            )
            .Where(one => one.Points.Count > 0)
            .ToList();
        var upright = comparison.Groups.Count > 6;
        var layers = EstimateSeries.Layers(EstimateSeries.Dodged(series), upright);
        var groups = PlotAxis.Categories(comparison.Groups, upright);
        var effects = new PlotAxis { Title = $"Average effect of {comparison.Lag}", Grid = true };
        var panel = new PlotPanel(layers)
        {
            X = upright ? effects : groups,
            Y = upright ? groups : effects,
            Legend = GraphOptions.Keys(layers, always: true),
            Note = $"Lines are {Numbers.General(workspace.Settings.Level)}% confidence intervals.",
        };
        Draw(panel, upright ? 1.2 + (0.55 * comparison.Groups.Count) : 0, options, workspace);
    }

    /// <summary>A bar for each spell that occurs, over the periods in which its units are seen, in its group's colour.</summary>
    public void Subpanels(FittedUnits units, string? options, Workspace workspace)
    {
        var spells = Rows.All(units.GroupOf.Length)
            .Where(unit => units.GroupOf[unit] >= 0)
            .GroupBy(unit => (Group: units.GroupOf[unit], Spell: units.SpellOf(unit)))
            .OrderBy(same => same.Key)
            .Select(
                (same, place) =>
                    (same.Key.Group, same.Key.Spell, Place: (double)place, Count: same.Sum(unit => units.Weights?[unit] ?? 1))
            )
            .ToList();
        var groups = spells.GroupBy(spell => spell.Group).ToList();
        var layers = groups.ConvertAll(own => new PlotLayer(
            LayerKind.Bars,
            [.. own.Select(spell => spell.Place)],
            [.. own.Select(spell => spell.Spell.Last + (units.Delta / 2))]
        )
        {
            Base = [.. own.Select(spell => spell.Spell.First - (units.Delta / 2))],
            Texts = [.. own.Select(spell => Numbers.Count(spell.Count))],
            BarWidth = Math.Min(0.75, spells.Count / 10.0),
            IsHorizontal = true,
            Pen = groups.Count == spells.Count ? 0 : own.Key,
        });
        var (first, last) = (spells.Min(spell => spell.Spell.First), spells.Max(spell => spell.Spell.Last));
        var time = workspace.Data.Find(units.TimeVariable);
        var panel = new PlotPanel(layers)
        {
            X = TwowayLine.Axis([time is null ? units.TimeVariable : Cells.Title(time)], time) with
            {
                Ticks =
                [
                    .. AxisScale.Round(first, last + (units.Delta / 100), 8, whole: true).Select(period => new AxisTick(period)),
                ],
                Grid = true,
            },
            Y = new()
            {
                Title = "Group",
                Included = [-0.5, spells.Count - 0.5],
                Ticks = groups.ConvertAll(own => new AxisTick(own.Average(spell => spell.Place), units.Groups[own.Key].Label)),
                IsReversed = true,
                Grid = false,
            },
            Note = "Each bar is a spell of observation; the number of units is at its end.",
        };
        Draw(panel, 1 + (0.16 * spells.Count), options, workspace);
    }

    /// <param name="height">In inches, if the usual height is too little.</param>
    private static void Draw(PlotPanel panel, double height, string? typed, Workspace workspace)
    {
        var request = new GraphRequest(workspace);
        var options = request.Options(typed, "", GraphOptions.Drawn);
        GraphOptions.Finish(
            new([GraphOptions.Apply(panel, options, request)]) { Height = Math.Clamp(height, 4, 40) },
            options,
            request
        );
    }
}
