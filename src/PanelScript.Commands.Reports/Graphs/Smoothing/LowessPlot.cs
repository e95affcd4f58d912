namespace PanelScript.Commands.Reports;

internal sealed class LowessPlot : TwowayPlot
{
    public static readonly Option<double> Share = Option.Real("BWidth", 0.8, "the share of the points in each window", min: 1e-9);
    public static readonly Option<bool> Logit = Option.Flag("LOGit", "turn the smoothed values into logits");
    private static readonly Option<bool> Mean = Option.Flag("Mean", "take running means, and fit no lines");
    private static readonly Option<bool> NoWeight = Option.Flag("NOWeight", "weight a window's points equally");
    private static readonly Option<bool> Adjust = Option.Flag("Adjust", "scale the curve to have the outcome's mean");

    public static IReadOnlyList<Option> Options => [Share, Mean, NoWeight, Logit, Adjust];

    public override CommandSyntax Syntax { get; } =
        new("lowess", "Plot a locally weighted regression")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Options = [.. Options, .. Common, .. GraphRequest.Cosmetic],
        };

    public static PlotLayer Curve(PointCloud points, OptionValues options)
    {
        options.OneOf(Logit, Adjust);
        var smooth = Lowess.Smooth(points, options.Get(Share), options.Has(Mean), tricube: !options.Has(NoWeight));
        var factor = options.Has(Adjust) ? points.Y.Sum() / smooth.Sum() : 1;
        double Inside(double p) => p < 1e-4 ? 1.0 / points.Count : p > 1 - 1e-4 ? 1 - (1.0 / points.Count) : p;
        double LogitOf(double p) => Math.Log(Inside(p) / (1 - Inside(p)));
        return new(LayerKind.Line, points.X, Array.ConvertAll(smooth, y => options.Has(Logit) ? LogitOf(y) : factor * y))
        {
            Label = "Lowess",
            Style = new() { Pattern = "solid" },
        };
    }

    public override Plotted Draw(Invocation call, Selection selection, GraphRequest request)
    {
        var (points, _, x) = PointCloud.Of(call, selection, request.Workspace);
        var curve = Curve(points, call);
        return new([curve with { Style = StyleOptions.Read(call, request, defaults: curve.Style) }], Title(x), "", x.Variable);
    }
}
