namespace PanelScript.Commands.Reports;

internal sealed class EstpostCorrelateCommand : ICommand
{
    private static readonly Option<bool> Matrix = Option.Flag("Matrix", "every pair, and not only those with the first variable");
    private static readonly Option<bool> NoHalf = Option.Flag("NOHalf", "both triangles of the matrix");

    public CommandSyntax Syntax { get; } =
        new("estpost CORrelate", "Put correlations and their p-values in e(), for esttab")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options = [Matrix, NoHalf, .. PostedStatistics.Options],
            Examples = ["sysuse wagepan, clear", "estpost correlate lwage educ exper, matrix", "esttab ., unstack not noobs"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var variables = workspace.Variables(call.Varlist);
        if (variables.Count < 2)
            throw Errors.TooFewVariables();
        var (selection, matrix) = (PostedStatistics.Rows(variables, call, workspace), call.Has(Matrix));
        var values = new List<(string, MatrixName, double)>();
        foreach (var (i, first) in variables.Take(matrix ? variables.Count : 1).Index())
        {
            foreach (
                var second in variables.Skip(
                    !matrix ? 1
                    : call.Has(NoHalf) ? 0
                    : i
                )
            )
            {
                var pair = Association.Of(first.NumberArray, second.NumberArray, selection);
                var row = new MatrixName(matrix ? first.Name : "", second.Name);
                var (rho, p) =
                    first == second && !Missing.Is(pair.Correlation) ? (1, Missing.Value) : (pair.Correlation, pair.Significance);
                values.AddRange([("b", row, rho), ("rho", row, rho), ("p", row, p), ("count", row, pair.N)]);
            }
        }
        PostedStatistics.Post(values, selection, call, workspace);
        if (!matrix)
            workspace.E.Macros["depvar"] = variables[0].Name;
    }
}
