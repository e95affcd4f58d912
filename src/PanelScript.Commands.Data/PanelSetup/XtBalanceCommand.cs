namespace PanelScript.Commands.Data;

internal sealed class XtBalanceCommand : ICommand
{
    private static readonly Option<IReadOnlyList<double>> Range = Option.Numlist("Range", "the first and the last period") with
    {
        IsRequired = true,
    };
    private static readonly Option<Varlist> Complete = Option.Varlist("Miss", "a row counts only if it has all of these");

    public CommandSyntax Syntax { get; } =
        new("xtbalance", "Keep a range of periods, and the panels that have all of them")
        {
            Options = [Range, Complete],
            Examples = ["sysuse empluk, clear", "xtset firm year", "xtbalance, range(1977 1983) miss(emp wage)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (call.Get(Range) is not [var first, var last] || first > last)
            throw Errors.Invalid("range() takes two periods, the earlier one first");
        var (data, needed) = (workspace.Data, workspace.Variables(call.Get(Complete)));
        var (index, times) = (data.PanelIndex(), TsFillCommand.TimeOf(data).NumberArray);
        var (keep, periods, kept) = (new bool[data.RowCount], Math.Floor((last - first) / index.Settings.Delta) + 1, 0);
        for (var unit = 0; unit < index.UnitCount; unit++)
        {
            var rows = Array.FindAll(index.Order[index.UnitStarts[unit]..index.UnitStarts[unit + 1]], row =>
                times[row] >= first && times[row] <= last && !needed.Exists(variable => variable.IsMissing(row))
            );
            if (rows.Length < periods)
                continue;
            Array.ForEach(rows, row => keep[row] = true);
            kept++;
        }
        if (kept == 0)
            throw new ScriptError(
                2000,
                "no panel has every period of the range",
                "xtdescribe shows the patterns; nothing was deleted"
            );
        var (units, before) = (index.UnitCount, data.RowCount);
        data.KeepRows(keep);
        workspace.Output.Line(
            $"({Numbers.Counted(before - data.RowCount, "observation")} deleted; {Numbers.Count(kept)} of "
                + $"{Numbers.Counted(units, "panel")} kept)"
        );
    }
}
