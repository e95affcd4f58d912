namespace PanelScript.Commands.Reports;

/// <summary>The medians of both variables within bands of x, joined by lines or by a natural cubic spline.</summary>
internal sealed class MedianPlot(bool isSpline) : TwowayPlot
{
    private static readonly Option<int> Bands = Option.Integer("Bands", 0, "the number of bands of equal width", min: 1),
        Points = Option.Integer("n", 10, "the spline's points between two medians", 1, 1000);

    public override CommandSyntax Syntax { get; } =
        new(isSpline ? "mspline" : "mband", "Plot medians within bands")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Options = [Bands, .. isSpline ? [Points] : Array.Empty<Option>(), .. Common, .. GraphRequest.Cosmetic],
        };

    public override Plotted Draw(Invocation call, Selection selection, GraphRequest request)
    {
        var (points, _, series) = PointCloud.Of(call, selection, request.Workspace);
        var usual = Math.Min(Math.Sqrt(points.Count), 10 * Math.Log10(points.Count));
        var bands = call.Has(Bands)
            ? call.Get(Bands)
            : Math.Max(isSpline ? 2 : 10, Math.Round(isSpline ? usual : 10 * Math.Log10(points.Count)));
        var (low, range) = (points.X.Min(), points.X.Max() - points.X.Min());
        var groups = Rows.All(points.Count)
            .GroupBy(k => range == 0 ? 0 : Math.Min(bands - 1, Math.Floor((points.X[k] - low) / range * bands)))
            .OrderBy(band => band.Key)
            .ToList();
        double[] Medians(double[] column) =>
            [.. groups.Select(band => new WeightedSample(column, new([.. band])).Percentile(50))];
        var (x, y) = (Medians(points.X), Medians(points.Y));
        if (isSpline && x.Length > 2)
        {
            var spline = MathNet.Numerics.Interpolation.CubicSpline.InterpolateNaturalSorted(x, y);
            x = [x[0], .. x.Zip(x[1..]).SelectMany(ends => Grid(ends.First, ends.Second, call.Get(Points) + 1)[1..])];
            y = Array.ConvertAll(x, spline.Interpolate);
        }
        var style = StyleOptions.Read(call, request, defaults: new() { Pattern = "solid" });
        var line = new PlotLayer(LayerKind.Line, x, y) { Label = isSpline ? "Median spline" : "Median bands", Style = style };
        return new([line], Title(series), "", series.Variable);
    }
}
