namespace PanelScript.Commands.Reports;

internal sealed class LowessCommand : ICommand
{
    private static readonly Option<string?> Generate = Option.NewName("GENerate", "keep the smoothed values");

    public CommandSyntax Syntax { get; } =
        new("lowess", "Smooth one variable on another by locally weighted regression")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "yvar xvar",
            Options = [.. LowessPlot.Options, Generate, ByPanels.By, ScatterWithLine.NoGraph, .. ScatterWithLine.Options],
            Examples = ["sysuse wagepan, clear", "lowess lwage exper if year == 1987, bwidth(.5)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (request, smooth) = (new GraphRequest(workspace), Missing.Column(workspace.Data.RowCount));
        if (call.Get(Generate) is { } name)
            workspace.Data.RequireNewName(name);
        var figure = ByPanels.Of(
            call.Get(ByPanels.By),
            Selection.Of(call, workspace).Rows,
            request,
            rows =>
            {
                var (points, y, x) = PointCloud.Of(call, new(rows), workspace);
                var curve = LowessPlot.Curve(points, call);

                // The panel of by(, total) comes last, and must not replace the groups' values.
                foreach (var (row, value) in points.Rows.Zip(curve.Y).Where(pair => Missing.Is(smooth[pair.First])))
                    smooth[row] = Missing.IfNotFinite(value);
                var plot = new ScatterWithLine(
                    points,
                    TwowayPlot.Title(x),
                    TwowayPlot.Title(y) + (call.Has(LowessPlot.Logit) ? ", logit" : "")
                )
                {
                    Line = curve,
                    ShowsPoints = !call.Has(LowessPlot.Logit),
                    Note = call.Has(ByPanels.By) ? null : $"bandwidth = {Numbers.General(call.Get(LowessPlot.Share))}",
                };
                return plot.Panel(call, request);
            }
        );
        if (Array.TrueForAll(smooth, Missing.Is))
            throw Errors.NoObservations();
        if (!call.Has(ScatterWithLine.NoGraph))
            GraphOptions.Finish(figure, call, request);
        if (call.Get(Generate) is { } target)
            workspace.Data.Add(Variable.Numeric(target, workspace.Settings.DefaultType, smooth)).Label = $"lowess: {call.Main}";
    }
}
