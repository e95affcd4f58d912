using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class CodebookCommand : ICommand
{
    private static readonly Option<bool> Compact = Option.Flag("Compact", "one line for each variable");
    private static readonly Option<int> Tabulate = Option.Integer(
        "Tabulate",
        9,
        "tabulate variables with up to # values",
        min: 0
    );

    public CommandSyntax Syntax { get; } =
        new("codebook", "Describe the contents of variables")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Options = [Compact, Tabulate, .. Option.Cosmetic("Header Notes")],
            Examples = ["sysuse wagepan, clear", "codebook union lwage"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var selection = Selection.Of(call, workspace);
        var compact = new TextTable([Fitted(0, alignLeft: true), .. Enumerable.Repeat(Fitted(2), 5), Fitted(2, alignLeft: true)])
            .Text()
            .Row("Variable", "Obs", "Unique", "Mean", "Min", "Max", "Label")
            .Border();
        foreach (var variable in workspace.VariablesOrAll(call.Varlist))
        {
            var present = selection.Where(row => !variable.IsMissing(row));
            var (levels, sample) = (
                new Levels(variable, present.Rows),
                variable.IsString ? new([], new([])) : new WeightedSample(variable.NumberArray, present)
            );
            if (!call.Has(Compact))
                workspace.Output.Write(
                    Entry(levels, sample, selection.Count - present.Count, selection.Count, call.Get(Tabulate), workspace.Data)
                );
            compact.Row(
                variable.Name,
                $"{present.Count}",
                $"{levels.Count}",
                Numbers.General(sample.Mean),
                Numbers.General(sample.Min),
                Numbers.General(sample.Max),
                variable.Label
            );
        }
        if (call.Has(Compact))
            workspace.Output.Write(compact.Border());
    }

    private static TextTable Entry(Levels levels, WeightedSample sample, int missing, int total, int tabulated, Dataset data)
    {
        var variable = levels.Variable;
        var table = new TextTable(Right(23), Left(26, gap: 2), Right(14), Left(16, gap: 2))
            .Text()
            .Border()
            .Text(
                variable.Name + " " + (variable.Label == "" ? "(unlabeled)" : variable.Label).PadLeft(78 - variable.Name.Length)
            )
            .Border()
            .Text()
            .Row("type:", $"{(variable.IsString ? "string" : "numeric")} ({variable.Type})");
        if (variable.ValueLabel != "")
            table.Row("label:", variable.ValueLabel);
        table.Text();
        if (!variable.IsString)
            table.Row("range:", $"[{Numbers.General(sample.Min, 10)},{Numbers.General(sample.Max, 10)}]");
        table
            .Row(
                "unique values:",
                Numbers.Count(levels.Count),
                variable.IsString ? "missing \"\":" : "missing .:",
                $"{missing:N0}/{total:N0}"
            )
            .Text();

        if (levels.Count <= tabulated)
        {
            table.Row("tabulation:", "Freq.  Value");
            for (var level = 0; level < levels.Count; level++)
            {
                var (value, label) = (levels.Show(level, data, labels: false), levels.Show(level, data));
                table.Row(
                    "",
                    $"{levels.RowsOf(level).Length,5:N0}  {(variable.IsString ? Lexical.Quote(value) : value)}  "
                        + (label == value ? "" : label)
                );
            }
        }
        else if (variable.IsString)
        {
            for (var k = 1; k <= 4; k++)
                table.Row(k == 1 ? "examples:" : "", Lexical.Quote(levels.Show(k * levels.Count / 5, data)));
        }
        else
        {
            int[] percents = [10, 25, 50, 75, 90];
            table
                .Row("mean:", $"{Numbers.General(sample.Mean, 8),8}")
                .Row("std. dev:", $"{Numbers.General(sample.StandardDeviation, 8),8}")
                .Text()
                .Row("percentiles:", string.Concat(percents.Select(percent => $"{percent,8}% ")))
                .Row("", string.Concat(percents.Select(percent => $"{Numbers.General(sample.Percentile(percent), 8),9} ")));
        }
        return table;
    }
}
