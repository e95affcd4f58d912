using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class InspectCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("INSpect", "Count a variable's negative, zero, positive, whole and missing values")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            By = ByMode.Repeated,
            Examples = ["sysuse keane, clear", "inspect lwage"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (selection, data) = (Selection.Of(call, workspace), workspace.Data);
        foreach (var variable in workspace.VariablesOrAll(call.Varlist))
        {
            var rows = selection.Where(row => !variable.IsString && !variable.IsMissing(row)).Rows;
            var values = Array.ConvertAll(rows, row => variable.NumberArray[row]);
            var results = workspace.R = new() { ["N"] = values.Length };
            var table = new TextTable(Left(10), Right(11), Right(11), Right(13))
                .Text()
                .Text(
                    $"{variable.Name}: {variable.Label}{(variable.IsString ? " (a string variable, so it has no numbers)" : "")}"
                )
                .Row("", "Total", "Integers", "Nonintegers");
            (results["N_neg"], results["N_negint"]) = Row("Negative", x => x < 0);
            (results["N_0"], _) = Row("Zero", x => x == 0);
            (results["N_pos"], results["N_posint"]) = Row("Positive", x => x > 0);
            table.Border();
            Row("Total", _ => true);
            results["N_unique"] = values.Distinct().Count();
            results["N_undoc"] = variable.ValueLabel == "" ? 0 : values.Count(x => data.LabelOf(variable, x) is null);
            table.Row("Missing", Numbers.Count(selection.Count - values.Length)).Text(
                $"({Numbers.Counted(results["N_unique"], "unique value")})"
            );
            if (results["N_undoc"] > 0)
                table.Text(
                    $"({Numbers.Counted(results["N_undoc"], "observation")} with no entry in the label {variable.ValueLabel})"
                );
            workspace.Output.Write(table);

            (int All, int Whole) Row(string name, Func<double, bool> counts)
            {
                var (all, whole) = (values.Count(counts), values.Count(x => counts(x) && x == Math.Floor(x)));
                table.Row(name, Numbers.Count(all), Numbers.Count(whole), Numbers.Count(all - whole));
                return (all, whole);
            }
        }
    }
}
