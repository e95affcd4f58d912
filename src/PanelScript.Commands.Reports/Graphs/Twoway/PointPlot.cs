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

    public static readonly Option<double> BarWidth = Option.Real("BARWidth", 1, "the bars' width, in units of x", min: 0) with
    {
        Default = "",
    };
    public static readonly Option<double> Base = Option.Real("base", 0, "where bars, spikes and areas start");
    public static readonly Option<Varlist> Labels = Option.Varlist("MLabel", "label each point with this variable", "varname");
    public static readonly Option<List<string>> Connect = Option.Of<List<string>>(
        "Connect",
        "l|i|J ...",
        [],
        "how each variable's points are joined",
        text => Lexical.Words(text is "ll" or "lll" ? string.Join(' ', text.ToCharArray()) : text).ConvertAll(Joint)
    );
    private static readonly Option<string> Gaps = Option.Choice("CMISsing", "n breaks a line at missing values", "Yes", "No");

    public override CommandSyntax Syntax { get; } =
        new(spelling, "Plot variables against the last one")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Weights = kind == LayerKind.Markers
                ? WeightKinds.Analytic | WeightKinds.Frequency | WeightKinds.Probability
                : WeightKinds.None,
            DefaultWeight = kind == LayerKind.Markers ? WeightKinds.Analytic : WeightKinds.None,
            Options =
            [
                Sort,
                BarWidth,
                Base,
                Labels,
                Connect,
                Gaps,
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
        if (selection.Weights is not null)
            request.Skip("markers' sizes by weight");
        var x = series[^1].Values(data);
        var ordered = Ordered(
            Syntax.Name == "tsline" ? [.. selection.Rows.OrderBy(row => x[row])] : selection.Rows,
            x,
            call,
            request.Workspace
        );
        var label = call.Has(Labels) ? request.Workspace.Variable(call.Get(Labels)) : null;
        var layers = series
            .SkipLast(1)
            .Select(
                (one, place) =>
                {
                    var y = one.Values(data);
                    var rows = Array.FindAll(ordered, row =>
                        call.Get(Gaps) == "no" || !(Missing.Is(x[row]) || Missing.Is(y[row]))
                    );
                    var layer = new PlotLayer(kind, Take(x, rows), Take(y, rows))
                    {
                        Base = kind >= LayerKind.Spikes ? Array.ConvertAll(rows, _ => call.Get(Base)) : [],
                        Label = Title(one),
                        Pen = place,
                        Style = StyleOptions.Read(call, request, place),
                        BarWidth = call.Get(BarWidth),
                        Texts = label is null ? [] : Array.ConvertAll(rows, row => Cells.Show(data, label, row)),
                    };
                    return Joined(layer, call, place);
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

    /// <param name="place">Which of the plot's variables the layer is.</param>
    public static PlotLayer Joined(PlotLayer layer, OptionValues options, int place) =>
        JointOf(options.Get(Connect), place) switch
        {
            "stairstep" => Stepped(layer),
            "direct" when layer.Kind == LayerKind.Markers => layer with { Kind = LayerKind.Connected },
            "ascending" => Ascending(layer.Kind == LayerKind.Markers ? layer with { Kind = LayerKind.Connected } : layer),
            _ => layer,
        };

    private static string? JointOf(List<string> joints, int place) =>
        joints is [.. var listed, ".."] ? LabelList.At(listed, place) : joints.ElementAtOrDefault(place);

    private static string Joint(string word) =>
        word switch
        {
            "l" or "direct" => "direct",
            "L" or "ascending" => "ascending",
            "J" or "j" => "stairstep",
            "i" or "none" or "." => "none",
            ".." or "..." => "..",
            _ when Keyword.Abbreviates(word, "stairstep", 2) => "stairstep",
            _ => throw Errors.Invalid($"{word} is not one of l, L, i and J"),
        };

    /// <summary>The line breaks wherever x falls, as it does from one unit to the next.</summary>
    private static PlotLayer Ascending(PlotLayer layer)
    {
        int[] places = [.. layer.X.SelectMany((x, k) => k > 0 && x < layer.X[k - 1] ? [Rows.None, k] : new[] { k })];
        return layer with
        {
            X = Rows.Take(layer.X, places, double.NaN),
            Y = Rows.Take(layer.Y, places, double.NaN),
            Base = layer.Base.Length == 0 ? [] : Rows.Take(layer.Base, places, double.NaN),
            Texts = layer.Texts.Length == 0 ? [] : Rows.Take(layer.Texts, places, ""),
        };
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
