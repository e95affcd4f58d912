namespace PanelScript.Commands.Reports;

internal sealed class MarginsplotCommand : ICommand
{
    private const int MostTicks = 12,
        NumberedPlots = 8;
    private static readonly Option<string?> Across = Option.Raw("Xdimension", "name", "what runs along the x axis");
    private static readonly Option<string?> Plots = Option.Raw(
        "PLOTdimension",
        "names",
        "what the lines stand for, the rest by default"
    );
    private static readonly Option<string?> Panels = Option.Raw("BYdimension", "names", "what the panels stand for");
    private static readonly Option<string?> IntervalKind = Option.Raw("recastci", "plot", "rcap, rspike, rarea, rline or rbar");
    private static readonly Option<string?> PlotOptions = GraphRequest.Many("PLOTOPts", "the look of all estimates");
    private static readonly Option<string?> IntervalOptions = GraphRequest.Many("CIOPts", "the look of all intervals");
    private static readonly Option<string?> ByOptions = Option.Raw(
        "BYOPts",
        "options",
        "titles, rows() and cols() of the panels"
    );
    private static readonly Option<bool> NoIntervals = Option.Flag("noci", "draw no intervals");

    private static readonly (Option<string?> Plot, Option<string?> Interval)[] Numbered =
    [
        .. Enumerable
            .Range(1, NumberedPlots)
            .Select(k =>
                (
                    GraphRequest.Many($"PLOT{k}Opts", "the look of one series") with
                    {
                        Aliases = [$"plot{k}"],
                    },
                    GraphRequest.Many($"CI{k}Opts", "the look of its intervals") with
                    {
                        Aliases = [$"ci{k}"],
                    }
                )
            ),
    ];

    public CommandSyntax Syntax { get; } =
        new("marginsplot", "Plot the results of margins")
        {
            Options =
            [
                Across,
                Plots,
                Panels,
                IntervalKind,
                NoIntervals,
                TableStyle.LevelOption,
                TwowayPlot.Horizontal,
                PlotOptions,
                IntervalOptions,
                ByOptions,
                TwowayLine.AddPlot,
                .. Numbered.SelectMany(pair => new[] { pair.Plot, pair.Interval }),
                .. EstimateSeries.Options,
                .. GraphOptions.All,
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "probit union exper i.married",
                "margins married, at(exper=(2(2)12))",
                "marginsplot",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call) => GraphOptions.Check(call).Concat(TwowayLine.CheckAdded(call, call.Line));

    public void Run(Invocation call, Workspace workspace)
    {
        var request = new GraphRequest(workspace);
        var margins = new MarginCells(workspace, call.Has(TableStyle.LevelOption) ? call.Get(TableStyle.LevelOption) : null);
        if (margins.Cells.Count == 0)
            throw new ScriptError(322, "no margin is identified, so there is nothing to plot");
        var (by, plots) = (Named(call.Get(Panels), margins), Named(call.Get(Plots), margins));
        var across = Named(call.Get(Across), margins) switch
        {
            [] => margins.Varying.Except(by).Except(plots).FirstOrDefault() ?? margins.Dimensions.Values.First(),
            [var only] => only,
            _ => throw Errors.Invalid("xdimension() takes one variable"),
        };
        plots = [.. plots.Union(margins.Varying).Except(by).Except([across])];
        workspace.Output.Line(
            $"\nVariables that uniquely identify margins: {string.Join(' ', margins.Varying.Select(one => one.Name))}"
        );
        if (margins.Unidentified > 0)
            workspace.Output.Line($"(note: {Numbers.Counted(margins.Unidentified, "margin")} not identified, and left out)");

        var axis = Axis(margins, across, call.Has(TwowayPlot.Horizontal), out var observed);
        var title =
            margins.Results.Macros.GetValueOrDefault("title")
            + (call.Has(NoIntervals) ? "" : $" with {Numbers.General(margins.Level)}% CIs");
        var panels = margins
            .Cells.GroupBy(cell => Label(cell.Places, by))
            .Select(cells =>
            {
                var series = cells
                    .GroupBy(cell => Label(cell.Places, plots))
                    .Select(
                        (own, k) =>
                            Styled(
                                new(
                                    own.Key,
                                    [
                                        .. own.Select(cell => (Place: MarginCells.PlaceOf(cell.Places, across), cell.Value))
                                            .Select(point =>
                                                (Place: double.IsNaN(point.Place) ? observed : point.Place, point.Value)
                                            )
                                            .OrderBy(point => point.Place),
                                    ]
                                )
                                {
                                    Kind = across.Name == MarginCells.Effect ? LayerKind.Markers : LayerKind.Connected,
                                },
                                k,
                                call,
                                request
                            )
                    )
                    .ToList();
                if (series[0].Kind == LayerKind.Bars || across.Name == MarginCells.Effect)
                    series = EstimateSeries.Dodged(series);
                return Panel(series, axis, margins, call, request) with
                {
                    Subtitle = by.Count > 0 ? cells.Key : null,
                    Title = by.Count > 0 ? null : title,
                };
            })
            .Select(panel => GraphOptions.Apply(TwowayLine.WithAdded(panel, call, call.Line, request), call, request))
            .ToList();
        var byOptions = request.Options(
            call.Get(ByOptions),
            "byopts",
            [ByPanels.RowCount, ByPanels.ColumnCount, .. GraphOptions.OfFigure]
        );
        var figure = ByPanels.Arranged(new Figure(panels) { Title = by.Count > 0 ? title : null }, byOptions);
        GraphOptions.Finish(GraphOptions.Titled(figure, byOptions, request).WithCommonAxes(x: true, y: true), call, request);
    }

    private static List<MarginDimension> Named(string? names, MarginCells margins) =>
        Lexical
            .Words(names ?? "", bindBrackets: true)
            .Select(word =>
                word.StartsWith("at(", StringComparison.Ordinal) ? word[3..^1]
                : word is "_outcome" ? MarginCells.Prediction
                : word
            )
            .Select(word =>
                margins.Dimensions.GetValueOrDefault(word)
                ?? throw new ScriptError(
                    322,
                    $"{word} is not a dimension of the margins",
                    $"they vary in {string.Join(", ", margins.Varying.Select(one => one.Name))}"
                )
            )
            .ToList();

    private static string Label(Dictionary<string, double> places, List<MarginDimension> dimensions) =>
        string.Join(
            ", ",
            dimensions.Select(one =>
                MarginCells.PlaceOf(places, one) is var place && double.IsNaN(place)
                    ? $"{one.Title} as observed"
                    : one.LabelOf(place) ?? $"{one.Title} = {Numbers.General(place)}"
            )
        );

    /// <param name="observed">Where margins stand that leave this dimension as observed.</param>
    private static PlotAxis Axis(MarginCells margins, MarginDimension across, bool upright, out double observed)
    {
        var all = margins.Cells.Select(cell => MarginCells.PlaceOf(cell.Places, across)).Distinct().Order().ToList();
        var places = all.FindAll(double.IsFinite);
        var ticks = places.ConvertAll(place => new AxisTick(
            place,
            across.LabelOf(place) ?? (double.IsInteger(place) ? null : Numbers.General(place, 6))
        ));
        observed = places[^1] + (places.Count > 1 ? places[^1] - places[^2] : 1);
        if (all.Count > places.Count)
            ticks.Add(new(observed, "as observed"));
        return new()
        {
            Title = across.Title,
            Ticks = across.IsContinuous && all.Count == places.Count && places.Count > MostTicks ? null : ticks,
            Included = across.IsContinuous ? [] : [places[0] - 0.3, places[^1] + 0.3],
            IsReversed = upright && !across.IsContinuous,
        };
    }

    private static EstimateSeries Styled(EstimateSeries series, int k, Invocation call, GraphRequest request)
    {
        OptionValues Look(Option<string?> all, Option<string?>? own) =>
            request.Options(
                string.Join(' ', call.All(all).Concat(own is null ? [] : call.All(own))),
                all.Name,
                EstimateSeries.Options
            );
        var (plot, interval) = Numbered.ElementAtOrDefault(k);
        series = series with
        {
            IntervalKind = call.Has(NoIntervals) ? null : EstimateSeries.KindOf(call.Get(IntervalKind) ?? "rcap"),
        };
        return series
            .Styled(call, new([], ""), request)
            .Styled(Look(PlotOptions, plot), Look(IntervalOptions, interval), request);
    }

    private static PlotPanel Panel(
        List<EstimateSeries> series,
        PlotAxis axis,
        MarginCells margins,
        Invocation call,
        GraphRequest request
    )
    {
        var turned = call.Has(TwowayPlot.Horizontal);
        var layers = EstimateSeries.Layers(series, turned, intervalsFirst: true);
        var keys = GraphOptions.Keys(layers);
        var predicted = margins.Varying.Exists(one => one.Name == MarginCells.Prediction)
            ? "Prediction"
            : margins.PredictionLabel(1);
        var derivative = margins.Results.Macros.GetValueOrDefault("derivatives");
        var values = new PlotAxis
        {
            Title = derivative is null ? predicted : $"{(derivative == "dy/dx" ? "Effect on" : $"{derivative} of")} {predicted}",
            Grid = true,
        };
        axis = axis with { Grid = false };
        return new(layers)
        {
            X = turned ? values : axis,
            Y = turned ? axis : values,
            Legend = keys,
        };
    }
}
