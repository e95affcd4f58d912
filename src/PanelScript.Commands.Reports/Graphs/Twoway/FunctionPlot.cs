namespace PanelScript.Commands.Reports;

internal sealed class FunctionPlot : TwowayPlot
{
    private static readonly Option<string?> Range = Option.Raw("RAnge", "# #|varname", "the range of x; 0 to 1 by default");
    private static readonly Option<int> Points = Option.Integer("n", 300, "the number of points", 2, 100_000);

    public override CommandSyntax Syntax { get; } =
        new("FUNCtion", "Plot an expression in x")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "[y =] exp",
            Options = [Range, Points, .. Common, .. GraphRequest.Cosmetic],
        };

    public override Plotted Draw(Invocation call, Selection selection, GraphRequest request)
    {
        var (name, formula) = Lexical.SplitName(call.Main) is (var first, ['=', not '=', ..] tail)
            ? (first, tail[1..])
            : ("y", call.Main);
        var range = call.Get(Range) ?? "0 1";
        var sample = Lexical.IsName(range) ? new WeightedSample(request.Workspace.Variable(range).NumberArray, selection) : null;
        var grid =
            (sample is null ? NumlistParser.Parse(range, Missing.FromCode) : [sample.Min, sample.Max]) is [var low, var high]
            && !Missing.Is(low)
            && !Missing.Is(high)
                ? Grid(low, high, call.Get(Points))
                : throw Errors.Invalid("range() needs two numbers");
        using var scratch = request.Workspace.Clone(TextWriter.Null);
        scratch.Data = new(grid.Length);
        scratch.Data.Add(Variable.Stored("x", StorageType.Double, [.. grid]));
        var rows = Rows.All(grid.Length);
        var heights = Take(scratch.Evaluate(ExpressionParser.Parse(formula), rows), rows);
        return new(
            [new(LayerKind.Line, grid, heights) { Label = name == "" ? "y" : name, Style = StyleOptions.Read(call, request) }],
            "x",
            name
        );
    }
}
