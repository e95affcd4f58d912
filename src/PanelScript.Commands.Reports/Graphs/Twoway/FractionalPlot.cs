namespace PanelScript.Commands.Reports;

/// <summary>
/// The best-fitting fractional polynomial of degree 2 (Royston and Altman, 1994), perhaps with the band of its mean.
/// </summary>
internal sealed class FractionalPlot(bool withBand) : TwowayPlot
{
    private const int Points = 300;

    private static readonly double[] Powers = [-2, -1, -0.5, 0, 0.5, 1, 2, 3];

    public override CommandSyntax Syntax { get; } =
        new(withBand ? "fpfitci" : "fpfit", "Plot a fractional polynomial")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Options = [TableStyle.LevelOption, .. FitBand.Options, .. Common, .. GraphRequest.Cosmetic],
        };

    public override Plotted Draw(Invocation call, Selection selection, GraphRequest request)
    {
        var (cloud, _, series) = PointCloud.Of(call, selection, request.Workspace);
        var values = cloud.X.Distinct().Order().ToArray();
        if (values.Length < 3 || cloud.Count < 4)
            throw new ScriptError(2001, $"{Syntax.Name} needs three values of {series.Name}, and four rows", "use lfit");

        // Powers need positive values, so the smallest becomes the smallest step between two.
        var shift = values[0] > 0 ? 0 : values.Zip(values[1..], (low, high) => high - low).Min() - values[0];
        double[] Terms(double x, (double, double) pair)
        {
            double Raised(double power) => power == 0 ? Math.Log(x + shift) : Math.Pow(x + shift, power);
            return [Raised(pair.Item1), Raised(pair.Item2) * (pair.Item1 == pair.Item2 ? Raised(0) : 1)];
        }
        LinearFit Fit((double, double) pair) =>
            new LinearModel(
                cloud.Y,
                [.. Rows.All(2).Select(j => Array.ConvertAll(cloud.X, x => Terms(x, pair)[j]))],
                Rows.All(cloud.Count)
            ).Fit();
        var best = Powers
            .SelectMany((first, k) => Powers[k..].Select(second => (first, second)))
            .MinBy(pair => Fit(pair).ResidualSquares);
        var (fit, grid, level) = (Fit(best), Grid(values[0], values[^1], Points), TableStyle.Of(call, request.Workspace).Level);
        var (slopes, degrees) = (fit.Coefficients(), cloud.Count - fit.Rank);
        var (covariance, critical) = (fit.Covariance(fit.ResidualSquares / degrees), Inference.Critical(level, degrees));
        var fitted = Array.ConvertAll(grid, x =>
        {
            var mean = Terms(x, best)
                .Zip(slopes, (term, slope) => slope.Quantity * term)
                .Aggregate(slopes[^1].Quantity, (sum, part) => sum + part);
            return Inference.Of(mean.Value, mean.StandardError(covariance), critical);
        });
        var line = new PlotLayer(LayerKind.Line, grid, [.. fitted.Select(point => point.Estimate)])
        {
            Label = "Fractional polynomial",
            Style = StyleOptions.Read(call, request, defaults: new() { Pattern = "solid" }),
        };
        return new(withBand ? FitBand.Around(line, fitted, level, call) : [line], Title(series), "", series.Variable);
    }
}
