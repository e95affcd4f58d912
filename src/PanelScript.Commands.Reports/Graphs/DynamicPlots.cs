using PanelScript.Commands.Dynamic;

namespace PanelScript.Commands.Reports;

/// <summary>The graphs of estat compare and estat subpanels.</summary>
internal sealed class DynamicPlots : IDynamicPlots
{
    public void Comparison(EstimatorComparison comparison, string? options, Workspace workspace)
    {
        var critical = Inference.Critical(workspace.Settings.Level, null);
        var series = comparison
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

    public void Rivals(RivalEstimates estimates, string? options, Workspace workspace)
    {
        var shown = estimates.Rivals.Where(rival => rival.Effect is not null).ToList();
        static string Label(Rival rival) => $"{rival.Name}: {rival.InBrief}{(rival.IsRejected ? " (rejected)" : "")}";
        var points = new EstimateSeries("", [.. shown.Select((rival, k) => ((double)k, rival.Effect!))]);
        var panel = new PlotPanel(EstimateSeries.Layers([points], true))
        {
            X = new() { Title = $"Average effect of {estimates.Lag}", Grid = true },
            Y = PlotAxis.Categories(shown.ConvertAll(Label), true),
            Note = $"Lines are {Numbers.General(workspace.Settings.Level)}% confidence intervals.",
        };
        Draw(panel, 0, options, workspace);
    }

    public void Subpanels(FittedUnits units, string? options, Workspace workspace)
    {
        var picture = new SubpanelPicture(units, workspace.Data.Find(units.TimeVariable));
        Draw(picture.Panel, 1 + (0.16 * picture.Lines), options, workspace);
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
