namespace PanelScript.Commands.Models;

internal sealed class EstatHettestCommand(string spelling) : ICommand
{
    private static readonly Option<bool> Regressors = Option.Flag("Rhs", "the variance may depend on the regressors"),
        Normal = Option.Flag("NOrmal", "the test for normal errors, the default"),
        Independent = Option.Flag("IId", "Koenker's form, N times R-squared, which does not need normal errors"),
        FTest = Option.Flag("FStat", "the F form, which does not need normal errors");

    public CommandSyntax Syntax { get; } =
        new(spelling, "Breusch and Pagan's test for heteroskedasticity, after regress")
        {
            Takes = Parts.Varlist,
            Options = [Regressors, Normal, Independent, FTest],
            Examples = ["sysuse wagepan, clear", "regress lwage educ exper", $"{spelling.ToLowerInvariant()}, rhs iid"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (last, data) = (LastRegression.Of(workspace, Syntax.Name), new ModelData(workspace));
        if (last.Stored.Weight is { Kind: not WeightKinds.Frequency } weight)
            throw Errors.NotAllowed($"{WeightClause.NameOf(weight.Kind)}s", "they already say how the variance changes");
        var (terms, rows) = (workspace.Terms(call.Varlist), last.Model.Rows);
        if (data.Inputs(terms).Any(column => Array.Exists(rows, row => Missing.Is(column[row]))))
            throw new ScriptError(
                416,
                "a variable of the test is missing in the estimation sample",
                "fit the model on the rows that have it"
            );
        var named = data.Columns(FactorExpansion.Expand(terms, data, rows));
        List<double[]> columns = [.. named.Select(column => column.Values), .. call.Has(Regressors) ? last.Model.Columns : []];
        var subject = string.Join(' ', named.Select(column => column.Name).Union(call.Has(Regressors) ? last.Names : []));
        var variance = last.Fit.ResidualSquares / last.N;
        var fit = new LinearModel(
            Array.ConvertAll(last.Fit.Residuals, e => e * e / variance),
            columns.Count > 0 ? columns : [last.Fitted],
            rows
        )
        {
            Weights = last.Model.Weights,
        }.Fit();
        var (explained, count, remaining) = (fit.TotalSquares - fit.ResidualSquares, fit.Rank - 1, last.N - fit.Rank);
        if (count == 0)
            throw new ScriptError(498, "the variables of the test do not vary");

        var form = call.OneOf(Normal, Independent, FTest);
        workspace.Output.Line("\nBreusch-Pagan / Cook-Weisberg test for heteroskedasticity\nH0: constant variance");
        workspace.Output.Line($"Variables: {(subject == "" ? $"fitted values of {last.Stored.Outcome}" : subject)}");
        workspace.R =
            form == FTest
                ? TestReport.F(explained / count / (fit.ResidualSquares / remaining), count, remaining, workspace.Output)
                : TestReport.ChiSquared(
                    new(form == Independent ? last.N * explained / fit.TotalSquares : explained / 2, count),
                    workspace.Output
                );
    }
}
