using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

/// <summary>Shapiro and Wilk's test, with Royston's (1992) approximations to its weights and its distribution.</summary>
internal sealed class SwilkCommand : ICommand
{
    private const int Fewest = 12,
        MostCalibrated = 2000;

    private static readonly Option<bool> NoTies = Option.Flag("NOTies", "rank tied values in turn, as R does, and not alike");

    public CommandSyntax Syntax { get; } =
        new("swilk", "Shapiro and Wilk's test of normality")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            By = ByMode.Repeated,
            Options = [NoTies],
            Examples = ["sysuse wagepan, clear", "swilk lwage if year == 1980"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var table = new TextTable(Right(12), Bar, Right(10), Right(11), Right(10), Right(10))
            .Text()
            .Row("Variable", "Obs", "W", "z", "Prob>z")
            .Rule();
        var isLarge = false;
        foreach (var variable in workspace.Variables(call.Varlist))
        {
            var rows = Selection.Of(call, workspace).Complete(variable.NumberArray).Rows;
            if (rows.Length < Fewest)
                throw new ScriptError(2001, $"swilk needs at least {Fewest} observations of {variable.Name}");
            var (w, log) = (Statistic(variable.NumberArray, rows, !call.Has(NoTies)), Math.Log(rows.Length));
            var z =
                (Math.Log(1 - w) - Polynomial(log, -1.5861, -0.31082, -0.083751, 0.0038915))
                / Math.Exp(Polynomial(log, -0.4803, -0.082676, 0.0030302));
            workspace.R = new()
            {
                ["N"] = rows.Length,
                ["W"] = w,
                ["z"] = z,
                ["p"] = Tails.Normal(-z),
            };
            table.Row(
                TextTable.Abbreviate(variable.Name, 12),
                Numbers.Count(rows.Length),
                Numbers.Fixed(w, 5),
                Numbers.Fixed(z, 3),
                Numbers.Fixed(workspace.R["p"], 5)
            );
            isLarge |= rows.Length > MostCalibrated;
        }
        workspace.Output.Write(
            isLarge ? table.Text($"Note: the p-value is calibrated for at most {MostCalibrated} observations.") : table
        );
    }

    private static double Statistic(double[] column, int[] rows, bool averagesTies)
    {
        var (ordered, ranks, n) = (rows.OrderBy(row => column[row]).ToArray(), new Ranks(column, rows).ByRow, rows.Length);
        var scores = Array.ConvertAll(Rows.All(n), k =>
            Tails.InverseNormal(((averagesTies ? ranks[ordered[k]] : k + 1) - 0.375) / (n + 0.25))
        );
        var (squares, u) = (scores.Sum(score => score * score), 1 / Math.Sqrt(n));
        var last = Polynomial(u, scores[^1] / Math.Sqrt(squares), 0.221157, -0.147981, -2.071190, 4.434685, -2.706056);
        var next = Polynomial(u, scores[^2] / Math.Sqrt(squares), 0.042981, -0.293762, -1.752461, 5.682633, -3.582633);
        var scale = Math.Sqrt(
            (squares - (2 * scores[^2..].Sum(score => score * score))) / (1 - (2 * ((last * last) + (next * next))))
        );
        double[] weights = [-last, -next, .. scores[2..^2].Select(score => score / scale), next, last];
        return Math.Pow(MathNet.Numerics.Statistics.Correlation.Pearson(weights, ordered.Select(row => column[row])), 2);
    }

    private static double Polynomial(double x, params double[] coefficients) =>
        MathNet.Numerics.Polynomial.Evaluate(x, coefficients);
}
