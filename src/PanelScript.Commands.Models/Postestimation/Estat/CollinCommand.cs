using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

internal sealed class CollinCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("collin", "Variance inflation factors of any variables")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Examples = ["sysuse wagepan, clear", "collin educ exper married"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (series, data) = (workspace.Series(call.Varlist), new ModelData(workspace));
        var columns = series.ConvertAll(data.Values);
        var rows = Selection.Of(call, workspace).Complete(columns).Rows;
        if (rows.Length <= columns.Count)
            throw new ScriptError(2001, "insufficient observations");
        var fit = new LinearModel(columns[0], columns, rows).Fit();
        if (Array.IndexOf(fit.Omitted, true) is >= 0 and var omitted)
            throw new ScriptError(459, $"{series[omitted].Name} is constant, or a combination of the variables before it");
        var (inverse, mean) = (fit.Covariance(1), 0.0);
        var table = new TextTable(Fitted(2), Bar, Right(10), Right(10), Right(12), Right(12))
            .Text()
            .Row("Variable", "VIF", "Root", "Tolerance", "R-squared")
            .Rule();
        foreach (var (j, one) in series.Index())
        {
            var factor = inverse[j, j] * fit.ColumnSquares[j];
            mean += factor / series.Count;
            table.Row(
                one.Name,
                Numbers.Fixed(factor, 2),
                Numbers.Fixed(Math.Sqrt(factor), 2),
                Numbers.Fixed(1 / factor, 4),
                Numbers.Fixed(1 - (1 / factor), 4)
            );
        }
        workspace.Output.Write(table.Rule().Row("Mean VIF", Numbers.Fixed(mean, 2)));
        workspace.R = new() { ["N"] = rows.Length, ["m_vif"] = mean };
    }
}
