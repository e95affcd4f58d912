namespace PanelScript.Commands.Reports;

/// <summary>twoway, and the commands that stand for twoway and a type of plot, such as scatter and histogram.</summary>
internal sealed class TwowayCommand(string spelling, string? plot, params string[] example) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new(spelling, plot is null ? "Overlay plots on one pair of axes" : TwowayPlot.Named(plot).Syntax.Summary)
        {
            Needs = Parts.Text,
            Usage = plot is null ? "(plot) (plot) ... [if] [in]" : "varlist [if] [in] [|| plot ...]",
            Options =
            [
                .. (plot is null ? [] : TwowayPlot.Named(plot).Syntax.Options).Except(GraphRequest.Cosmetic),
                ByPanels.By,
                TwowayLine.AddPlot,
                .. GraphOptions.Drawn,
            ],
            Examples = ["sysuse wagepan, clear", .. example],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        var line = Read(call);
        return GraphOptions.Check(line.Graph).Concat(line.Plots.Select(entry => entry.Call.If).OfType<Expr>());
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var (line, request) = (Read(call), new GraphRequest(workspace));
        var figure = ByPanels.Of(line.Graph.Get(ByPanels.By), Selection.Of(line.Graph, workspace).Rows, request, rows =>
        {
            var (panel, x, y) = line.Draw(rows, request);
            return GraphOptions.Apply(panel, line.Graph, request, x, y);
        });
        if (figure.Panels.SelectMany(panel => panel.Layers).All(layer => layer.X.Length == 0))
            workspace.Output.Line("(note: the graph has no observations)");
        if (!line.Plots.Exists(entry => entry.Call.Has(ScatterWithLine.NoGraph)))
            GraphOptions.Finish(figure, line.Graph, request);
    }

    private TwowayLine Read(Invocation call) => TwowayLine.Parse($"{plot} {call.Main}".Trim(), call.Line);
}
