namespace PanelScript.Commands.Reports;

internal sealed class SerrbarCommand : ICommand
{
    private static readonly Option<double> Scale = Option.Real(
        "SCale",
        1,
        "the bars reach this many standard errors each way",
        min: 0
    );

    public CommandSyntax Syntax { get; } =
        new("serrbar", "Plot estimates with bars for their standard errors")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "estimate error x",
            Options = [Scale, TwowayLine.AddPlot, .. StyleOptions.All, .. GraphOptions.All],
            Examples =
            [
                "sysuse wagepan, clear",
                "collapse lwage (semean) se = lwage, by(year)",
                "serrbar lwage se year, scale(1.96)",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call) => GraphOptions.Check(call).Concat(TwowayLine.CheckAdded(call, call.Line));

    public void Run(Invocation call, Workspace workspace)
    {
        if (workspace.Variables(call.Varlist) is not [var estimate, var error, var x])
            throw Errors.InvalidSyntax(Syntax);
        var (request, rows) = (
            new GraphRequest(workspace),
            Selection.Of(call, workspace).Complete(estimate.NumberArray, x.NumberArray).Rows
        );
        Inference At(int row) =>
            Inference.Of(estimate.NumberArray[row], error.IsMissing(row) ? double.NaN : error.NumberArray[row], call.Get(Scale));
        var series = new EstimateSeries("", [.. rows.Select(row => (x.NumberArray[row], At(row)))])
        {
            IntervalKind = LayerKind.CappedSpikes,
            Style = StyleOptions.Read(call, request),
        };
        var panel = new PlotPanel(EstimateSeries.Layers([series], horizontal: false))
        {
            X = TwowayLine.Axis([Cells.Title(x)], x),
            Y = new() { Title = Cells.Title(estimate) },
        };
        GraphOptions.Draw(TwowayLine.WithAdded(panel, call, call.Line, request), call, request);
    }
}
