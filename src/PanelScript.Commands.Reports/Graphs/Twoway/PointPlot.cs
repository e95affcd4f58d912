namespace PanelScript.Commands.Reports;

/// <summary>One or more variables against another: scatter, line, connected, bar and the like.</summary>
internal sealed class PointPlot(string spelling, LayerKind kind) : TwowayPlot
{
    public static readonly Option<Varlist> Sort = Option.Varlist(
        "SORT",
        "join the points in the order of x, or of these variables"
    ) with
    {
        ArgumentIsOptional = true,
    };

    public static readonly Option<double> BarWidth = Option.Real("BARWidth", 1, "the bars' width, in units of x", min: 0);
    private static readonly Option<double> Base = Option.Real("base", 0, "where bars, spikes and areas start");
    private static readonly Option<Varlist> Labels = Option.Varlist("MLabel", "label each point with this variable", "varname");
    private static readonly Option<string> Connect = Option.Choice(
        "Connect",
        "how points are joined",
        "l",
        "direct",
        "i",
        "none",
        "J",
        "STairstep"
    );
    private static readonly Option<string> Gaps = Option.Choice("CMISsing", "n breaks a line at missing values", "Yes", "No");

    public override CommandSyntax Syntax { get; } =
        new(spelling, "Plot variables against the last one")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Options =
            [
                Sort,
                BarWidth,
                Base,
                Labels,
                Connect,
                Gaps,
                Option.Raw("jitter", "#", "not drawn"),
                .. Common,
                .. GraphRequest.Cosmetic,
            ],
        };

    public static int[] Ordered(int[] rows, double[] x, Invocation call, Workspace workspace) =>
        !call.Has(Sort)
            ? rows
            : workspace
                .Variables(call.Get(Sort))
                .Select(key => key.NumberArray)
                .DefaultIfEmpty(x)
                .Reverse()
                .Aggregate(rows, (sorted, key) => [.. sorted.OrderBy(row => key[row])]);

    public override Plotted Draw(Invocation call, Selection selection, GraphRequest request)
    {
        var (data, series) = (request.Data, request.Workspace.Series(call.Varlist));
        if (Syntax.Name == "tsline")
            series.Add(new(data[data.Panel?.Time ?? throw new ScriptError(111, "time variable not set", "use tsset")]));
        if (series.Count < 2)
            throw Errors.TooFewVariables();
        if (Syntax.Options.Any(option => option.Name == "jitter" && call.Has(option)))
            request.Skip("jitter()");
        var x = series[^1].Values(data);
        var ordered = Ordered(
            Syntax.Name == "tsline" ? [.. selection.Rows.OrderBy(row => x[row])] : selection.Rows,
            x,
            call,
            request.Workspace
        );
        var label = call.Has(Labels) ? request.Workspace.Variable(call.Get(Labels)) : null;
        var joined = call.Has(Connect) && call.Get(Connect) is not ("i" or "none");
        var layers = series
            .SkipLast(1)
            .Select(
                (one, place) =>
                {
                    var y = one.Values(data);
                    var rows = Array.FindAll(ordered, row =>
                        call.Get(Gaps) == "no" || !(Missing.Is(x[row]) || Missing.Is(y[row]))
                    );
                    var layer = new PlotLayer(
                        kind == LayerKind.Markers && joined ? LayerKind.Connected : kind,
                        Take(x, rows),
                        Take(y, rows)
                    )
                    {
                        Base = kind >= LayerKind.Spikes ? Array.ConvertAll(rows, _ => call.Get(Base)) : [],
                        Label = Title(one),
                        Pen = place,
                        Style = StyleOptions.Read(call, request, place),
                        BarWidth = call.Get(BarWidth),
                        Texts = label is null ? [] : Array.ConvertAll(rows, row => Cells.Show(data, label, row)),
                    };
                    return call.Get(Connect) is "j" or "stairstep" ? Stepped(layer) : layer;
                }
            );
        return new(
            [.. layers],
            Title(series[^1]),
            series.Count == 2 ? Title(series[0]) : "",
            series[^1].Variable,
            series[0].Variable
        );
    }

    private static PlotLayer Stepped(PlotLayer layer) =>
        layer.Kind != LayerKind.Line
            ? throw Errors.Invalid("connect(stairstep) is drawn for line only")
            : layer with
            {
                X = [.. layer.X.SelectMany(x => new[] { x, x }).Skip(1)],
                Y = [.. layer.Y.SelectMany(y => new[] { y, y }).SkipLast(1)],
            };
}
