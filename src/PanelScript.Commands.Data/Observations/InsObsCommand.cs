namespace PanelScript.Commands.Data;

internal sealed class InsObsCommand : ICommand
{
    private static readonly Option<int> Before = Option.Integer("Before", 0, "put them before this row", min: 1);
    private static readonly Option<int> After = Option.Integer("After", 0, "put them after this row", min: 1);

    public CommandSyntax Syntax { get; } =
        new("insobs", "Insert rows of missing values")
        {
            Needs = Parts.Anything,
            Usage = "#",
            Options = [Before, After],
            Examples = ["sysuse keane, clear", "insobs 2, before(1)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var data = workspace.Data;
        if (!int.TryParse(call.Main, out var count) || count < 1)
            throw Errors.InvalidSyntax(Syntax);
        var row = call.OneOf(Before, After) is Option<int> place ? call.Get(place) : data.RowCount;
        if (row > data.RowCount)
            throw Errors.Invalid("observation numbers out of range");
        Dataset.RequireRoomFor((double)data.RowCount + count);

        var (rows, at) = (Rows.All(data.RowCount), call.Has(Before) ? row - 1 : row);
        data.TakeRows([.. rows[..at], .. Enumerable.Repeat(Rows.None, count), .. rows[at..]]);
        workspace.Output.Line($"({Numbers.Counted(count, "observation")} added)");
    }
}
