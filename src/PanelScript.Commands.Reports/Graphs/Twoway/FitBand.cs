namespace PanelScript.Commands.Reports;

/// <summary>The confidence band of a fitted curve.</summary>
internal static class FitBand
{
    private static readonly Option<string> Shape = Option.Choice(
        "CIPlot",
        "the band's shape",
        "RArea",
        "RLine",
        "rcap",
        "RSPike"
    );
    private static readonly Option<bool> NoFit = Option.Flag("NOFIT", "draw the band alone");

    public static IReadOnlyList<Option> Options => [Shape, NoFit];

    public static List<PlotLayer> Around(PlotLayer line, Inference[] intervals, double level, OptionValues options)
    {
        var known = line.X.Zip(intervals).Where(point => double.IsFinite(point.Second.Lower)).ToList();
        var band = RangePlot.Between(
            EstimateSeries.KindOf(options.Get(Shape)),
            [.. known.Select(point => point.First)],
            [.. known.Select(point => point.Second.Lower)],
            [.. known.Select(point => point.Second.Upper)]
        ) with
        {
            Label = $"{Numbers.General(level)}% CI",
            Pen = line.Pen,
            Style = new()
            {
                FillColor = line.Style.FillColor & 0x50FFFFFF,
                Pattern = options.Get(Shape) == "rline" ? "dot" : null,
            },
        };
        return options.Has(NoFit) ? [band] : [band, line];
    }
}
