namespace PanelScript.Commands.Reports;

/// <summary>sts graph, which is also what sts alone does.</summary>
internal sealed class StsGraphCommand(string spelling) : ICommand
{
    private static readonly Option<bool> Survival = Option.Flag("SURvival", "the share that is left, the default"),
        Hazard = Option.Flag("CUMHaz", "Nelson and Aalen's cumulative hazard") with { Aliases = ["na"] };

    public CommandSyntax Syntax { get; } =
        new(spelling, "Plot Kaplan and Meier's survivor function")
        {
            Takes = Parts.IfIn,
            Options = [SurvivalGroups.By, Survival, SurvivalGroups.Failure, Hazard, SurvivalData.NoShow, .. GraphOptions.All],
            Examples = SurvivalGroups.Examples($"{spelling.ToLowerInvariant()}, by(black)"),
        };

    public IEnumerable<Expr> Check(Invocation call) => GraphOptions.Check(call);

    public void Run(Invocation call, Workspace workspace)
    {
        var groups = new SurvivalGroups(call, call.Get(SurvivalGroups.By), workspace);
        var (kind, spans) = (call.OneOf(Survival, SurvivalGroups.Failure, Hazard) ?? Survival, groups.Declared.Spans);
        PlotLayer Steps((string Name, int[] Rows) group, int pen)
        {
            var curve = groups.Curve(group.Rows);
            double[] heights =
                kind == Hazard
                    ? [0, .. curve.Hazard]
                    : [.. curve.Survival.Prepend(1).Select(left => kind == Survival ? left : 1 - left)];
            double[] times =
            [
                group.Rows.Min(row => spans.Start[row]),
                .. curve.Times.SelectMany(time => new[] { time, time }),
                group.Rows.Max(row => spans.End[row]),
            ];
            return new(LayerKind.Line, times, [.. heights.SelectMany(height => new[] { height, height })])
            {
                Label = group.Name,
                Pen = pen,
            };
        }
        var layers = groups.Groups.Select(Steps).ToList();
        var title = kind == Hazard ? "Cumulative hazard" : kind == Survival ? "Share surviving" : "Share failed";
        GraphOptions.Draw(
            new(layers)
            {
                X = new() { Title = "Analysis time" },
                Y = new() { Title = title, Included = kind == Hazard ? [0] : [0, 1] },
                Legend = GraphOptions.Keys(layers),
            },
            call,
            new(workspace)
        );
    }
}
