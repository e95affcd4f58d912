namespace PanelScript.Commands.Reports;

internal sealed class LpolyPlot(bool withBand) : TwowayPlot
{
    public override CommandSyntax Syntax { get; } =
        new(withBand ? "lpolyci" : "lpoly", "Plot a local polynomial")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Weights = withBand ? WeightKinds.Frequency : WeightKinds.Frequency | WeightKinds.Analytic,
            Options = [.. LpolyCurve.Options, .. withBand ? FitBand.Options : [], .. Common, .. GraphRequest.Cosmetic],
        };

    public override Plotted Draw(Invocation call, Selection selection, GraphRequest request)
    {
        var (points, _, x) = PointCloud.Of(call, selection, request.Workspace);
        if (points.Count < 2)
            return new([new(LayerKind.Line, [], [])], Title(x), "");
        var (curve, level) = (new LpolyCurve(points, call), TableStyle.Of(call, request.Workspace).Level);
        if (!call.Has(LpolyCurve.Bandwidth))
            request.Workspace.Output.Line($"(bandwidth by rule of thumb = {Numbers.General(curve.Width)})");
        var line = curve.Line with { Style = StyleOptions.Read(call, request, defaults: curve.Line.Style) };
        return new(withBand ? FitBand.Around(line, curve.Intervals(level), level, call) : [line], Title(x), "", x.Variable);
    }
}
