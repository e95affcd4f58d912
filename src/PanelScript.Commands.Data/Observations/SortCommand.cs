namespace PanelScript.Commands.Data;

internal sealed class SortCommand : ICommand
{
    private static readonly Option<bool> Stable = Option.Flag("stable", "tied rows keep their order, as they always do here");

    public CommandSyntax Syntax { get; } =
        new("SOrt", "Sort the rows in ascending order")
        {
            Needs = Parts.Varlist,
            Takes = Parts.In,
            Options = [Stable],
            Examples = ["sysuse keane, clear", "sort year id"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, keys) = (workspace.Data, workspace.Variables(call.Varlist));
        if (call.In is null)
        {
            data.Sort(keys);
            return;
        }
        var (rows, order) = (Selection.Of(call, workspace).Rows, Rows.All(data.RowCount));
        Groups.Of(keys, rows).Order.CopyTo(order, rows[0]);
        data.Permute(order);
    }
}
