using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class TsReportCommand : ICommand
{
    private static readonly Option<bool> Detail = Option.Flag("Detail", "list each gap") with { Aliases = ["List"] };
    private static readonly Option<bool> Casewise = Option.Flag("Casewise", "take the variables together, and not one by one");
    private static readonly Option<bool> WithinUnits = Option.Flag("Panel", "do not count a change of unit as a gap");

    public CommandSyntax Syntax { get; } =
        new("tsreport", "Count the gaps in time; a row that lacks a listed variable is a gap too")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Options = [Detail, Casewise, WithinUnits, Option.Flag("Report", "show the count, the default")],
            Examples = ["sysuse keane, clear", "xtset id year", "tsreport, panel"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (selection, series) = (Selection.Of(call, workspace), workspace.Series(call.Varlist));
        Selection Having(Selection rows, Series one) =>
            one.Variable.IsString ? rows.Where(row => !one.Variable.IsMissing(row)) : rows.Complete(one.Values(workspace.Data));
        var results = new StoredResults();
        if (series.Count == 0 || call.Has(Casewise))
            Report("", series.Aggregate(selection, Having), results, call, workspace);
        foreach (var (k, one) in call.Has(Casewise) ? [] : series.Index())
        {
            workspace.Output.Line($"\nVariable: {results.Macros[$"var{k + 1}"] = one.Name}");
            Report($"{k + 1}", Having(selection, one), results, call, workspace);
        }
        workspace.R = results;
    }

    private static void Report(string suffix, Selection selection, StoredResults results, Invocation call, Workspace workspace)
    {
        var (data, index, time) = (workspace.Data, workspace.Data.PanelIndex(), TsFillCommand.TimeOf(workspace.Data));
        var (times, delta, unit) = (time.NumberArray, index.Settings.Delta, index.Settings.Unit is { } name ? data[name] : null);
        var (marks, span) = (selection.Complete(times).Marks(data.RowCount), new WeightedSample(times, selection));
        var rows = Array.FindAll(index.Order, row => marks[row]);
        var pairs = rows.Zip(rows.Skip(1)).ToLookup(
            pair => unit is null || unit.NumberArray[pair.First] == unit.NumberArray[pair.Second]
        );
        var gaps = pairs[true].Where(pair => times[pair.Second] - times[pair.First] > delta).ToList();
        var changes = call.Has(WithinUnits) ? 0 : pairs[false].Count();
        (results["N_gaps" + suffix], results["N_obs" + suffix]) = (gaps.Count + changes, rows.Length);
        (results["start" + suffix], results["end" + suffix]) = (span.Min, span.Max);

        string Period(double value) => Cells.Show(data, time, value);
        workspace.Output.Line($"Periods {Period(span.Min)} to {Period(span.Max)}, {Numbers.Counted(rows.Length, "observation")}");
        workspace.Output.Line(
            $"Number of gaps = {Numbers.Count(gaps.Count + changes)}"
                + (changes > 0 ? $" (with {Numbers.Counted(changes, "change")} of unit; the option panel leaves those out)" : "")
        );
        if (!call.Has(Detail) || gaps.Count == 0)
            return;
        var table =
            new TextTable(Fitted(2), Fitted(3), Fitted(3), Fitted(3)).Row(unit?.Name ?? "", "From", "To", "Periods").Rule();
        foreach (var (before, after) in gaps)
        {
            table.Row(
                unit is null ? "" : Cells.Show(data, unit, before),
                Period(times[before] + delta),
                Period(times[after] - delta),
                Numbers.Count(((times[after] - times[before]) / delta) - 1)
            );
        }
        workspace.Output.Write(table);
    }
}
