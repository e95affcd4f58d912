using PanelScript.Estimation;
using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class PcorrCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("pcorr", "Correlations with one variable, holding the others constant")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname varlist",
            By = ByMode.Repeated,
            Examples = ["sysuse wagepan, clear", "pcorr lwage educ exper"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var series = workspace.Series(call.Varlist) is [_, _, ..] several ? several : throw Errors.TooFewVariables();
        var columns = series.ConvertAll(one => one.Values(workspace.Data));
        var rows = Selection.Of(call, workspace).Complete(columns).Rows;
        if (rows.Length <= columns.Count)
            throw new ScriptError(2001, "insufficient observations");
        var fit = new LinearModel(columns[0], columns[1..], rows).Fit();
        var degrees = rows.Length - fit.Rank;
        var covariance = fit.Covariance(fit.ResidualSquares / degrees);
        double[] ratios = [.. fit.Slopes.Select((slope, j) => fit.Omitted[j] ? double.NaN : slope / Math.Sqrt(covariance[j, j]))];
        var partial = Array.ConvertAll(ratios, t => t / Math.Sqrt((t * t) + degrees));
        var table = new TextTable(Fitted(2), Bar, Right(10), Right(13), Right(10))
            .Text()
            .Text($"Correlations of {series[0].Name}, in {Numbers.Counted(rows.Length, "observation")}")
            .Row("Variable", "Partial", "Semipartial", "p-value")
            .Rule();
        foreach (var (j, t) in ratios.Index())
        {
            double[] cells =
            [
                partial[j],
                t * Math.Sqrt(fit.ResidualSquares / fit.TotalSquares / degrees),
                2 * Tails.UpperT(degrees, Math.Abs(t)),
            ];
            table.Row([series[j + 1].Name, .. cells.Select(cell => Numbers.Fixed(cell, 4))]);
        }
        workspace.Output.Write(table);
        var stored = LabeledMatrix.RowVector(partial, series[1..].Select(one => new MatrixName(one.Name))).Transposed();
        workspace.R = new() { ["N"] = rows.Length, ["df"] = degrees, Matrices = { ["p_corr"] = stored } };
    }
}
