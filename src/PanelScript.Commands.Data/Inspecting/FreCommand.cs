using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class FreCommand : ICommand
{
    private static readonly Option<bool> NoMissing = Option.Flag("NOMISsing", "leave out missing values");
    private static readonly Option<bool> NoLabel = Option.Flag("NOLabel", "show values without their labels");
    private static readonly Option<bool> NoValue = Option.Flag("NOValue", "show labels without their values");
    private static readonly Option<bool> Ascending = Option.Flag("AScending", "put the rarest first");
    private static readonly Option<bool> Descending = Option.Flag("DEscending", "put the most frequent first");
    private static readonly Option<int> Decimals = Option.Integer("Format", 2, "the decimals of percentages", 0, 8);

    public CommandSyntax Syntax { get; } =
        new("fre", "One-way tables with values, labels and missing values")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Weights = WeightKinds.Frequency | WeightKinds.Analytic | WeightKinds.Importance,
            By = ByMode.Repeated,
            Options =
            [
                NoMissing,
                NoLabel,
                NoValue,
                Ascending,
                Descending,
                Decimals,
                Option.Flag("All", "show every value, the default"),
            ],
            Examples = ["sysuse keane, clear", "fre status"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (selection, order) = (Selection.Of(call, workspace), call.OneOf(Ascending, Descending));
        call.OneOf(NoLabel, NoValue);
        foreach (var variable in workspace.Variables(call.Varlist))
        {
            var counts = new CrossTable(variable, null, selection.Where(row => !call.Has(NoMissing) || !variable.IsMissing(row)));
            var (levels, totals) = (counts.RowLevels, counts.RowTotals);
            var byMissing = Enumerable
                .Range(0, levels.Count)
                .OrderBy(level => order is null ? 0 : order == Ascending ? totals[level] : -totals[level])
                .ToLookup(level => variable.IsMissing(levels.FirstRows[level]));
            var (valid, cumulated) = (byMissing[false].Sum(level => totals[level]), 0.0);
            var table = new TextTable(Left(8), Fitted(0, alignLeft: true), Bar, Right(11), Right(11), Right(11), Right(11))
                .Text()
                .Text(variable.Label == "" ? variable.Name : $"{variable.Name} -- {variable.Label}")
                .Row("", "", "Freq.", "Percent", "Valid", "Cum.")
                .Rule();
            foreach (var (k, level) in byMissing[false].Index())
                Row(
                    k == 0 ? "Valid" : "",
                    Name(level),
                    totals[level],
                    Share(totals[level], valid),
                    Share(cumulated += totals[level], valid)
                );
            if (byMissing[true].Any() && byMissing[false].Any())
                Row("", "Total", valid, Share(valid, valid));
            foreach (var (k, level) in byMissing[true].Index())
                Row(k == 0 ? "Missing" : "", Name(level), totals[level]);
            table.Rule();
            Row("Total", "", counts.Total);
            workspace.Output.Write(table);
            workspace.R = new()
            {
                ["N"] = counts.Total,
                ["N_valid"] = valid,
                ["N_missing"] = byMissing[true].Sum(level => totals[level]),
                ["r"] = levels.Count,
            };

            string Name(int level) =>
                (levels.Show(level, workspace.Data, labels: false), levels.Show(level, workspace.Data)) is var (value, label)
                && (value == label || call.Has(NoLabel)) ? value
                : call.Has(NoValue) ? label
                : $"{value} {label}";

            void Row(string part, string name, double count, params string[] rest) =>
                table.Row([part, name, Numbers.Count(count), Share(count, counts.Total), .. rest]);
        }

        string Share(double part, double whole) => Numbers.Fixed(100 * part / whole, call.Get(Decimals));
    }
}
