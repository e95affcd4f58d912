namespace PanelScript.Commands.Reports;

internal sealed class TypedPointsPlot : TwowayPlot
{
    public override CommandSyntax Syntax { get; } =
        new("scatteri", "Plot points whose coordinates are typed")
        {
            Needs = Parts.Anything,
            Usage = "y x [\"text\"] ...",
            Options = [PointPlot.Connect, .. Common, .. GraphRequest.Cosmetic],
        };

    /// <summary>Runs of numbers, each perhaps followed by a position in parentheses, which is passed over, and a text.</summary>
    public static List<(double[] Numbers, string Text)> Parse(string text, int count)
    {
        var (points, pending) = (new List<(double[] Numbers, string Text)>(), new List<double>());
        foreach (var word in Lexical.Words(text, keepQuotes: true).Where(word => word is not ['(', .., ')']))
        {
            if (Lexical.StartsQuote(word, 0) && pending.Count == 0 && points.Count > 0)
                points[^1] = (points[^1].Numbers, GraphRequest.Text(word));
            else
                pending.Add(Lexical.TryNumber(word, out var number) ? number : throw Errors.Invalid($"{word} is not a number"));
            if (pending.Count < count)
                continue;
            points.Add(([.. pending], ""));
            pending.Clear();
        }
        return pending.Count == 0 ? points : throw Errors.Invalid($"the coordinates must come {count} at a time");
    }

    public override Plotted Draw(Invocation call, Selection selection, GraphRequest request)
    {
        var points = Parse(call.Main, 2);
        var layer = new PlotLayer(
            LayerKind.Markers,
            [.. points.Select(one => one.Numbers[1])],
            [.. points.Select(one => one.Numbers[0])]
        )
        {
            Texts = points.Exists(one => one.Text != "") ? [.. points.Select(one => one.Text)] : [],
            Style = StyleOptions.Read(call, request),
        };
        return new([PointPlot.Joined(layer, call, place: 0)], "", "");
    }
}
