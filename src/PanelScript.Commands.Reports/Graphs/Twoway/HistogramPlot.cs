namespace PanelScript.Commands.Reports;

internal sealed class HistogramPlot : TwowayPlot
{
    private const int MostBins = 100_000,
        CurvePoints = 200;
    private static readonly Option<int> Bins = Option.Integer("BINs", 0, "the number of bins", 1, MostBins);
    private static readonly Option<double> Width = Option.Real("Width", 0, "the bins' width", min: 1e-300);
    private static readonly Option<double> Start = Option.Real("start", 0, "where the first bin starts");
    private static readonly Option<bool> Discrete = Option.Flag("Discrete", "a bar for each value");
    private static readonly Option<bool> Density = Option.Flag("DENsity", "heights are densities, the default");
    private static readonly Option<bool> Fraction = Option.Flag("FRACtion", "heights add up to 1");
    private static readonly Option<bool> Frequency = Option.Flag("FREQuency", "heights are counts");
    private static readonly Option<bool> Percent = Option.Flag("PERCent", "heights add up to 100");
    private static readonly Option<bool> Smoothed = Option.Flag("KDENsity", "add a kernel density estimate");
    private static readonly Option<bool> AddLabels = Option.Flag("ADDLabels", "write each bar's height");

    public override CommandSyntax Syntax { get; } =
        new("HISTogram", "Plot a histogram")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Weights = WeightKinds.Frequency,
            Options =
            [
                Bins,
                Width,
                Start,
                Discrete,
                Density,
                Fraction,
                Frequency,
                Percent,
                DensityPlot.Normal,
                Smoothed,
                AddLabels,
                PointPlot.BarWidth,
                .. Common,
                .. GraphRequest.Cosmetic,
            ],
        };

    public override Plotted Draw(Invocation call, Selection selection, GraphRequest request)
    {
        var series = VarlistBinding.Single(request.Workspace.Series(call.Varlist));
        var x = series.Values(request.Data);
        var sample = new WeightedSample(x, selection = selection.Complete(x));

        // The bins come from all the plot's rows, so that the panels of by() share them.
        var whole = new WeightedSample(x, Selection.Of(call, request.Workspace));
        if (whole.N == 0)
            throw Errors.NoObservations();
        var (start, width, count) = Binning(whole, call);
        var unit = call.OneOf(Density, Fraction, Frequency, Percent) ?? Density;
        var total =
            unit == Frequency ? sample.N
            : unit == Percent ? 100
            : unit == Fraction ? 1
            : 1 / width;
        var bars = selection
            .Rows.GroupBy(row => Math.Min(count - 1, Math.Floor(((x[row] - start) / width) + 1e-9)))
            .OrderBy(bin => bin.Key)
            .Select(bin => (Middle: start + ((bin.Key + 0.5) * width), Height: total * bin.Sum(selection.WeightOf) / sample.N))
            .ToList();
        var title = char.ToUpperInvariant(unit.Name[0]) + unit.Name[1..];
        List<PlotLayer> layers =
        [
            new(LayerKind.Bars, [.. bars.Select(bar => bar.Middle)], [.. bars.Select(bar => bar.Height)])
            {
                Base = new double[bars.Count],
                BarWidth = call.Has(PointPlot.BarWidth) ? call.Get(PointPlot.BarWidth) : width,
                Label = title,
                Style = StyleOptions.Read(call, request, defaults: new() { TextPosition = call.Has(Horizontal) ? 3 : 12 }),
                Texts = call.Has(AddLabels)
                    ? [.. bars.Select(bar => Numbers.General(bar.Height, unit == Frequency ? 9 : 6))]
                    : [],
            },
        ];
        var (grid, area) = (Grid(start, start + (count * width), CurvePoints), total * width);
        if (call.Has(DensityPlot.Normal) && sample.Min < sample.Max)
            layers.Add(DensityPlot.NormalCurve(sample, grid, area));
        if (call.Has(Smoothed) && sample.Min < sample.Max)
            layers.Add(
                DensityPlot.Curve(x, selection, grid, DensityPlot.UsualBandwidth(sample), area: area) with
                {
                    Pen = layers.Count,
                }
            );
        if (sample.N == whole.N)
        {
            var (bins, first) = call.Has(Discrete) ? ("", start + (width / 2)) : ($"bin={count}, ", start);
            request.Workspace.Output.Line($"({bins}start={Numbers.General(first, 10)}, width={Numbers.General(width, 10)})");
        }
        return new(layers, Title(series), title, series.Variable);
    }

    private static (double Start, double Width, int Count) Binning(WeightedSample sample, Invocation call)
    {
        var start = call.Has(Start) ? call.Get(Start) : sample.Min;
        if (start > sample.Min)
            throw Errors.Invalid($"start() may not be above the smallest value, {Numbers.General(sample.Min)}");
        call.OneOf(Bins, Width);
        call.OneOf(Bins, Discrete);
        var (span, width) = (sample.Max - start, call.Get(Width));
        if (call.Has(Discrete) || span == 0)
        {
            var values = sample.Sorted.ToArray().Distinct().ToList();
            if (!call.Has(Width))
                width = values.Skip(1).Zip(values, (next, value) => next - value).DefaultIfEmpty(1).Min();
            return (start - (width / 2), width, Limited(Math.Round(span / width) + 1));
        }
        if (call.Has(Width))
            return (start, width, Limited(Math.Ceiling((span / width) - 1e-9)));
        var count = call.Has(Bins) ? call.Get(Bins) : Math.Max(1, (int)Math.Min(Math.Sqrt(sample.N), 10 * Math.Log10(sample.N)));
        return (start, span / count, count);
    }

    private static int Limited(double count) =>
        count <= MostBins
            ? Math.Max(1, (int)count)
            : throw new ScriptError(134, "the histogram has too many bins", "set a larger width()");
}
