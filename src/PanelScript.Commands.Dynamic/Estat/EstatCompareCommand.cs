using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Dynamic;

internal sealed class EstatCompareCommand : ICommand
{
    private const int MostGroups = 200;
    private static readonly Option<string?> Over = Option.Raw(
        "over",
        "varlist|subpanel|initial",
        "also average within each value of these, each group of the fit, or each initial outcome"
    );
    private static readonly Option<bool> Gaps = Option.Flag("gaps", "compare the longest spells, split spells and bridged gaps");

    public CommandSyntax Syntax { get; } =
        new("estat COMPare", "After xtunbal: state dependence by several estimators, side by side")
        {
            Options = [Over, Gaps, RivalReport.All, IDynamicPlots.Plot],
            Examples =
            [
                "sysuse keane, clear",
                "xtset id year",
                "xtunbal employ L.employ educ black",
                "estat compare, over(black initial)",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var model = FittedModel.Last<XtunbalModel>(workspace, "xtunbal");
        if (call.Has(RivalReport.All))
        {
            RivalReport.Run(model, call, workspace);
            return;
        }
        List<(string, Predicate<int>)> groups = [("All", _ => true)];
        foreach (var word in Lexical.Words(call.Get(Over) ?? ""))
            groups.AddRange(Groups(word, model, workspace));
        var variations = call.Has(Gaps) ? Variations.OfGaps : Variations.OfUnbalancedness;
        var comparison = new EstimatorComparison(model, variations, groups, workspace);
        workspace.Output.Write(Table(comparison));
        foreach (var caveat in model.Caveats(model.States))
            workspace.Output.Warn(Paragraph.Wrapped(caveat));
        workspace.R = Results(comparison);
        if (call.Has(IDynamicPlots.Plot))
            workspace.Commands.Service<IDynamicPlots>().Comparison(comparison, call.Get(IDynamicPlots.Plot), workspace);
    }

    /// <summary>A variable of the same name comes before the keywords.</summary>
    private static IEnumerable<(string, Predicate<int>)> Groups(string word, XtunbalModel model, Workspace workspace)
    {
        var data = new ModelData(workspace);
        var spells = model.Units.InSpells(Rows.All(workspace.Data.RowCount), data, withInitial: true);
        var units = model.Units.UnitOfRow(data);
        if (workspace.Data.Find(word) is null && word is "subpanel" or "group")
            return model.Units.Groups.Select(
                (group, j) => (group.Label, (Predicate<int>)(row => units[row] >= 0 && model.Units.GroupOf[units[row]] == j))
            );
        if (workspace.Data.Find(word) is null && word == "initial")
        {
            var (initial, outcome, time) = (
                new double[model.Units.GroupOf.Length],
                data.Values(model.Outcome),
                data.Values(model.Units.TimeVariable)
            );
            foreach (var row in spells.Where(row => time[row] == model.Units.SpellOf(units[row]).First))
                initial[units[row]] = outcome[row];
            return Levels($"{model.Outcome}_0", Rows.Take(initial, units, Missing.Value), value => Numbers.General(value));
        }
        return workspace
            .Variables(word)
            .SelectMany(variable =>
                Levels(variable.Name, data.Values(new Series(variable)), value => Cells.Show(workspace.Data, variable, value))
            );

        IEnumerable<(string, Predicate<int>)> Levels(string name, double[] values, Func<double, string> show) =>
            Observed.Levels(values, spells) is { Length: <= MostGroups } levels
                ? levels.Select(level => ($"{name}={show(level)}", (Predicate<int>)(row => values[row] == level)))
                : throw new ScriptError(134, $"over(): {name} has more than {MostGroups} values", "group them first");
    }

    private static TextTable Table(EstimatorComparison comparison)
    {
        var (names, tests) = (comparison.Names, comparison.TestsDifference);
        var table = new TextTable([Fitted(0, alignLeft: true), .. names.Select(_ => Right(11)), Right(tests ? 8 : 0)])
            .Text()
            .Row(["", .. names.Select(name => name.Split(' ')[0]), tests ? "Diff." : ""])
            .Row(["", .. names.Select(name => name.Split(' ')[1]), tests ? "P>|z|" : ""])
            .Border();
        void Pair(string label, Func<int, Inference?> cell, string test)
        {
            table.Row([
                label,
                .. names.Select(
                    (_, k) =>
                        cell(k) is { } value ? Numbers.Fixed(value.Estimate, 4) + " "
                        : comparison.Failures[k] is null ? ". "
                        : "n/a "
                ),
                test,
            ]);
            table.Row(["", .. names.Select((_, k) => cell(k) is { } value ? $"({Numbers.Fixed(value.StandardError, 4)})" : "")]);
        }
        if (comparison.Coefficients.Any(coefficient => coefficient is not null))
            Pair(comparison.Lag, k => comparison.Coefficients[k], "");
        table.Row("Average effect");
        for (var g = 0; g < comparison.Groups.Count; g++)
            Pair(
                "  " + comparison.Groups[g],
                k => comparison.Effects[g, k],
                tests ? Numbers.Fixed(comparison.DifferenceP(g), 3) : ""
            );
        string Count(double count) => double.IsNaN(count) ? "" : Numbers.Count(count) + " ";
        table
            .Border()
            .Row(["Units", .. comparison.Units.Select(Count)])
            .Row(["Observations", .. comparison.Observations.Select(Count)])
            .Border();
        table.Text(
            Paragraph.Wrapped(
                $"The effect is the {comparison.Description}, over each estimator's own rows. "
                    + "Standard errors are in parentheses. "
                    + (
                        tests
                            ? "Diff. tests Ignore Unbal. against Unbal. MD."
                            : "Those of split spells are always clustered. All three agree if gaps are unrelated to "
                                + "the outcome and one lag captures its past. Bridging leans "
                                + "most on the second, which estat check tests."
                    ),
                indent: 0
            )
        );
        for (var k = 0; k < names.Length; k++)
        {
            if (comparison.Failures[k] is { } cause)
                table.Text(Paragraph.Wrapped($"{names[k]} is not available: {cause}."));
        }
        return table;
    }

    private static StoredResults Results(EstimatorComparison comparison)
    {
        var columns = Array.ConvertAll(comparison.Keys, key => new MatrixName(key));
        var groups = comparison.Groups.Select(label => new MatrixName(label.Replace(' ', '_').Replace(':', '_'))).ToList();
        LabeledMatrix ByGroup(Func<Inference, double> read) =>
            LabeledMatrix.Build(
                groups.Count,
                columns.Length,
                (g, k) => comparison.Effects[g, k] is { } cell ? read(cell) : double.NaN,
                groups,
                columns
            );
        LabeledMatrix Row(IEnumerable<double> values, string name) => LabeledMatrix.RowVector([.. values], columns, name);
        return new()
        {
            ["p"] = comparison.DifferenceP(0),
            Matrices =
            {
                ["b"] = Row(comparison.Coefficients.Select(cell => cell?.Estimate ?? double.NaN), comparison.Lag),
                ["se"] = Row(comparison.Coefficients.Select(cell => cell?.StandardError ?? double.NaN), comparison.Lag),
                ["ame"] = ByGroup(cell => cell.Estimate),
                ["se_ame"] = ByGroup(cell => cell.StandardError),
                ["p_diff"] = LabeledMatrix.Build(groups.Count, 1, (g, _) => comparison.DifferenceP(g), groups, [new("p")]),
                ["N"] = Row(comparison.Observations, "N"),
                ["N_g"] = Row(comparison.Units, "N_g"),
            },
        };
    }
}
