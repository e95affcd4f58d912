namespace PanelScript.Interpreter;

internal sealed class MarkoutCommand : ICommand
{
    public static Option<bool> StringsOk { get; } =
        Option.Flag("Strok", "a string variable marks out only the rows where it is empty");

    public CommandSyntax Syntax { get; } =
        new("markout", "Set a marker to 0 where any of some variables is missing")
        {
            Needs = Parts.Anything,
            Usage = "marker [varlist]",
            Options = [StringsOk],
            Examples = ["sysuse wagepan, clear", "mark touse", "markout touse lwage educ"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (marker, varlist) = Lexical.SplitName(call.Main);
        MarkOut(workspace.Variable(marker), varlist, call.Has(StringsOk), workspace);
    }

    public static void MarkOut(Variable marker, string varlist, bool stringsOk, Workspace workspace)
    {
        var data = workspace.Data;
        foreach (
            var series in workspace
                .Terms(VarlistParser.Parse(varlist))
                .SelectMany(term => term.Factors)
                .Select(factor => factor.Series)
        )
        {
            var values = series.Variable.IsString ? null : series.Values(data);
            var rows = Array.FindAll(Rows.All(data.RowCount), row =>
                values is null ? !stringsOk || series.Variable.IsMissing(row) : Missing.Is(values[row])
            );
            marker.Set(rows, new double[rows.Length]);
        }
    }
}
