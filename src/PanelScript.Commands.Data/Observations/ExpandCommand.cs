namespace PanelScript.Commands.Data;

internal sealed class ExpandCommand : ICommand
{
    private static readonly Option<string?> Generate = Option.NewName("GENerate", "a variable that is 1 in the new rows");

    public CommandSyntax Syntax { get; } =
        new("expand", "Replace each row by so many copies; the new ones go at the end")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "[=]exp",
            Options = [Generate],
            Examples = ["sysuse keane, clear", "expand 2 if black, generate(copy)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, rows) = (workspace.Data.Copy(), Selection.Of(call, workspace).Rows);
        var before = data.RowCount;
        var extra = Array.ConvertAll(workspace.Evaluate(ExpressionParser.Parse(call.Main.TrimStart('=')), rows), copies =>
            Missing.Is(copies) ? 0 : Math.Max(Math.Floor(copies + 0.5) - 1, 0)
        );

        var source = Rows.All(Dataset.RequireRoomFor(before + extra.Sum()));
        for (int i = 0, next = before; i < rows.Length; next += (int)extra[i++])
            source.AsSpan(next, (int)extra[i]).Fill(rows[i]);
        if (source.Length > before)
            data.TakeRows(source);
        if (call.Get(Generate) is { } name)
            data.Add(Variable.Compact(name, [.. source.Select((_, row) => row < before ? 0.0 : 1)]));
        workspace.Data = data;
        workspace.Output.Line($"({Numbers.Counted(source.Length - before, "observation")} created)");
    }
}
