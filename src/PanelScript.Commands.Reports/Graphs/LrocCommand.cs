namespace PanelScript.Commands.Reports;

internal sealed class LrocCommand : ICommand
{
    private static readonly Option<bool> NoGraph = Option.Flag("NOGraph", "give only the area");

    public CommandSyntax Syntax { get; } =
        new("lroc", "The area under a binary model's ROC curve")
        {
            Takes = Parts.IfIn,
            Options = [NoGraph, BinaryPredictions.All, .. GraphOptions.All],
            Examples = ["sysuse wagepan, clear", "logit union lwage black", "lroc, nograph"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var predictions = BinaryPredictions.Of(call, workspace);
        var curve = new RocCurve(predictions.Cases);
        workspace.R = new() { ["N"] = curve.Successes + curve.Failures, ["area"] = curve.Area };
        workspace.Output.Line($"\n{predictions.Model.Command} model for {predictions.Model.Outcome}\n");
        workspace.Output.Line($"number of observations = {Numbers.Count(workspace.R["N"]),8}");
        workspace.Output.Line($"area under ROC curve   = {Numbers.Fixed(curve.Area, 4),8}");
        if (!call.Has(NoGraph))
            Draw([("", curve)], call, workspace);
    }

    public static void Draw(List<(string Name, RocCurve Curve)> curves, OptionValues options, Workspace workspace)
    {
        PlotLayer Line(string name, RocCurve curve) =>
            new(
                LayerKind.Line,
                [.. curve.Cuts.Select(cut => cut.FalseAlarms).Reverse()],
                [.. curve.Cuts.Select(cut => cut.Hits).Reverse()]
            )
            {
                Label = curves.Count > 1 ? $"{name}: area {Numbers.Fixed(curve.Area, 4)}" : "",
            };
        List<PlotLayer> layers =
        [
            .. curves.Select(one => Line(one.Name, one.Curve)),
            new(LayerKind.Line, [0, 1], [0, 1])
            {
                Style = new()
                {
                    LineColor = 0xFF707070,
                    Pattern = "dash",
                    LineWidth = 0.6,
                },
            },
        ];
        var quarters = Enumerable.Range(0, 5).Select(k => new AxisTick(k / 4.0)).ToList();
        GraphOptions.Draw(
            new(layers)
            {
                X = new()
                {
                    Title = "1 − specificity",
                    Ticks = quarters,
                    Grid = true,
                },
                Y = new() { Title = "Sensitivity", Ticks = quarters },
                Legend = GraphOptions.Keys(layers),
                Note = curves.Count > 1 ? null : $"Area under the curve = {Numbers.Fixed(curves[0].Curve.Area, 4)}",
            },
            options,
            new(workspace)
        );
    }
}
