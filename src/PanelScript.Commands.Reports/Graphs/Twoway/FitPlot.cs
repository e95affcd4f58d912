namespace PanelScript.Commands.Reports;

/// <summary>A least-squares line or parabola, perhaps with the confidence band of its mean. regress does the fitting.</summary>
internal sealed class FitPlot(string name, int degree) : TwowayPlot
{
    private static readonly Option<int> Points = Option.Integer("n", 100, "the number of points", 2, 100_000);
    private static readonly Option<IReadOnlyList<double>> Range = Option.Numlist("Range", "the ends of the line");

    private static readonly Option<bool> OfMean = Option.Flag("stdp", "the band is for the mean, the default"),
        OfForecast = Option.Flag("stdf", "the band is for a new observation");

    public override CommandSyntax Syntax { get; } =
        new(name, "Plot a least-squares fit")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency | WeightKinds.Probability,
            DefaultWeight = WeightKinds.Analytic,
            Options =
            [
                Range,
                Points,
                OfMean,
                OfForecast,
                TableStyle.LevelOption,
                .. FitBand.Options,
                .. Common,
                .. GraphRequest.Cosmetic,
            ],
        };

    public override Plotted Draw(Invocation call, Selection selection, GraphRequest request)
    {
        var series = request.Workspace.Series(call.Varlist);
        if (series.ConvertAll(one => one.Values(request.Data)) is not [var y, var x])
            throw Errors.InvalidSyntax(Syntax);
        selection = selection.Complete(x, y);
        if (selection.Count <= degree)
            return new([new(LayerKind.Line, [], [])], Title(series[1]), "");
        var sample = new WeightedSample(x, selection);
        var results = Regress(
            Take(y, selection.Rows),
            [.. selection.Rows.Select(row => x[row] - sample.Mean)],
            selection,
            request.Workspace
        );
        var (fit, level) = (results.Estimates(), TableStyle.Of(call, request.Workspace).Level);
        var ends = call.Get(Range) is [var low, var high] ? (low, high) : (Missing.Value, Missing.Value);
        var grid = Grid(
            Missing.Is(ends.Item1) ? sample.Min : ends.Item1,
            Missing.Is(ends.Item2) ? sample.Max : ends.Item2,
            call.Get(Points)
        );
        var critical = Inference.Critical(level, results["df_r"]);
        var fitted = Array.ConvertAll(grid, at =>
        {
            double[] terms = [.. Enumerable.Range(1, degree).Select(power => Math.Pow(at - sample.Mean, power)), 1];
            var variance = terms.Index().Sum(i => terms.Index().Sum(j => i.Item * fit.V[i.Index, j.Index] * j.Item));
            variance += call.OneOf(OfMean, OfForecast) == OfForecast ? Math.Pow(results["rmse"], 2) : 0;
            return Inference.Of(terms.Zip(fit.B, (term, slope) => term * slope).Sum(), Math.Sqrt(variance), critical);
        });
        var style = StyleOptions.Read(call, request, defaults: new() { Pattern = "solid" });
        var line = new PlotLayer(LayerKind.Line, grid, [.. fitted.Select(point => point.Estimate)])
        {
            Label = "Fitted values",
            Style = style,
        };
        return new(
            name.EndsWith("ci", StringComparison.Ordinal) ? FitBand.Around(line, fitted, level, call) : [line],
            Title(series[1]),
            "",
            series[1].Variable
        );
    }

    private EstimationResults Regress(double[] y, double[] x, Selection selection, Workspace workspace)
    {
        using var scratch = new Workspace(workspace.Commands, TextWriter.Null, workspace.Directory) { Data = new(y.Length) };
        scratch.Data.Add(Variable.Stored("y", StorageType.Double, y));
        scratch.Data.Add(Variable.Stored("x", StorageType.Double, x));
        scratch.Data.Add(Variable.Stored("w", StorageType.Double, Array.ConvertAll(selection.Rows, selection.WeightOf)));
        var weight = selection.Weights is null ? "" : $"[{WeightClause.NameOf(selection.WeightKind)}=w]";
        scratch.Runner.Run($"quietly regress y x {(degree == 2 ? "c.x#c.x" : "")} {weight}");
        return scratch.E;
    }
}
