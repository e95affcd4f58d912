using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

internal sealed class SumqiCommand : ICommand
{
    private static readonly string[] Columns = ["mean", "sd", "ll", "ul"];

    public CommandSyntax Syntax { get; } =
        new("sumqi", "The mean, spread and percentile interval of simulated values")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Options = [TableStyle.LevelOption],
            Examples = ["sysuse wagepan, clear", "estsimp logit union educ", "generate odds = exp(b1)", "sumqi odds"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var rows = Selection.Of(call, workspace);
        Show(
            workspace
                .Variables(call.Varlist)
                .ConvertAll(variable => (variable.Name, new WeightedSample(variable.NumberArray, rows))),
            call,
            workspace
        );
    }

    /// <summary>Prints a row for each quantity, and returns them as r(table).</summary>
    public static void Show(List<(string Label, WeightedSample Draws)> quantities, Invocation call, Workspace workspace)
    {
        var level = TableStyle.Of(call, workspace).Level;
        var cells = quantities.ConvertAll<double[]>(one =>
            [
                one.Draws.Mean,
                one.Draws.StandardDeviation,
                one.Draws.Percentile(50 - (level / 2)),
                one.Draws.Percentile(50 + (level / 2)),
            ]
        );
        var table = new TextTable(Fitted(1), Bar, Right(11), Right(12), Right(14), Right(12))
            .Text()
            .Row("Quantity", "Mean", "Std. Err.", $"[{level}% Conf.", "Interval]")
            .Rule();
        foreach (var (quantity, row) in quantities.Zip(cells))
            table.Row([quantity.Label, .. row.Select(cell => Numbers.General(cell))]);
        workspace.Output.Write(table);
        var matrix = LabeledMatrix.Build(
            cells.Count,
            4,
            (i, j) => cells[i][j],
            null,
            Columns.Select(name => new MatrixName(name))
        );
        workspace.R = new() { Matrices = { ["table"] = matrix } };
    }
}
