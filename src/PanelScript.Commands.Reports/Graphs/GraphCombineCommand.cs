namespace PanelScript.Commands.Reports;

internal sealed class GraphCombineCommand : ICommand
{
    private static readonly Option<bool> CommonX = Option.Flag("XCOMmon", "give all x axes one range");
    private static readonly Option<bool> CommonY = Option.Flag("YCOMmon", "give all y axes one range");

    public CommandSyntax Syntax { get; } =
        new("GRaph combine", "Set graphs side by side")
        {
            Needs = Parts.Anything,
            Usage = "name | file.gph ...",
            Options =
            [
                ByPanels.RowCount,
                ByPanels.ColumnCount,
                CommonX,
                CommonY,
                .. GraphOptions.OfFigure,
                .. GraphRequest.Cosmetic,
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "histogram lwage, name(wage, replace)",
                "histogram educ, discrete name(school, replace)",
                "graph combine wage school",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var request = new GraphRequest(workspace);
        var parts = Lexical
            .Words(call.Main, keepQuotes: true)
            .ConvertAll(word =>
                Lexical.IsName(word)
                    ? workspace.State<GraphStore>()[word]
                    : FigureFile.Read(workspace.PathOf(Lexical.Unquote(word), ".gph"))
            );
        if (parts.Exists(part => part.Panels.Count > 1))
            throw Errors.Invalid("a graph that has several panels cannot be combined", "combine the single graphs in one step");
        var figure = ByPanels.Arranged(new(parts.ConvertAll(part => part.Panels[0])), call);
        GraphOptions.Finish(
            GraphOptions.Titled(figure, call, request).WithCommonAxes(call.Has(CommonX), call.Has(CommonY)),
            call,
            request
        );
    }
}
