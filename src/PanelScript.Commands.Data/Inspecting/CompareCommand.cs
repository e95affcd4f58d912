using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class CompareCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("compare", "Count where two variables agree and differ")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname varname",
            By = ByMode.Repeated,
            Examples = ["sysuse wagepan, clear", "compare educ exper"],
        };

    /// <summary>The sign of one cell less another, for two strings or two numbers.</summary>
    public static int Order(Variable a, Variable b, int row) =>
        Math.Sign(
            a.IsString
                ? RowOrder.Compare(a.StringArray[row], b.StringArray[row])
                : a.NumberArray[row].CompareTo(b.NumberArray[row])
        );

    public void Run(Invocation call, Workspace workspace)
    {
        var (a, b) = workspace.Variables(call.Varlist) switch
        {
            [var first, var second] => first.IsString == second.IsString ? (first, second) : throw Errors.TypeMismatch(),
            [_] => throw Errors.TooFewVariables(),
            _ => throw Errors.TooManyVariables(),
        };
        var rows = Selection.Of(call, workspace).Rows;
        var lacking = rows.ToLookup(row => (a.IsMissing(row), b.IsMissing(row)));
        var bySign = lacking[(false, false)].ToLookup(row => Order(a, b, row));
        var table = new TextTable(Fitted(0, alignLeft: true), Right(11), Right(12), Right(12), Right(12))
            .Text()
            .Row(a.IsString ? ["", "Count"] : ["", "Count", "Min diff.", "Mean diff.", "Max diff."])
            .Border();
        Row($"{a.Name}<{b.Name}", bySign[-1], differences: true);
        Row($"{a.Name}={b.Name}", bySign[0]);
        Row($"{a.Name}>{b.Name}", bySign[1], differences: true);
        Row("jointly defined", lacking[(false, false)], differences: true);
        Row($"{a.Name} missing only", lacking[(true, false)]);
        Row($"{b.Name} missing only", lacking[(false, true)]);
        Row("jointly missing", lacking[(true, true)]);
        workspace.Output.Write(table.Border().Row("total", Numbers.Count(rows.Length)));

        void Row(string name, IEnumerable<int> own, bool differences = false)
        {
            if (!own.Any())
                return;
            double[] gaps = differences && !a.IsString ? [.. own.Select(row => a.NumberArray[row] - b.NumberArray[row])] : [];
            double[] shown = gaps.Length > 0 ? [gaps.Min(), gaps.Average(), gaps.Max()] : [];
            table.Row([name, Numbers.Count(own.Count()), .. shown.Select(gap => Numbers.General(gap))]);
        }
    }
}
