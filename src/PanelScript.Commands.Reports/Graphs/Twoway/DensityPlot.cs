namespace PanelScript.Commands.Reports;

internal sealed class DensityPlot : TwowayPlot
{
    public static readonly Option<bool> Normal = Option.Flag("NORmal", "add the normal density with the same mean and variance");
    private const int UsualPoints = 300,
        PointsKept = 50;
    private static readonly Option<double> Bandwidth = Option.Real("BWidth", 0, "the kernel's half-width", min: 1e-300) with
    {
        Aliases = ["Width"],
    };
    private static readonly Option<int> Points = Option.Integer("n", UsualPoints, "the number of points", 2, 100_000) with
    {
        Default = "",
    };
    private static readonly Option<IReadOnlyList<double>> Range = Option.Numlist("RAnge", "the ends of the curve");

    public override CommandSyntax Syntax { get; } =
        new("kdensity", "Plot a kernel density estimate")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Weights = WeightKinds.Frequency | WeightKinds.Analytic,
            Options =
            [
                .. new Option[] { Bandwidth, SmoothingKernel.Choice, Points, Range, Normal },
                .. new Option[] { CurveVariables.Generate, CurveVariables.At, ScatterWithLine.NoGraph },
                .. Common,
                .. GraphRequest.Cosmetic,
            ],
        };

    /// <summary>Silverman's rule of thumb.</summary>
    public static double UsualBandwidth(WeightedSample sample) =>
        0.9
        * Math.Pow(sample.N, -0.2)
        * (
            GroupStatistic.InterquartileRange(sample) is > 0 and var range
                ? Math.Min(sample.StandardDeviation, range / 1.349)
                : sample.StandardDeviation
        );

    /// <param name="area">What the curve integrates to.</param>
    public static PlotLayer Curve(
        double[] x,
        Selection selection,
        double[] grid,
        double width,
        string kernel = "epanechnikov",
        double area = 1
    )
    {
        var weight = SmoothingKernel.Named(kernel).Weight;
        var scale = area / (width * selection.Rows.Sum(selection.WeightOf));
        var heights = Array.ConvertAll(grid, at =>
        {
            Interruption.ThrowIfRequested();
            return scale * selection.Rows.Sum(row => selection.WeightOf(row) * weight(Math.Abs(at - x[row]) / width));
        });
        return new(LayerKind.Line, grid, heights) { Label = "Kernel density" };
    }

    public static PlotLayer NormalCurve(WeightedSample sample, double[] grid, double area = 1) =>
        new(
            LayerKind.Line,
            grid,
            Array.ConvertAll(grid, at =>
                area * MathNet.Numerics.Distributions.Normal.PDF(sample.Mean, sample.StandardDeviation, at)
            )
        )
        {
            Label = "Normal density",
            Pen = 1,
        };

    public override Plotted Draw(Invocation call, Selection selection, GraphRequest request)
    {
        var series = VarlistBinding.Single(request.Workspace.Series(call.Varlist));
        var x = series.Values(request.Data);
        var sample = new WeightedSample(x, selection = selection.Complete(x));
        if (selection.Count == 0)
            return new([new(LayerKind.Line, [], [])], Title(series), "Density");
        if (sample.Min == sample.Max)
            throw new ScriptError(2001, $"{series.Name} does not vary, so it has no density");
        var width = call.Has(Bandwidth) ? call.Get(Bandwidth) : UsualBandwidth(sample);
        var kept = new CurveVariables(call, request.Workspace);
        var count = call.Has(CurveVariables.Generate) && !call.Has(Points)
            ? Math.Min(selection.Count, PointsKept)
            : call.Get(Points);
        var (from, to) = call.Get(Range) is [var low, var high] ? (low, high) : (sample.Min - width, sample.Max + width);
        var grid = kept.Grid ?? Grid(from, to, count);
        request.Workspace.R = new()
        {
            ["bwidth"] = width,
            ["n"] = grid.Length,
            Macros = { ["kernel"] = call.Get(SmoothingKernel.Choice) },
        };
        var curve = Curve(x, selection, grid, width, call.Get(SmoothingKernel.Choice)) with
        {
            Label = Title(series),
            Style = StyleOptions.Read(call, request),
        };
        if (call.Has(CurveVariables.Generate))
            request.Workspace.Data = kept.With(grid, curve.Y);
        return new(call.Has(Normal) ? [curve, NormalCurve(sample, grid)] : [curve], Title(series), "Density", series.Variable);
    }
}
