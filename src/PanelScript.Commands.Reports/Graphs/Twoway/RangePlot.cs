namespace PanelScript.Commands.Reports;

/// <summary>The range between two variables: rcap, rspike, rarea, rbar and rline.</summary>
internal sealed class RangePlot(string spelling, LayerKind kind) : TwowayPlot
{
    public override CommandSyntax Syntax { get; } =
        new(spelling, "Plot the range between two variables against a third")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Options = [PointPlot.Sort, PointPlot.BarWidth, .. Common, .. GraphRequest.Cosmetic],
        };

    /// <summary>As lines, the two ends are one layer with a break between them.</summary>
    public static PlotLayer Between(LayerKind kind, double[] x, double[] low, double[] high) =>
        kind < LayerKind.Spikes
            ? new(kind, [.. x, double.NaN, .. x], [.. low, double.NaN, .. high])
            : new(kind, x, high) { Base = low };

    public override Plotted Draw(Invocation call, Selection selection, GraphRequest request)
    {
        var series = request.Workspace.Series(call.Varlist);
        if (series.ConvertAll(one => one.Values(request.Data)) is not [var low, var high, var x])
            throw series.Count < 3 ? Errors.TooFewVariables() : Errors.TooManyVariables();
        var rows = PointPlot.Ordered(selection.Complete(low, high, x).Rows, x, call, request.Workspace);
        var layer = Between(kind, Take(x, rows), Take(low, rows), Take(high, rows)) with
        {
            Label = $"{Title(series[0])}/{Title(series[1])}",
            Style = StyleOptions.Read(call, request),
            BarWidth = call.Get(PointPlot.BarWidth),
        };
        return new([layer], Title(series[2]), "", series[2].Variable);
    }
}
