namespace PanelScript.Commands.Reports;

internal sealed class LpolyCommand : ICommand
{
    private static readonly Option<bool> Band = Option.Flag("ci", "draw a confidence band");
    private static readonly Option<bool> NoScatter = Option.Flag("NOSCatter", "leave out the points");
    private static readonly Option<string?> StandardErrors = Option.NewName("se", "keep the standard errors");

    public CommandSyntax Syntax { get; } =
        new("lpoly", "Smooth one variable on another by a local polynomial")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "yvar xvar",
            Weights = WeightKinds.Frequency | WeightKinds.Analytic,
            Options =
            [
                .. LpolyCurve.Options,
                CurveVariables.Generate,
                CurveVariables.At,
                StandardErrors,
                Band,
                NoScatter,
                ScatterWithLine.NoGraph,
                .. ScatterWithLine.Options,
            ],
            Examples = ["sysuse wagepan, clear", "lpoly lwage exper, degree(1) ci noscatter"],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        call.OneOf(CurveVariables.At, LpolyCurve.Points);
        if (call.Has(Band) || call.Has(StandardErrors))
            LpolyCurve.RequireWeightsFitErrors(call);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var (points, y, x) = PointCloud.Of(call, Selection.Of(call, workspace), workspace);
        var kept = new CurveVariables(call, workspace);
        var curve = new LpolyCurve(points, call, kept.Grid);
        var data = kept.With(curve.Grid, curve.Values);
        if (call.Get(StandardErrors) is { } name)
            kept.Add(data, name, curve.StandardErrors);
        var hasErrors = call.Has(Band) || call.Has(StandardErrors);
        if (!call.Has(ScatterWithLine.NoGraph))
        {
            var (request, level) = (new GraphRequest(workspace), TableStyle.Of(call, workspace).Level);
            var plot = new ScatterWithLine(points, TwowayPlot.Title(x), TwowayPlot.Title(y))
            {
                Line = curve.Line,
                Band = call.Has(Band) ? FitBand.Around(curve.Line, curve.Intervals(level), level, call)[0] : null,
                ShowsPoints = !call.Has(NoScatter),
                Note =
                    $"kernel = {call.Get(SmoothingKernel.Choice)}, degree = {call.Get(LpolyCurve.Degree)}, "
                    + $"bandwidth = {Numbers.General(curve.Width, 6)}"
                    + (call.Has(Band) ? $"; {Numbers.General(level)}% band" : ""),
            };
            GraphOptions.Finish(new([plot.Panel(call, request)]), call, request);
        }
        workspace.Data = data;
        workspace.R = new()
        {
            ["degree"] = call.Get(LpolyCurve.Degree),
            ["ngrid"] = curve.Values.Count(double.IsFinite),
            ["N"] = Math.Round(points.Weights.Sum()),
            ["bwidth"] = curve.Width,
            ["pwidth"] = hasErrors ? curve.PilotWidth : Missing.Value,
            Macros = { ["kernel"] = call.Get(SmoothingKernel.Choice) },
        };
    }
}
