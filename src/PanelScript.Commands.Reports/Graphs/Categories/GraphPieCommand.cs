namespace PanelScript.Commands.Reports;

internal sealed class GraphPieCommand : ICommand
{
    private static readonly Option<Varlist> Over = Option.Varlist("Over", "a slice for each value", "varname");
    private static readonly Option<bool> Sort = Option.Flag("sort", "put the smallest slice first");
    private static readonly Option<bool> Descending = Option.Flag("DEScending", "reverse the order");
    private static readonly Option<string?> Slice = GraphRequest.Many("pie", "the look of one slice", "#, options");
    private static readonly Option<string?> Format = Option.Text("Format", "the numbers' format");
    private static readonly Option<string?> Labels = GraphRequest.Many(
        "PLabel",
        "write on the slices",
        "#|_all sum|percent|name|text"
    );

    public CommandSyntax Syntax { get; } =
        new("GRaph pie", "Plot counts or sums as slices of a circle")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Weights = WeightKinds.Frequency | WeightKinds.Analytic | WeightKinds.Probability,
            Options = [Over, OverGroups.WithMissing, Sort, Descending, Slice, Labels, ByPanels.By, .. GraphOptions.All],
            Examples = ["sysuse keane, clear", "graph pie, over(year) plabel(_all percent)"],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        call.Varlist.IsEmpty && !call.Has(Over) ? throw Errors.Required("varlist or over()") : [];

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var (request, selection) = (new GraphRequest(workspace), Selection.Of(call, workspace));
        var variables = workspace.Variables(call.Varlist);
        if (call.Has(Over) && variables.Count > 1)
            throw Errors.TooManyVariables();
        List<(string Label, int[] Rows, Variable? Summed)> slices = call.Has(Over)
            ? ByPanels
                .Groups([workspace.Variable(call.Get(Over))], selection.Rows, workspace.Data, call.Has(OverGroups.WithMissing))
                .ConvertAll(group => (group.Label, group.Rows, variables.FirstOrDefault()))
            : variables.ConvertAll(variable => (Cells.Title(variable), selection.Rows, (Variable?)variable));
        var figure = ByPanels.Of(
            call.Get(ByPanels.By),
            selection.Rows,
            request,
            rows =>
            {
                var sums = slices.ConvertAll(slice =>
                    slice
                        .Rows.Intersect(rows)
                        .Where(row => slice.Summed?.IsMissing(row) != true)
                        .Sum(row => selection.WeightOf(row) * (slice.Summed?.Numbers[row] ?? 1))
                );
                if (sums.FindIndex(sum => sum < 0) is >= 0 and var negative)
                    throw new ScriptError(411, $"the sum for {slices[negative].Label} is negative, so it cannot be a slice");
                if (sums.Sum() == 0)
                    throw Errors.NoObservations();
                var order = Enumerable.Range(0, sums.Count).OrderBy(k => call.Has(Sort) ? sums[k] : 0);
                var layers = (call.Has(Descending) ? order.Reverse() : order)
                    .Select(
                        (k, place) =>
                            new PlotLayer(LayerKind.Slice, [place], [sums[k]])
                            {
                                Label = slices[k].Label,
                                Pen = k,
                                Style = StyleOptions.OfSeries(Slice, place, call, request),
                                Texts = [.. Texts(place, slices[k].Label, sums[k], sums.Sum(), call, request)],
                            }
                    )
                    .ToList();
                return GraphOptions.Apply(new(layers) { Legend = GraphOptions.Keys(layers, always: true) }, call, request);
            }
        );
        GraphOptions.Finish(figure, call, request);
    }

    private static IEnumerable<string> Texts(
        int place,
        string name,
        double sum,
        double total,
        Invocation call,
        GraphRequest request
    )
    {
        foreach (var (main, options) in call.All(Labels).Select(text => request.Split(text, "plabel", Format)))
        {
            string Number(double value, string usual) => DisplayFormat.Parse(options.Get(Format) ?? usual).Text(value);
            if (Lexical.Words(main, keepQuotes: true) is not [var which, var what])
                throw Errors.Invalid($"plabel({main}) is not understood", "write plabel(_all percent)");
            if (which != "_all" && which != $"{place + 1}")
                continue;
            yield return what == "name" ? name
            : what == "sum" ? Number(sum, "%9.0g")
            : Keyword.Abbreviates(what, "percent", 3) ? Number(100 * sum / total, "%9.1f") + "%"
            : GraphRequest.Text(what);
        }
    }
}
