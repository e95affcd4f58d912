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
        // The area is the chance that a success is ranked above a failure, with ties counted as half.
        var predictions = BinaryPredictions.Of(call, workspace);
        double successes = 0,
            failures = 0,
            pairs = 0;
        List<(double Failures, double Successes)> below = [(0, 0)];
        foreach (var tied in predictions.Cases.GroupBy(row => row.Probability).OrderBy(tied => tied.Key))
        {
            var (wins, losses) = (tied.Sum(row => row.Success ? row.Weight : 0), tied.Sum(row => row.Success ? 0 : row.Weight));
            pairs += wins * (failures + (losses / 2));
            (successes, failures) = (successes + wins, failures + losses);
            below.Add((failures, successes));
        }
        workspace.R = new() { ["N"] = successes + failures, ["area"] = pairs / (successes * failures) };
        workspace.Output.Line($"\n{predictions.Model.Command} model for {predictions.Model.Outcome}\n");
        workspace.Output.Line($"number of observations = {Numbers.Count(successes + failures),8}");
        workspace.Output.Line($"area under ROC curve   = {Numbers.Fixed(workspace.R["area"], 4),8}");
        if (call.Has(NoGraph))
            return;
        var above = below.Select(point => (failures - point.Failures, successes - point.Successes)).Reverse();
        Draw([.. above], workspace.R["area"], call, workspace);
    }

    private static void Draw(
        List<(double Failures, double Successes)> cumulated,
        double area,
        OptionValues options,
        Workspace workspace
    )
    {
        var (failures, successes) = cumulated[^1];
        var quarters = Enumerable.Range(0, 5).Select(k => new AxisTick(k / 4.0)).ToList();
        GraphOptions.Draw(
            new([
                new(
                    LayerKind.Line,
                    [.. cumulated.Select(point => point.Failures / failures)],
                    [.. cumulated.Select(point => point.Successes / successes)]
                ),
                new(LayerKind.Line, [0, 1], [0, 1])
                {
                    Style = new()
                    {
                        LineColor = 0xFF707070,
                        Pattern = "dash",
                        LineWidth = 0.6,
                    },
                },
            ])
            {
                X = new()
                {
                    Title = "1 − specificity",
                    Ticks = quarters,
                    Grid = true,
                },
                Y = new() { Title = "Sensitivity", Ticks = quarters },
                Note = $"Area under the curve = {Numbers.Fixed(area, 4)}",
            },
            options,
            new(workspace)
        );
    }
}
