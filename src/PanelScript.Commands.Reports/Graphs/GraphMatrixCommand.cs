namespace PanelScript.Commands.Reports;

internal sealed class GraphMatrixCommand : ICommand
{
    private const int MostVariables = 8;

    private static readonly Option<bool> Half = Option.Flag("half", "draw each pair once");

    public CommandSyntax Syntax { get; } =
        new("GRaph MATrix", "Scatter plots of each two variables")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Options = [Half, .. StyleOptions.All, .. GraphOptions.OfFigure, .. GraphRequest.Cosmetic],
            Examples = ["sysuse wagepan, clear", "graph matrix lwage educ exper if year == 1980, half"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (request, series, chosen) = (
            new GraphRequest(workspace),
            workspace.Series(call.Varlist),
            Selection.Of(call, workspace)
        );
        if (series.Count is < 2 or > MostVariables)
            throw Errors.Invalid($"graph matrix takes from 2 to {MostVariables} variables");
        PlotPanel Panel(Series y, Series x)
        {
            var points = PointCloud.Of(y.Values(workspace.Data), x.Values(workspace.Data), chosen);
            return new([new(LayerKind.Markers, points.X, points.Y) { Style = StyleOptions.Read(call, request) }])
            {
                X = new() { Title = x.Name },
                Y = new() { Title = y.Name },
            };
        }
        var panels = series.SelectMany(
            (y, row) => series.Where((_, column) => call.Has(Half) ? column < row : column != row).Select(x => Panel(y, x))
        );
        GraphOptions.Finish(GraphOptions.Titled(new([.. panels]) { Columns = series.Count - 1 }, call, request), call, request);
    }
}
