namespace PanelScript.Commands.Reports;

/// <summary>The picture that smoothers and diagnostic plots share: points, and perhaps a line with its band.</summary>
internal sealed record ScatterWithLine(PointCloud Points, string XTitle, string YTitle)
{
    public static readonly Option<bool> NoGraph = Option.Flag("NOGraph", "draw nothing");
    private static readonly Option<string?> LineLook = GraphRequest.Many("LINEOPts", "the look of the line") with
    {
        Aliases = ["RLOPts"],
    };
    private static readonly Option<string?> BandLook = GraphRequest.Many("CIOPts", "the look of the intervals");

    public static IReadOnlyList<Option> Options =>
        [PointPlot.Labels, LineLook, BandLook, TwowayLine.AddPlot, .. StyleOptions.All, .. GraphOptions.All];

    public PlotLayer? Line { get; init; }

    public PlotLayer? Band { get; init; }

    public bool ShowsPoints { get; init; } = true;

    public string? Note { get; init; }

    /// <summary>A line over the points' range.</summary>
    public ScatterWithLine ThroughOrigin(double slope) =>
        this with
        {
            Line = new(LayerKind.Line, [Points.X[0], Points.X[^1]], [slope * Points.X[0], slope * Points.X[^1]])
            {
                Style = new() { Pattern = "solid" },
            },
        };

    public void Draw(Invocation call, Workspace workspace)
    {
        var request = new GraphRequest(workspace);
        GraphOptions.Finish(new([Panel(call, request)]), call, request);
    }

    public PlotPanel Panel(Invocation call, GraphRequest request)
    {
        PlotLayer? Styled(PlotLayer? layer, Option<string?> look) =>
            layer is null
                ? null
                : layer with
                {
                    Pen = ShowsPoints ? 1 : 0,
                    Style = StyleOptions.Read(
                        request.Options(string.Join(' ', call.All(look)), look.Name, StyleOptions.All),
                        request,
                        defaults: layer.Style
                    ),
                };
        var label = call.Has(PointPlot.Labels) ? request.Workspace.Variable(call.Get(PointPlot.Labels)) : null;
        var markers = new PlotLayer(LayerKind.Markers, Points.X, Points.Y)
        {
            Style = StyleOptions.Read(call, request),
            Texts = label is null ? [] : Array.ConvertAll(Points.Rows, row => Cells.Show(request.Data, label, row)),
        };
        PlotLayer?[] own = [Styled(Band, BandLook), ShowsPoints ? markers : null, Styled(Line, LineLook)];
        var panel = new PlotPanel([.. own.OfType<PlotLayer>()])
        {
            X = new() { Title = XTitle },
            Y = new() { Title = YTitle },
            Note = Note,
        };
        return GraphOptions.Apply(TwowayLine.WithAdded(panel, call, call.Line, request), call, request);
    }
}
