using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class MdescCommand : ICommand
{
    private static readonly Option<bool> Any = Option.Flag("any", "count the rows that lack any of the variables");
    private static readonly Option<bool> All = Option.Flag("all", "count the rows that lack all of them");
    private static readonly Option<bool> None = Option.Flag("NOne", "count the rows that lack none of them");

    public CommandSyntax Syntax { get; } =
        new("mdesc", "The number and share of missing values")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            By = ByMode.Repeated,
            Options = [Any, All, None, DistinctCommand.NameWidth],
            Examples = ["sysuse keane, clear", "mdesc"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (variables, rows) = (workspace.VariablesOrAll(call.Varlist), Selection.Of(call, workspace).Rows);
        var joint = call.OneOf(Any, All, None);
        var table = new TextTable(Fitted(2), Bar, Right(11), Right(12), Right(10))
            .Text()
            .Row("Variable", joint == None ? "Complete" : "Missing", "Total", "Percent")
            .Rule();
        var lacking = variables.ToLookup(variable => rows.Any(variable.IsMissing), variable => variable.Name);
        workspace.R = new()
        {
            Macros = { ["miss_vars"] = string.Join(' ', lacking[true]), ["notmiss_vars"] = string.Join(' ', lacking[false]) },
        };
        if (joint is null)
            variables.ForEach(variable => Row(DistinctCommand.Shortened(variable.Name, call), variable.IsMissing));
        else if (joint == All)
            Row("(all)", row => variables.TrueForAll(variable => variable.IsMissing(row)));
        else
            Row($"({joint.Name})", row => variables.Exists(variable => variable.IsMissing(row)) == (joint == Any));
        workspace.Output.Write(table);

        void Row(string name, Func<int, bool> counts)
        {
            var count = rows.Count(counts);
            (workspace.R["miss"], workspace.R["total"]) = (count, rows.Length);
            workspace.R["percent"] = 100.0 * count / rows.Length;
            table.Row(name, Numbers.Count(count), Numbers.Count(rows.Length), FrequencyLayout.Percent(count, rows.Length));
        }
    }
}
