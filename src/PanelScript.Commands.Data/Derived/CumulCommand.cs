namespace PanelScript.Commands.Data;

internal sealed class CumulCommand : ICommand
{
    private static readonly Option<string?> Generate = Option.Raw("Generate", "newvar", "the cumulative distribution") with
    {
        IsRequired = true,
    };
    private static readonly Option<bool> Frequency = Option.Flag("Freq", "count observations, and do not divide by their number");
    private static readonly Option<bool> Equal = Option.Flag("EQual", "give tied values the same result");

    public CommandSyntax Syntax { get; } =
        new("cumul", "A variable's empirical cumulative distribution")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname",
            Weights = WeightKinds.Frequency | WeightKinds.Analytic,
            By = ByMode.Grouped,
            Options = [Generate, Frequency, Equal],
            Examples = ["sysuse wagepan, clear", "cumul lwage, generate(share_below)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, source) = (workspace.Data, workspace.Variable(call.Varlist));
        var (target, values) = (NewVariable.Parse(call.Get(Generate)!, data), source.NumberArray);
        var selection = Selection.Of(call, workspace).Complete(values);
        var (groups, result) = (Groups.Of(ByOption.Keys(call, workspace), selection.Rows), Missing.Column(data.RowCount));
        for (var group = 0; group < groups.Count; group++)
        {
            var rows = groups[group].ToArray().OrderBy(row => values[row]).ToArray();
            var (total, cumulated) = (rows.Sum(selection.WeightOf), 0.0);
            var whole =
                !call.Has(Frequency) ? 1
                : selection.WeightKind == WeightKinds.Analytic ? rows.Length
                : total;
            foreach (var row in rows)
                result[row] = (cumulated += selection.WeightOf(row)) * whole / total;
            for (var k = rows.Length - 2; k >= 0 && call.Has(Equal); k--)
                result[rows[k]] = result[values[rows[k]] == values[rows[k + 1]] ? rows[k + 1] : rows[k]];
        }
        data.Add(Variable.Numeric(target.Name, target.Type ?? workspace.Settings.DefaultType, result)).Label =
            $"ECDF of {source.Name}";
    }
}
