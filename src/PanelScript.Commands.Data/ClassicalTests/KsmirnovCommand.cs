using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class KsmirnovCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("ksmirnov", "Kolmogorov and Smirnov's test that two groups have one distribution")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname",
            Options = [GroupedSamples.By],
            Examples = ["sysuse wagepan, clear", "ksmirnov lwage if year == 1980, by(union)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (GroupedSamples.Of(call, workspace) is not { Samples: [var a, var b] } groups)
            throw new ScriptError(420, "more than 2 groups found, only 2 allowed");
        var steps = a
            .Sorted.ToArray()
            .Select(x => (X: x, Step: 1 / a.N))
            .Concat(b.Sorted.ToArray().Select(x => (X: x, Step: -1 / b.N)));
        var (gap, above, below, distinct) = (0.0, 0.0, 0.0, 0);
        foreach (var tied in steps.GroupBy(step => step.X).OrderBy(tied => tied.Key))
        {
            gap += tied.Sum(step => step.Step);
            (above, below, distinct) = (Math.Max(above, gap), Math.Min(below, gap), distinct + 1);
        }
        double Tail(double distance) => Math.Exp(-2 * a.N * b.N / (a.N + b.N) * distance * distance);
        var largest = Math.Max(above, -below);
        var both = Tail(largest) > 0.99 ? 1 : 2 * Enumerable.Range(1, 100).Sum(k => (k % 2 == 1 ? 1 : -1) * Tail(k * largest));
        var table = new TextTable(Fitted(1, alignLeft: true), Right(10), Right(10))
            .Text()
            .Row("Smaller group", "D", "P-value")
            .Border();
        workspace.R = new();
        (string, string, double, double)[] lines =
        [
            ("_1", groups.Names[0], above, Tail(above)),
            ("_2", groups.Names[1], below, Tail(below)),
            ("", "Either", largest, both),
        ];
        foreach (var (suffix, name, distance, p) in lines)
        {
            (workspace.R[$"D{suffix}"], workspace.R[$"p{suffix}"]) = (distance, p);
            table.Row(name, Numbers.Fixed(distance, 4), Numbers.Fixed(p, 3));
        }
        workspace.Output.Write(
            distinct < a.N + b.N ? table.Text("Note: some values are tied, so the p-values are too large.") : table
        );
    }
}
