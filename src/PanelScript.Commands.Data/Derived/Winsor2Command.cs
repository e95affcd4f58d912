namespace PanelScript.Commands.Data;

internal sealed class Winsor2Command : ICommand
{
    private static readonly Option<IReadOnlyList<double>> Cuts =
        Option.Numlist("Cuts", "the two percentiles; 1 and 99 by default");
    private static readonly Option<bool> Trim = Option.Flag("Trim", "make the values beyond them missing");
    private static readonly Option<string?> Suffix = Option.Text("Suffix", "how the new names end; _w, or _tr with trim");
    private static readonly Option<bool> Replace = Option.Flag("replace", "change the variables themselves");
    private static readonly Option<bool> Label = Option.Flag("Label", "add the percentiles to the variables' labels");

    public CommandSyntax Syntax { get; } =
        new("winsor2", "Pull extreme values in to two percentiles, or trim them")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Options = [Cuts, Trim, Suffix, Replace, Label, ByOption.By],
            Examples = ["sysuse wagepan, clear", "winsor2 lwage, cuts(5 95) by(year)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if ((call.Has(Cuts) ? call.Get(Cuts).Order().ToArray() : [1, 99]) is not [>= 0 and var low, <= 100 and var high])
            throw Errors.Invalid("option cuts() takes two percentiles from 0 to 100", "for example: cuts(1 99)");
        var (data, sources, trims) = (workspace.Data, workspace.Variables(call.Varlist).Distinct().ToList(), call.Has(Trim));
        var selection = Selection.Of(call, workspace);
        var groups = Groups.Of(ByOption.Keys(call, workspace), selection.Rows);
        var results = sources.ConvertAll(source =>
        {
            var values = source.NumberArray;
            double[] Bound(double percent)
            {
                var ofGroup = GroupStatistic.Of(groups, values, sample => sample.Percentile(percent), workspace.Machine);
                return groups.Spread(data.RowCount, group => ofGroup[group]);
            }
            var (floor, ceiling) = (Bound(low), Bound(high));
            var rows = selection.Complete(values).Where(row => values[row] < floor[row] || values[row] > ceiling[row]).Rows;
            return (
                Rows: rows,
                Values: Array.ConvertAll(rows, row => trims ? Missing.Value : Math.Clamp(values[row], floor[row], ceiling[row]))
            );
        });

        var replaces = call.OneOf(Replace, Suffix) == Replace;
        var targets = replaces
            ? sources
            : sources.ConvertAll(
                source => source.CopyIn(selection.Rows, source.Name + (call.Get(Suffix) ?? (trims ? "_tr" : "_w")))
            );
        data.AddAll(replaces ? [] : targets);
        foreach (var (target, (rows, values)) in targets.Zip(results))
        {
            target.Set(rows, values);
            if (call.Has(Label))
                target.Label = $"{Cells.Title(target)} ({(trims ? "trimmed" : "winsorized")} at {low} and {high})";
            workspace.Output.Line(
                $"({target.Name}: {Numbers.Counted(rows.Length, "value")} {(trims ? "trimmed" : "winsorized")})"
            );
        }
    }
}
