namespace PanelScript.Commands.Reports;

internal sealed class BinscatterCommand : ICommand
{
    private const int PointsOnParabola = 50,
        ResidualBits = 40;

    private static readonly Option<Varlist> By = Option.Varlist("by", "a series for each value", "varname");
    private static readonly Option<int> Count = Option.Integer("Nquantiles", 20, "the number of bins", 2, 100_000);
    private static readonly Option<bool> Discrete = Option.Flag("discrete", "a bin for each value of x");
    private static readonly Option<Varlist> Given = Option.Varlist("xq", "a variable that holds the bins", "varname");
    private static readonly Option<string?> KeepBins = Option.NewName("GENxq", "keep the bins");
    private static readonly Option<bool> Medians = Option.Flag("MEDians", "plot the bins' medians");
    private static readonly Option<string?> Controls = Option.Raw("CONTROLs", "varlist", "take these out of y and x first");
    private static readonly Option<string?> Absorb = Option.Raw("absorb", "varname", "take out this variable's fixed effects");
    private static readonly Option<bool> NoMean = Option.Flag("NOAddmean", "do not add the means back to the residuals");
    private static readonly Option<string> Line = Option.Choice("LINEtype", "the line", "lfit", "qfit", "connect", "none");
    private static readonly Option<IReadOnlyList<double>> Breaks = Option.Numlist(
        "rd",
        "fit a line on each side of these values"
    );
    private static readonly Option<string?> Save = Option.Text("SAVEGraph", "save or export the graph", "file");
    private static readonly Option<bool> Replace = Option.Flag("replace", "overwrite the file");

    public CommandSyntax Syntax { get; } =
        new("binscatter", "Plot the means of variables in bins of the last one")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency,
            DefaultWeight = WeightKinds.Analytic,
            Options =
            [
                .. new Option[]
                {
                    By,
                    Count,
                    Discrete,
                    Given,
                    KeepBins,
                    Medians,
                    Controls,
                    Absorb,
                    NoMean,
                    Line,
                    Breaks,
                    Save,
                    Replace,
                },
                .. StyleOptions.All,
                .. GraphOptions.All,
            ],
            Examples = ["sysuse wagepan, clear", "binscatter lwage exper, controls(educ) by(union) linetype(qfit)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        call.OneOf(Count, Discrete, Given);
        var (request, series) = (new GraphRequest(workspace), workspace.Series(call.Varlist));
        var (keys, columns) = (workspace.Variables(call.Get(By)), series.ConvertAll(one => one.Values(workspace.Data)));
        if (series.Count < 2)
            throw Errors.TooFewVariables();
        var given = workspace.Variables(call.Get(Given));
        var selection = Selection
            .Of(call, workspace)
            .Complete(columns)
            .Where(row => !keys.Concat(given).Any(key => key.IsMissing(row)));
        if (selection.Count == 0)
            throw Errors.NoObservations();
        if (call.Has(Controls) || call.Has(Absorb))
            columns = columns.ConvertAll(column => Adjusted(column, ref selection, call, workspace));
        var bins = given.Count > 0 ? given[0].NumberArray : Bins(columns[^1], selection, call);
        var data = workspace.Data.Copy();
        if (call.Get(KeepBins) is { } name)
            data.Add(Variable.Compact(name, [.. bins]));

        var (markers, lines) = (new List<PlotLayer>(), new List<PlotLayer>());
        foreach (var (group, rows) in ByPanels.Groups(keys, selection.Rows, workspace.Data))
        {
            foreach (var (one, y) in series.Zip(columns).SkipLast(1))
            {
                var (own, style) = (selection with { Rows = rows }, StyleOptions.Read(call, request, markers.Count));
                var label = keys.Count == 0 ? one.Name : (series.Count > 2 ? $"{one.Name}: " : "") + $"{keys[0].Name} = {group}";
                lines.Add(Fit(y, columns[^1], own, call) with { Pen = markers.Count, Style = style });
                markers.Add(Means(y, columns[^1], bins, own, call) with { Label = label, Pen = markers.Count, Style = style });
            }
        }
        var panel = new PlotPanel([.. markers, .. lines])
        {
            X = new()
            {
                Title = TwowayPlot.Title(series[^1]),
                Lines = [.. call.Get(Breaks).Select(at => new AxisLine(at, new()))],
            },
            Y = new() { Title = series.Count == 2 ? TwowayPlot.Title(series[0]) : null },
            Legend = GraphOptions.Keys(markers),
        };
        GraphOptions.Draw(panel, call, request);
        if (call.Get(Save) is { } file)
        {
            var verb = Path.GetExtension(file) is "" or ".gph" ? "save" : "export";
            workspace.Runner.Run(
                call.Line with
                {
                    Text = $"graph {verb} {Lexical.Quote(file)}, {(call.Has(Replace) ? "replace" : "")}",
                }
            );
        }
        workspace.Data = data;
    }

    /// <summary>The residuals from the controls. Rows that lack a control leave the selection.</summary>
    private static double[] Adjusted(double[] column, ref Selection selection, Invocation call, Workspace workspace)
    {
        var residuals = AuxiliaryRegression.Residuals(column, call.Get(Controls) ?? "", call.Get(Absorb), selection, workspace);
        selection = selection.Complete(residuals);
        var mean = call.Has(NoMean) ? 0 : new WeightedSample(column, selection).Mean;

        // Residuals that differ only by rounding must fall in one bin, as equal values do.
        var grain = Math.ScaleB(1, Math.ILogB(selection.Rows.Max(row => Math.Abs(column[row])) + 1e-200) - ResidualBits);
        return Array.ConvertAll(
            residuals,
            residual => Missing.Is(residual) ? residual : (Math.Round(residual / grain) * grain) + mean
        );
    }

    /// <summary>xtile's bins, or the values themselves if they are no more than the bins.</summary>
    private static double[] Bins(double[] x, Selection selection, Invocation call)
    {
        var (sample, bins) = (new WeightedSample(x, selection), Missing.Column(x.Length));
        double[] cuts = [.. sample.Sorted.ToArray().Distinct()];
        if (!call.Has(Discrete) && cuts.Length > call.Get(Count))
            cuts = Array.ConvertAll(Quantiles.EvenPercents(call.Get(Count)), sample.Percentile);
        foreach (var row in selection.Rows)
            bins[row] = Quantiles.CountBelow(cuts, x[row]) + 1;
        return bins;
    }

    private static PlotLayer Means(double[] y, double[] x, double[] bins, Selection selection, Invocation call)
    {
        var members = selection
            .Rows.GroupBy(row => bins[row])
            .OrderBy(bin => bin.Key)
            .Select(bin => selection with { Rows = [.. bin] })
            .ToList();
        double[] Centres(double[] column) =>
            [
                .. members
                    .Select(bin => new WeightedSample(column, bin))
                    .Select(bin => call.Has(Medians) ? bin.Percentile(50) : bin.Mean),
            ];
        return new(call.Get(Line) == "connect" ? LayerKind.Connected : LayerKind.Markers, Centres(x), Centres(y));
    }

    /// <summary>Fitted to the rows and not to the bins. A row at a break belongs to its left.</summary>
    private static PlotLayer Fit(double[] y, double[] x, Selection selection, Invocation call)
    {
        var (across, up) = (new List<double>(), new List<double>());
        int[] rows = call.Get(Line) is "lfit" or "qfit" ? selection.Rows : [];
        foreach (var side in rows.GroupBy(row => call.Get(Breaks).Count(at => at < x[row])).OrderBy(side => side.Key))
        {
            var points = PointCloud.Of(y, x, selection with { Rows = [.. side] });
            if (WeightedPolynomial.Global(points, call.Get(Line) == "qfit" ? 2 : 1) is not { } fit)
                continue;
            var grid = TwowayPlot.Grid(points.X[0], points.X[^1], PointsOnParabola);
            across.AddRange([.. grid, double.NaN]);
            up.AddRange([.. grid.Select(at => fit.At(at)), double.NaN]);
        }
        return new(LayerKind.Line, [.. across], [.. up]);
    }
}
