using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class DistinctCommand : ICommand
{
    public static readonly Option<int> NameWidth = Option.Integer("ABbrev", 32, "shorten names to this length", 5, 32) with
    {
        Aliases = ["Abbreviate"],
    };

    private static readonly Option<bool> WithMissing = Option.Flag("MISSing", "count missing values too");
    private static readonly Option<bool> Joint = Option.Flag("Joint", "count combinations of the variables");
    private static readonly Option<int> Fewest = Option.Integer("MINimum", 0, "list only variables with at least so many values");
    private static readonly Option<int> Most = Option.Integer("MAXimum", int.MaxValue, "list only those with at most so many");

    public CommandSyntax Syntax { get; } =
        new("distinct", "Count each variable's distinct values")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            By = ByMode.Repeated,
            Options = [WithMissing, Joint, Fewest, Most, NameWidth],
            Examples = ["sysuse wagepan, clear", "distinct nr year"],
        };

    public static string Shortened(string name, Invocation call) => TextTable.Abbreviate(name, call.Get(NameWidth));

    public void Run(Invocation call, Workspace workspace)
    {
        var (variables, selection) = (workspace.VariablesOrAll(call.Varlist), Selection.Of(call, workspace));
        var table = new TextTable(Fitted(2), Bar, Right(11), Right(11)).Text().Row("", "total", "distinct").Rule();
        workspace.R = new();
        foreach (var keys in call.Has(Joint) ? [variables] : variables.ConvertAll(variable => new List<Variable> { variable }))
        {
            var rows = selection.Where(row => call.Has(WithMissing) || !keys.Exists(key => key.IsMissing(row))).Rows;
            var distinct = Groups.Of(keys, rows).Count;
            (workspace.R["N"], workspace.R["ndistinct"]) = (rows.Length, distinct);
            if (distinct >= call.Get(Fewest) && distinct <= call.Get(Most))
                table.Row(
                    call.Has(Joint) ? "(jointly)" : Shortened(keys[0].Name, call),
                    Numbers.Count(rows.Length),
                    Numbers.Count(distinct)
                );
        }
        workspace.Output.Write(table);
    }
}
