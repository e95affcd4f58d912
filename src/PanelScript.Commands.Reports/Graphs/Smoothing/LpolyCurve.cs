namespace PanelScript.Commands.Reports;

/// <summary>The local polynomial that lpoly's options ask for, on its grid.</summary>
internal sealed class LpolyCurve
{
    public static readonly Option<int> Degree = Option.Integer("DEGree", 0, "the polynomial's degree", 0, 5);
    public static readonly Option<int> Points = Option.Integer("n", 50, "the number of points on the curve", 2, 100_000);
    public static readonly Option<double> Bandwidth = Option.Real("BWidth", 0, "the bandwidth", min: 1e-300);
    private static readonly Option<double> Pilot = Option.Real(
        "PWidth",
        0,
        "the bandwidth for the errors' variance",
        min: 1e-300
    );

    private readonly LocalPolynomial _smoother;
    private readonly Invocation _call;

    /// <param name="grid">Null for evenly spaced points.</param>
    public LpolyCurve(PointCloud points, Invocation call, double[]? grid = null)
    {
        if (points.Count < 2)
            throw new ScriptError(points.Count == 0 ? 2000 : 2001, "a local polynomial needs more observations");
        (_smoother, _call) = (new(points, call.Get(Degree), SmoothingKernel.Named(call.Get(SmoothingKernel.Choice))), call);
        var count = call.Has(Points) ? call.Get(Points) : Math.Min(points.Count, call.Get(Points));
        Grid = grid ?? TwowayPlot.Grid(points.X[0], points.X[^1], count);
        Width = call.Has(Bandwidth) ? call.Get(Bandwidth) : RuleOfThumb(Bandwidth);
        Values = Array.ConvertAll(Grid, x => _smoother.At(x, Width));
    }

    public static IReadOnlyList<Option> Options =>
        [SmoothingKernel.Choice, Bandwidth, Degree, Points, Pilot, TableStyle.LevelOption];

    public double[] Grid { get; }

    public double[] Values { get; }

    public double Width { get; }

    public double PilotWidth => _call.Has(Pilot) ? _call.Get(Pilot) : 1.5 * RuleOfThumb(Pilot);

    public double[] StandardErrors => field ??= ErrorsWith(PilotWidth);

    public PlotLayer Line =>
        new(LayerKind.Line, Grid, Values)
        {
            Label = "Local polynomial",
            Style = new() { Pattern = "solid" },
        };

    public static void RequireWeightsFitErrors(Invocation call)
    {
        if (call.WeightKind == WeightKinds.Analytic)
            throw Errors.Unsupported("a local polynomial has no standard errors with aweights", "leave out the interval");
    }

    public Inference[] Intervals(double level) =>
        [.. Values.Zip(StandardErrors, (value, error) => Inference.Of(value, error, Inference.Critical(level, null)))];

    private double[] ErrorsWith(double pilotWidth)
    {
        RequireWeightsFitErrors(_call);
        return Array.ConvertAll(Grid, x => _smoother.StandardErrorAt(x, Width, pilotWidth));
    }

    private double RuleOfThumb(Option instead) =>
        _smoother.RuleOfThumb() is > 0 and < double.PositiveInfinity and var width
            ? width
            : throw new ScriptError(2001, "x has too few values for the bandwidth's rule of thumb", $"give {instead.Name}()");
}
