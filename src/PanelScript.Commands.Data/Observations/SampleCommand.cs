namespace PanelScript.Commands.Data;

internal sealed class SampleCommand : ICommand
{
    private static readonly Option<bool> Count = Option.Flag("Count", "# is a number of rows, not a percentage");

    public CommandSyntax Syntax { get; } =
        new("sample", "Keep a random sample of the rows; those outside if and in all stay")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            By = ByMode.Grouped,
            Usage = "#",
            Options = [Count, ByOption.By],
            Examples = ["sysuse keane, clear", "sample 50", "sample 10, count by(year)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (!Lexical.TryNumber(call.Main, out var size) || size < 0 || (call.Get(Count) ? !double.IsInteger(size) : size > 100))
            throw Errors.Invalid($"{call.Main} is not {(call.Get(Count) ? "a number of rows" : "a percentage")}");
        var data = workspace.Data;
        var groups = Groups.Of(ByOption.Keys(call, workspace), Selection.Of(call, workspace).Rows);
        var draws = new double[data.RowCount];
        for (var row = 0; row < draws.Length; row++)
            draws[row] = workspace.Random.NextUniform();

        var keep = Enumerable.Repeat(true, data.RowCount).ToArray();
        for (var group = 0; group < groups.Count; group++)
        {
            var rows = groups[group].ToArray();
            Array.Sort(Rows.Take(draws, rows, 0), rows);
            var kept = call.Get(Count) ? Math.Min(size, rows.Length) : Math.Floor(rows.Length * size / 100 + 0.5);
            foreach (var row in rows.AsSpan((int)kept))
                keep[row] = false;
        }
        workspace.Output.Line($"({Numbers.Counted(data.KeepRows(keep), "observation")} deleted)");
    }
}
