namespace PanelScript.Commands.Reports;

/// <summary>Lines between pairs of points: pcspike and pcarrow, and pci and pcarrowi with the numbers typed.</summary>
internal sealed class SegmentPlot(string name) : TwowayPlot
{
    public override CommandSyntax Syntax { get; } =
        new(name, "Plot lines between pairs of points")
        {
            Needs = name.EndsWith('i') ? Parts.Anything : Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "y1 x1 y2 x2",
            Options = [.. Common, .. GraphRequest.Cosmetic],
        };

    public override Plotted Draw(Invocation call, Selection selection, GraphRequest request)
    {
        var segments =
            name.EndsWith('i') ? TypedPointsPlot.Parse(call.Main, 4)
            : request.Workspace.Series(call.Varlist).ConvertAll(one => one.Values(request.Data)) is { Count: 4 } ends
                ? [.. selection.Complete(ends).Rows.Select(row => (ends.Select(column => column[row]).ToArray(), ""))]
            : throw Errors.InvalidSyntax(Syntax);
        if (name.Contains("arrow"))
            request.Skip("arrowheads");
        double[] Along(int first) =>
            [.. segments.SelectMany(one => new[] { one.Numbers[first], one.Numbers[first + 2], double.NaN })];
        var layer = new PlotLayer(LayerKind.Line, Along(1), Along(0))
        {
            Texts = segments.Exists(one => one.Text != "") ? [.. segments.SelectMany(one => new[] { one.Text, "", "" })] : [],
            Style = StyleOptions.Read(call, request, defaults: new() { Pattern = "solid" }),
        };
        return new([layer], "", "");
    }
}
